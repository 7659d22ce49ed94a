package dev.sluice.formats.columnar;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.FieldVector;

/** Copies chosen rows of an Arrow vector into arrays, with no object for each value. */
public final class ArrowInput {
  private static final int DECIMAL_BYTES = 16;

  private ArrowInput() {}

  /** The validity bits of a vector, for {@link #isSet}. */
  public static ByteBuffer validity(FieldVector vector) {
    return LittleEndian.view(vector.getValidityBuffer());
  }

  /** The values of a fixed-width vector, or the bytes of a string or binary vector. */
  public static ByteBuffer data(FieldVector vector) {
    return LittleEndian.view(vector.getDataBuffer());
  }

  public static boolean isSet(ByteBuffer bits, int row) {
    return (bits.get(row >>> 3) >> (row & 7) & 1) != 0;
  }

  /** Where each value of a list, map, string or binary vector starts, and the last one ends. */
  public static IntBuffer offsets(FieldVector vector) {
    return LittleEndian.view(vector.getOffsetBuffer()).asIntBuffer();
  }

  /**
   * Copies fixed-width values. A boolean is 0 or 1, a floating-point number is its bits, and a
   * decimal is the low 64 bits of its unscaled value.
   */
  public static void numbers(FieldVector vector, int[] rows, int count, long[] into) {
    ByteBuffer data = data(vector);
    int width = ((BaseFixedWidthVector) vector).getTypeWidth();
    switch (width) {
      case 0 -> {
        for (int i = 0; i < count; i++) {
          into[i] = isSet(data, rows[i]) ? 1 : 0;
        }
      }
      case Byte.BYTES -> {
        for (int i = 0; i < count; i++) {
          into[i] = data.get(rows[i]);
        }
      }
      case Short.BYTES -> {
        for (int i = 0; i < count; i++) {
          into[i] = data.getShort(rows[i] * Short.BYTES);
        }
      }
      case Integer.BYTES -> {
        for (int i = 0; i < count; i++) {
          into[i] = data.getInt(rows[i] * Integer.BYTES);
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          into[i] = data.getLong(rows[i] * width);
        }
      }
    }
  }

  /** Adds strings or binary values. */
  public static void bytes(FieldVector vector, int[] rows, int count, ByteValues into) {
    if (count == 0) {
      return;
    }
    IntBuffer offsets = offsets(vector);
    ByteBuffer data = data(vector);
    // Values that lie end to end are copied together.
    int runStart = 0;
    int runEnd = 0;
    int target = into.totalBytes();
    for (int i = 0; i < count; i++) {
      int start = offsets.get(rows[i]);
      if (start != runEnd) {
        data.get(runStart, into.data(), target, runEnd - runStart);
        target = into.totalBytes();
        runStart = start;
      }
      runEnd = offsets.get(rows[i] + 1);
      into.reserve(runEnd - start);
    }
    data.get(runStart, into.data(), target, runEnd - runStart);
  }

  /** Adds unscaled decimals, in {@code width} bytes of two's complement, highest byte first. */
  public static void decimals(
      FieldVector vector, int[] rows, int count, int width, ByteValues into) {
    ByteBuffer data = data(vector);
    for (int i = 0; i < count; i++) {
      int last = into.reserve(width) + width - 1;
      byte[] target = into.data();
      for (int b = 0; b < width; b++) {
        target[last - b] = data.get(rows[i] * DECIMAL_BYTES + b);
      }
    }
  }
}
