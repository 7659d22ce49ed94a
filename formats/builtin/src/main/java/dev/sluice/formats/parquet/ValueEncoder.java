package dev.sluice.formats.parquet;

import org.apache.arrow.vector.FieldVector;
import org.apache.parquet.column.statistics.Statistics;

/** Encodes the values of one column chunk that are not NULL, a page at a time. */
interface ValueEncoder {
  /** Adds the values at these rows to the page, and to its statistics. */
  void add(FieldVector vector, int[] rows, int count, Statistics<?> statistics);

  /** The size of the page's values if they were written plainly. */
  long pageBytes();

  /** Writes the page's values and starts a new page. Returns whether they are dictionary ids. */
  boolean finishPage(PageBytes out);

  /** Writes the values that the finished pages refer to, and returns their number. */
  int writeDictionary(PageBytes out);
}
