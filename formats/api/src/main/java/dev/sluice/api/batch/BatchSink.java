package dev.sluice.api.batch;

import java.io.Closeable;
import java.io.IOException;
import org.apache.arrow.vector.VectorSchemaRoot;

/** Takes the rows of one file or one write, on one thread at a time. */
public interface BatchSink extends Closeable {
  /** Takes {@code count} rows from {@code start}. The caller keeps the batch and may reuse it. */
  void append(VectorSchemaRoot batch, int start, int count) throws IOException;

  /** Completes the output. */
  void finish() throws IOException;

  /** Frees what the sink holds. Unless {@link #finish} returned, the output is to be discarded. */
  @Override
  void close() throws IOException;
}
