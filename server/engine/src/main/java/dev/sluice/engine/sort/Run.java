package dev.sluice.engine.sort;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Blocks whose rows are in order. */
interface Run extends AutoCloseable {
  /** The next block, which the caller closes, or null after the last. No block is empty. */
  @Nullable Block next() throws IOException;

  @Override
  void close();
}
