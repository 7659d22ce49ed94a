package dev.sluice.formats.parquet;

import dev.sluice.formats.columnar.ByteValues;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/**
 * Decoded values of one physical type, without the NULLs between them. Booleans, integers and the
 * bits of floating-point numbers are {@link #numbers}, and all others are {@link #bytes}.
 */
final class StoredValues {
  private final PrimitiveTypeName type;
  private final int fixedLength;
  private final ByteValues bytes = new ByteValues();
  private long[] numbers = new long[0];
  private int count;

  StoredValues(PrimitiveType stored) {
    this.type = stored.getPrimitiveTypeName();
    this.fixedLength = type == PrimitiveTypeName.INT96 ? Int96.BYTES : stored.getTypeLength();
  }

  int count() {
    return count;
  }

  /** The numbers, in an array of at least {@code capacity}. */
  long[] numbers(int capacity) {
    if (numbers.length < capacity) {
      numbers = Arrays.copyOf(numbers, Math.max(capacity, numbers.length * 2));
    }
    return numbers;
  }

  ByteValues bytes() {
    return bytes;
  }

  void clear() {
    count = 0;
    bytes.clear();
  }

  /** Adds values from a little-endian page and moves past them. Not for booleans. */
  void addPlain(ByteBuffer page, int size) {
    switch (type) {
      case INT32, FLOAT -> {
        long[] into = numbers(count + size);
        int at = page.position();
        page.position(at + Math.multiplyExact(size, Integer.BYTES));
        for (int i = 0; i < size; i++) {
          into[count + i] = page.getInt(at + i * Integer.BYTES);
        }
      }
      case INT64, DOUBLE -> {
        page.asLongBuffer().get(numbers(count + size), count, size);
        page.position(page.position() + size * Long.BYTES);
      }
      default -> {
        for (int i = 0; i < size; i++) {
          int length = type == PrimitiveTypeName.BINARY ? page.getInt() : fixedLength;
          int at = page.position();
          page.position(at + length);
          bytes.add(page.array(), page.arrayOffset() + at, length);
        }
      }
    }
    count += size;
  }

  void addFromDictionary(StoredValues dictionary, int[] ids, int size) {
    if (isNumber()) {
      long[] into = numbers(count + size);
      for (int i = 0; i < size; i++) {
        into[count + i] = dictionary.numbers[Objects.checkIndex(ids[i], dictionary.count)];
      }
    } else {
      ByteValues entries = dictionary.bytes;
      for (int i = 0; i < size; i++) {
        int id = Objects.checkIndex(ids[i], dictionary.count);
        bytes.add(entries.data(), entries.start(id), entries.length(id));
      }
    }
    count += size;
  }

  /** Adds values in one of the rarer encodings, which parquet-hadoop decodes. */
  void addDecoded(ValuesReader reader, int size) {
    long[] into = numbers(count + size);
    for (int index = count; index < count + size; index++) {
      switch (type) {
        case BOOLEAN -> into[index] = reader.readBoolean() ? 1 : 0;
        case INT32 -> into[index] = reader.readInteger();
        case INT64 -> into[index] = reader.readLong();
        case FLOAT -> into[index] = Float.floatToRawIntBits(reader.readFloat());
        case DOUBLE -> into[index] = Double.doubleToRawLongBits(reader.readDouble());
        case BINARY, FIXED_LEN_BYTE_ARRAY, INT96 -> {
          ByteBuffer value = reader.readBytes().toByteBuffer();
          int at = bytes.reserve(value.remaining());
          value.get(bytes.data(), at, value.remaining());
        }
      }
    }
    count += size;
  }

  private boolean isNumber() {
    return type != PrimitiveTypeName.BINARY
        && type != PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY
        && type != PrimitiveTypeName.INT96;
  }
}
