package dev.sluice.formats.parquet;

import dev.sluice.formats.columnar.ArrowInput;
import java.util.function.LongUnaryOperator;
import org.apache.arrow.vector.FieldVector;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.bloomfilter.BloomFilter;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Encodes INT32, INT64, FLOAT and DOUBLE, the last two by their bits. */
final class NumberEncoder extends DictionaryEncoder {

  private final PrimitiveTypeName type;
  private final int width;
  private final @Nullable LongUnaryOperator conversion;
  private final @Nullable BloomFilter bloomFilter;
  private long[] values = new long[0];
  private final KeyIds entries = new KeyIds();

  NumberEncoder(
      ChunkOptions options,
      @Nullable LongUnaryOperator conversion,
      @Nullable BloomFilter bloomFilter) {
    super(options.dictionaryBytes());
    this.type = options.column().getPrimitiveType().getPrimitiveTypeName();
    this.width =
        type == PrimitiveTypeName.INT32 || type == PrimitiveTypeName.FLOAT
            ? Integer.BYTES
            : Long.BYTES;
    this.conversion = conversion;
    this.bloomFilter = bloomFilter;
  }

  @Override
  public void add(FieldVector vector, int[] rows, int count, Statistics<?> statistics) {
    if (values.length < count) {
      values = new long[count];
    }
    ArrowInput.numbers(vector, rows, count, values);
    if (conversion != null) {
      for (int i = 0; i < count; i++) {
        values[i] = conversion.applyAsLong(values[i]);
      }
    }
    updateStatistics(count, statistics);
    if (bloomFilter != null) {
      for (int i = 0; i < count; i++) {
        bloomFilter.insertHash(
            width == Long.BYTES ? bloomFilter.hash(values[i]) : bloomFilter.hash((int) values[i]));
      }
    }
    if (usesDictionary()) {
      for (int i = 0; i < count; i++) {
        ids.add(entries.idOf(values[i]));
      }
    } else {
      for (int i = 0; i < count; i++) {
        write(values[i], plain);
      }
    }
    added((long) count * width);
  }

  @Override
  int entryCount() {
    return entries.count();
  }

  @Override
  long dictionaryBytes() {
    return (long) entries.count() * width;
  }

  @Override
  void writeEntry(int id, PageBytes out) {
    write(entries.key(id), out);
  }

  private void write(long value, PageBytes out) {
    if (width == Long.BYTES) {
      out.putLong(value);
    } else {
      out.putInt((int) value);
    }
  }

  private void updateStatistics(int count, Statistics<?> statistics) {
    if (type == PrimitiveTypeName.FLOAT) {
      for (int i = 0; i < count; i++) {
        statistics.updateStats(Float.intBitsToFloat((int) values[i]));
      }
    } else if (type == PrimitiveTypeName.DOUBLE) {
      for (int i = 0; i < count; i++) {
        statistics.updateStats(Double.longBitsToDouble(values[i]));
      }
    } else {
      long least = values[0];
      long greatest = least;
      for (int i = 1; i < count; i++) {
        least = Math.min(least, values[i]);
        greatest = Math.max(greatest, values[i]);
      }
      if (width == Long.BYTES) {
        statistics.updateStats(least);
        statistics.updateStats(greatest);
      } else {
        statistics.updateStats((int) least);
        statistics.updateStats((int) greatest);
      }
    }
  }
}
