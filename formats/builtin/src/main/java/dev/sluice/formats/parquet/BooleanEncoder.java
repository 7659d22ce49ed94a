package dev.sluice.formats.parquet;

import dev.sluice.formats.columnar.ArrowInput;
import org.apache.arrow.vector.FieldVector;
import org.apache.parquet.column.statistics.Statistics;

/** Booleans take a bit each, so a dictionary could not help them. */
final class BooleanEncoder implements ValueEncoder {
  private final RunEncoder bits = new RunEncoder();

  @Override
  public void add(FieldVector vector, int[] rows, int count, Statistics<?> statistics) {
    long[] values = new long[count];
    ArrowInput.numbers(vector, rows, count, values);
    for (long value : values) {
      bits.add((int) value);
      statistics.updateStats(value != 0);
    }
  }

  @Override
  public long pageBytes() {
    return bits.count() / Byte.SIZE;
  }

  @Override
  public boolean finishPage(PageBytes out) {
    bits.writeBits(out);
    bits.clear();
    return false;
  }

  @Override
  public int writeDictionary(PageBytes out) {
    return 0;
  }
}
