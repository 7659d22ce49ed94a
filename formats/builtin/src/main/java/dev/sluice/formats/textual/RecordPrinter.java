package dev.sluice.formats.textual;

import java.io.IOException;
import org.apache.arrow.vector.VectorSchemaRoot;

/** Spells the rows of one file. */
public interface RecordPrinter {
  /** Spells the rows of one batch. */
  @FunctionalInterface
  interface Rows {
    void print(int row, TextBuffer out) throws IOException;
  }

  /** Spells what precedes the first row. */
  default void start(TextBuffer out) {}

  /** Prepares to spell {@code count} rows from {@code start}, each with its line end. */
  Rows rowsOf(VectorSchemaRoot batch, int start, int count);

  /** Spells what follows the last row. */
  default void end(TextBuffer out) {}
}
