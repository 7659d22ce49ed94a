package dev.sluice.server.connection;

import dev.sluice.engine.session.Result;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneId;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Cuts a stream of batches into frames of about a given number of bytes. */
final class Cursor<F> {
  /** Rows that trickle out of a long scan are sent before their frame is full. */
  private static final Duration MAX_GATHERING = Duration.ofMillis(250);

  private final Result.Rows rows;
  private final ZoneId zone;
  private final FrameFormat<F> format;
  private @Nullable VectorSchemaRoot batch;
  private int position;
  private long bytesPerRow = 1;
  private long offset;

  Cursor(Result.Rows rows, ZoneId zone, FrameFormat<F> format) {
    this.rows = rows;
    this.zone = zone;
    this.format = format;
  }

  Step.Rows<F> next(long maxBytes) throws IOException {
    return gather(maxBytes, MAX_GATHERING.toNanos());
  }

  Step.Rows<F> rest() throws IOException {
    return gather(Long.MAX_VALUE, Long.MAX_VALUE);
  }

  private Step.Rows<F> gather(long maxBytes, long maxNanos) throws IOException {
    F frame = format.newFrame();
    long start = offset;
    long firstRowNanos = 0;
    for (long room = maxBytes; room > 0; ) {
      VectorSchemaRoot current = batchWithRows();
      if (current == null) {
        return new Step.Rows<>(rows.schema(), zone, start, offset - start, true, frame);
      }
      if (offset == start) {
        firstRowNanos = System.nanoTime();
      }
      int count = (int) Math.min(current.getRowCount() - position, Math.max(1, room / bytesPerRow));
      format.append(frame, rows.schema(), zone, current, position, position + count);
      position += count;
      offset += count;
      room = System.nanoTime() - firstRowNanos > maxNanos ? 0 : room - count * bytesPerRow;
    }
    return new Step.Rows<>(rows.schema(), zone, start, offset - start, false, frame);
  }

  private @Nullable VectorSchemaRoot batchWithRows() throws IOException {
    VectorSchemaRoot current = batch;
    while (current == null || position == current.getRowCount()) {
      current = rows.batches().next();
      batch = current;
      position = 0;
      if (current == null) {
        return null;
      }
      long bytes = current.getFieldVectors().stream().mapToLong(FieldVector::getBufferSize).sum();
      bytesPerRow = 1 + bytes / Math.max(1, current.getRowCount());
    }
    return current;
  }
}
