package dev.sluice.formats.columnar;

import dev.sluice.api.internal.Names;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.ipc.message.ArrowFieldNode;
import org.jspecify.annotations.Nullable;

/**
 * Fills a whole Arrow vector from arrays, with no object for each value. Each call gives the vector
 * fresh buffers, because the consumer may still hold the previous ones. The arrays have an entry
 * for every slot, NULL or not, and {@code isNull} is null when no slot is NULL.
 */
public final class ArrowOutput {
  private static final int DECIMAL_BYTES = 16;

  private ArrowOutput() {}

  /**
   * Sets fixed-width values. A boolean is 0 or 1, a floating-point number is its bits, and a
   * decimal is its unscaled value.
   */
  public static void numbers(
      FieldVector vector, long[] values, boolean @Nullable [] isNull, int count) {
    int width = ((BaseFixedWidthVector) vector).getTypeWidth();
    try (ArrowBuf buffer = allocate(vector, width == 0 ? bitBytes(count) : (long) width * count)) {
      putNumbers(LittleEndian.view(buffer), width, values, count);
      load(vector, isNull, count, List.of(buffer));
    }
  }

  /** Sets unscaled decimals from two's complement, highest byte first. */
  public static void decimals(
      FieldVector vector, ByteValues values, boolean @Nullable [] isNull, int count)
      throws IOException {
    try (ArrowBuf buffer = allocate(vector, (long) DECIMAL_BYTES * count)) {
      ByteBuffer data = LittleEndian.view(buffer);
      byte[] bytes = values.data();
      for (int slot = 0; slot < count; slot++) {
        int end = values.start(slot + 1);
        long sign = values.length(slot) > 0 && bytes[values.start(slot)] < 0 ? -1 : 0;
        long high = sign;
        long low = sign;
        for (int at = values.start(slot); at < end; at++) {
          if (high >> 55 != sign) {
            throw new IOException("A decimal has more than 38 digits.");
          }
          high = high << 8 | low >>> 56;
          low = low << 8 | (bytes[at] & 0xFF);
        }
        data.putLong(low).putLong(high);
      }
      load(vector, isNull, count, List.of(buffer));
    }
  }

  /** Sets strings or binary values. In strings, what is not UTF-8 becomes U+FFFD. */
  public static void bytes(
      FieldVector vector, ByteValues values, boolean @Nullable [] isNull, int count) {
    ByteValues valid = vector instanceof VarCharVector ? Utf8.repair(values) : values;
    try (ArrowBuf offsets = offsets(vector, valid.offsets(), count);
        ArrowBuf data = allocate(vector, valid.totalBytes())) {
      data.setBytes(0, valid.data(), 0, valid.totalBytes());
      load(vector, isNull, count, List.of(offsets, data));
    }
  }

  /** Sets where each list or map starts among its elements, which the caller sets too. */
  public static void lists(
      FieldVector vector, int[] starts, boolean @Nullable [] isNull, int count) {
    try (ArrowBuf offsets = offsets(vector, starts, count)) {
      load(vector, isNull, count, List.of(offsets));
    }
  }

  /** Sets which structs are NULL. The caller sets their fields. */
  public static void structs(FieldVector vector, boolean @Nullable [] isNull, int count) {
    load(vector, isNull, count, List.of());
  }

  /** Completes the entries of a map, whose keys and values the caller has set. */
  public static void mapEntries(FieldVector entries, String column, int count) throws IOException {
    if (entries.getChildrenFromFields().get(0).getNullCount() > 0) {
      throw new IOException("The map %s has a NULL key.".formatted(Names.quote(column)));
    }
    structs(entries, null, count);
  }

  /** Makes each slot of a vector of any type NULL. */
  public static void nulls(FieldVector vector, int count) {
    vector.clear();
    vector.setInitialCapacity(Math.max(1, count));
    vector.allocateNew();
    vector.setValueCount(count);
  }

  private static void putNumbers(ByteBuffer data, int width, long[] values, int count) {
    switch (width) {
      case 0 -> {
        for (int first = 0; first < count; first += Byte.SIZE) {
          int bits = 0;
          for (int slot = first; slot < Math.min(count, first + Byte.SIZE); slot++) {
            bits |= (values[slot] == 0 ? 0 : 1) << (slot - first);
          }
          data.put((byte) bits);
        }
      }
      case Byte.BYTES -> {
        for (int slot = 0; slot < count; slot++) {
          data.put(slot, (byte) values[slot]);
        }
      }
      case Short.BYTES -> {
        for (int slot = 0; slot < count; slot++) {
          data.putShort(slot * Short.BYTES, (short) values[slot]);
        }
      }
      case Integer.BYTES -> {
        for (int slot = 0; slot < count; slot++) {
          data.putInt(slot * Integer.BYTES, (int) values[slot]);
        }
      }
      case Long.BYTES -> data.asLongBuffer().put(values, 0, count);
      default -> {
        for (int slot = 0; slot < count; slot++) {
          data.putLong(slot * DECIMAL_BYTES, values[slot]);
          data.putLong(slot * DECIMAL_BYTES + Long.BYTES, values[slot] >> 63);
        }
      }
    }
  }

  private static ArrowBuf offsets(FieldVector vector, int[] offsets, int count) {
    ArrowBuf buffer = allocate(vector, (count + 1L) * Integer.BYTES);
    LittleEndian.view(buffer).asIntBuffer().put(offsets, 0, count + 1);
    return buffer;
  }

  private static void load(
      FieldVector vector, boolean @Nullable [] isNull, int count, List<ArrowBuf> content) {
    try (ArrowBuf validity = allocate(vector, bitBytes(count))) {
      validity.setOne(0, validity.capacity());
      int nullCount = 0;
      if (isNull != null) {
        ByteBuffer bits = LittleEndian.view(validity);
        for (int slot = 0; slot < count; slot++) {
          if (isNull[slot]) {
            bits.put(slot >>> 3, (byte) (bits.get(slot >>> 3) & ~(1 << (slot & 7))));
            nullCount++;
          }
        }
      }
      List<ArrowBuf> buffers = new ArrayList<>(content);
      buffers.add(0, validity);
      vector.loadFieldBuffers(new ArrowFieldNode(count, nullCount), buffers);
    }
  }

  private static ArrowBuf allocate(FieldVector vector, long bytes) {
    return vector.getAllocator().buffer(Math.max(bytes, Long.BYTES));
  }

  private static long bitBytes(int count) {
    return (count + 7L) / Byte.SIZE;
  }
}
