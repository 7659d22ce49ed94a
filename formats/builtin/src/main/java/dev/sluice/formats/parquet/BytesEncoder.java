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

  private final KeyIds keys = new KeyIds();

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

  /** A short value is its own key. Long ones whose hashes collide take the keys that follow. */
  private int idOf(int index) {
    int start = values.start(index);
    int length = values.length(index);
    boolean isShort = length < Long.BYTES;
    for (long key = isShort ? packed(start, length) : hash(start, start + length); ; key++) {
      int id = keys.idOf(key);
      if (id == entries.count()) {
        entries.add(values.data(), start, length);
        return id;
      }
      if (isShort || isEntry(id, start, length)) {
        return id;
      }
    }
  }

  private boolean isEntry(int id, int start, int length) {
    return Arrays.equals(
        values.data(),
        start,
        start + length,
        entries.data(),
        entries.start(id),
        entries.start(id + 1));
  }

  /** Up to seven bytes, under a one that marks their end. Never negative. */
  private long packed(int start, int length) {
    byte[] data = values.data();
    long end = 1L << (length * Byte.SIZE);
    long word =
        start + Long.BYTES <= data.length
            ? LittleEndian.getLong(data, start)
            : LittleEndian.getLong(Arrays.copyOfRange(data, start, start + Long.BYTES), 0);
    return (word & (end - 1)) | end;
  }

  /** The hash of at least eight bytes. It lies far below zero, apart from all packed values. */
  private long hash(int start, int end) {
    byte[] data = values.data();
    long hash = (long) end - start;
    for (int at = start; at + Long.BYTES < end; at += Long.BYTES) {
      hash = Long.rotateLeft((hash ^ LittleEndian.getLong(data, at)) * HASH_MULTIPLIER, 29);
    }
    hash = (hash ^ LittleEndian.getLong(data, end - Long.BYTES)) * HASH_MULTIPLIER;
    return Long.MIN_VALUE | (hash >>> 2);
  }
}
