package dev.sluice.api.batch;

import java.io.Closeable;
import java.io.IOException;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** A stream of batches, for one thread at a time. */
public interface BatchReader extends Closeable {
  /**
   * The next batch, or null at the end. The reader owns it: it is valid until the next call. Its
   * vectors are laid out as {@link ArrowTypes} says, and are found by position, never by name.
   */
  @Nullable VectorSchemaRoot next() throws IOException;
}
