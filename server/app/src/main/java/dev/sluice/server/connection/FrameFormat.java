package dev.sluice.server.connection;

import dev.sluice.api.type.StructType;
import java.time.ZoneId;
import org.apache.arrow.vector.VectorSchemaRoot;

/** How a protocol packs rows into a frame. */
public interface FrameFormat<F> {
  F newFrame();

  /** Whether a frame takes no more of the heap than its rows take in a batch. */
  default boolean isCompact() {
    return false;
  }

  /** Copies the rows from {@code from} up to {@code to} into the frame. */
  void append(F frame, StructType schema, ZoneId zone, VectorSchemaRoot batch, int from, int to);
}
