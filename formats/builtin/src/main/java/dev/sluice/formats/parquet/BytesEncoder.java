package dev.sluice.formats.parquet;

import dev.sluice.formats.columnar.ByteValues;
import dev.sluice.formats.columnar.LittleEndian;
import java.util.Arrays;
import org.apache.arrow.vector.FieldVector;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.bloomfilter.BloomFilter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Encodes byte arrays of any or of fixed length, and INT96. */
final class BytesEncoder extends DictionaryEncoder {
  private static final long HASH_MULTIPLIER = 0x9E3779B97F4A7C15L;

  /** Gives the stored bytes of a vector's values. */
  @FunctionalInterface
  interface Source {
    void copy(FieldVector vector, int[] rows, int count, ByteValues into);
  }

  private final Source source;
  private final PrimitiveTypeName type;
  private final int lengthBytes;
  private final @Nullable BloomFilter bloomFilter;
  private final ByteValues values = new ByteValues();
  private final ByteValues entries = new ByteValues();

  /** Open addressing: an entry's id plus one, or 0 for a free slot. */
  private int[] slots = new int[64];

  BytesEncoder(ChunkOptions options, Source source, @Nullable BloomFilter bloomFilter) {
    super(options.dictionaryBytes());
    this.source = source;
    this.type = options.column().getPrimitiveType().getPrimitiveTypeName();
    this.lengthBytes = type == PrimitiveTypeName.BINARY ? Integer.BYTES : 0;
    this.bloomFilter = bloomFilter;
  }

  @Override
  public void add(FieldVector vector, int[] rows, int count, Statistics<?> statistics) {
    values.clear();
    source.copy(vector, rows, count, values);
    if (bloomFilter != null) {
      for (int i = 0; i < count; i++) {
        bloomFilter.insertHash(bloomFilter.hash(binary(i)));
      }
    }
    if (usesDictionary()) {
      addIds(count, statistics);
    } else {
      addPlain(count, statistics);
    }
    added(values.totalBytes() + (long) count * lengthBytes);
  }

  @Override
  int entryCount() {
    return entries.count();
  }

  @Override
  long dictionaryBytes() {
    return entries.totalBytes() + (long) entries.count() * lengthBytes;
  }

  @Override
  void writeEntry(int id, PageBytes out) {
    write(entries, id, out);
  }

  private void addIds(int count, Statistics<?> statistics) {
    int leastId = idOf(0);
    int greatestId = leastId;
    long[] seen = new long[(entries.count() + count) / Long.SIZE + 1];
    for (int i = 0; i < count; i++) {
      int id = idOf(i);
      ids.add(id);
      // Only the first sight of an entry can move the bounds.
      if ((seen[id >>> 6] & 1L << id) == 0) {
        seen[id >>> 6] |= 1L << id;
        leastId = compare(entries, id, leastId) < 0 ? id : leastId;
        greatestId = compare(entries, id, greatestId) > 0 ? id : greatestId;
      }
    }
    updateStatistics(entries, leastId, greatestId, statistics);
  }

  private void addPlain(int count, Statistics<?> statistics) {
    int least = 0;
    int greatest = 0;
    for (int i = 0; i < count; i++) {
      write(values, i, plain);
      if (compare(values, i, least) < 0) {
        least = i;
      } else if (compare(values, i, greatest) > 0) {
        greatest = i;
      }
    }
    updateStatistics(values, least, greatest, statistics);
  }

  private void updateStatistics(ByteValues of, int least, int greatest, Statistics<?> statistics) {
    // Readers do not agree on the order of INT96.
    if (type != PrimitiveTypeName.INT96) {
      statistics.updateStats(Binary.fromConstantByteArray(of.copyOf(least)));
      statistics.updateStats(Binary.fromConstantByteArray(of.copyOf(greatest)));
    }
  }

  /** Fixed-length values are decimals, whose first byte has the sign. */
  private int compare(ByteValues of, int left, int right) {
    byte[] data = of.data();
    int leftStart = of.start(left);
    int rightStart = of.start(right);
    if (of.length(left) > 0 && of.length(right) > 0 && data[leftStart] != data[rightStart]) {
      return type == PrimitiveTypeName.BINARY
          ? Byte.compareUnsigned(data[leftStart], data[rightStart])
          : Byte.compare(data[leftStart], data[rightStart]);
    }
    return Arrays.compareUnsigned(
        data, leftStart, of.start(left + 1), data, rightStart, of.start(right + 1));
  }

  private Binary binary(int index) {
    return Binary.fromReusedByteArray(values.data(), values.start(index), values.length(index));
  }

  private void write(ByteValues from, int index, PageBytes out) {
    if (lengthBytes > 0) {
      out.putInt(from.length(index));
    }
    out.put(from.data(), from.start(index), from.length(index));
  }

  private int idOf(int index) {
    int slot = slotOf(values, index);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    entries.add(values.data(), values.start(index), values.length(index));
    slots[slot] = entries.count();
    if (entries.count() * 2 > slots.length) {
      slots = new int[slots.length * 2];
      for (int id = 0; id < entries.count(); id++) {
        slots[slotOf(entries, id)] = id + 1;
      }
    }
    return entries.count() - 1;
  }

  /** The slot that holds a value, or the free one where it belongs. */
  private int slotOf(ByteValues of, int index) {
    int start = of.start(index);
    int end = of.start(index + 1);
    int mask = slots.length - 1;
    int slot = (int) (hash(of.data(), start, end) >>> Long.numberOfLeadingZeros(mask));
    for (int next = slots[slot]; next != 0; next = slots[slot]) {
      if (Arrays.equals(
          of.data(), start, end, entries.data(), entries.start(next - 1), entries.start(next))) {
        break;
      }
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private static long hash(byte[] data, int start, int end) {
    long hash = (long) end - start;
    int at = start;
    for (; at + Long.BYTES <= end; at += Long.BYTES) {
      hash = Long.rotateLeft((hash ^ LittleEndian.getLong(data, at)) * HASH_MULTIPLIER, 29);
    }
    long tail = 0;
    for (; at < end; at++) {
      tail = tail << Byte.SIZE | (data[at] & 0xFF);
    }
    return (Long.rotateLeft(hash, 7) * HASH_MULTIPLIER ^ tail) * HASH_MULTIPLIER;
  }
}
