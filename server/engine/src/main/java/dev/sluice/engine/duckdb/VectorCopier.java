package dev.sluice.engine.duckdb;

import dev.sluice.api.error.Condition;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.util.MemoryUtil;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.BaseVariableWidthVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.BitVectorHelper;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.IntervalMonthDayNanoVector;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.complex.StructVector;
import org.jspecify.annotations.Nullable;

/**
 * Copies rows from a vector of DuckDB's, in the layout that its C API documents, to an Arrow vector
 * of the same type. Rows are copied in ascending order; those that are skipped stay NULL.
 */
final class VectorCopier {
  /** A string is its length, and then either up to twelve bytes or a prefix and an address. */
  private static final int STRING_WIDTH = 16;

  private static final int INLINE_LENGTH = 12;

  /** A list is the offset and the number of its elements. */
  private static final int LIST_WIDTH = 16;

  private static final int INTERVAL_WIDTH = 16;
  private static final int WIDE_DECIMAL_WIDTH = 16;
  private static final ByteBuffer NO_DATA = ByteBuffer.allocateDirect(0);

  private final FieldVector target;
  private final int width;
  private final List<VectorCopier> children;
  private ByteBuffer data = NO_DATA;
  private @Nullable ByteBuffer validity;

  VectorCopier(FieldVector target) {
    this.target = target;
    this.width = widthInDuckDb(target);
    this.children = target.getChildrenFromFields().stream().map(VectorCopier::new).toList();
  }

  private static int widthInDuckDb(FieldVector vector) {
    if (vector instanceof DecimalVector decimal) {
      int digits = decimal.getPrecision();
      return digits <= 4
          ? Short.BYTES
          : digits <= 9 ? Integer.BYTES : digits <= 18 ? Long.BYTES : WIDE_DECIMAL_WIDTH;
    }
    if (vector instanceof BaseFixedWidthVector fixed) {
      return vector instanceof BitVector ? 1 : fixed.getTypeWidth();
    }
    return vector instanceof StructVector
        ? 0
        : vector instanceof ListVector ? LIST_WIDTH : STRING_WIDTH;
  }

  /** Turns to a vector, which must stay alive while rows are copied from it. */
  void readFrom(ByteBuffer vector, int rows) {
    if (rows == 0) {
      return;
    }
    validity = CApi.validity(vector, rows);
    data = width == 0 ? NO_DATA : CApi.data(vector, (long) rows * width);
    if (target instanceof ListVector) {
      children.get(0).readFrom(CApi.elements(vector), CApi.elementCount(vector));
    } else {
      for (int index = 0; index < children.size(); index++) {
        children.get(index).readFrom(CApi.structField(vector, index), rows);
      }
    }
  }

  /** The bytes of strings and the number of elements in some rows: what can make a batch large. */
  long weight(int from, int count) {
    long weight = 0;
    if (target instanceof BaseFixedWidthVector) {
      return weight;
    }
    if (target instanceof BaseVariableWidthVector) {
      return stringBytes(from, count);
    }
    for (int row = from; row < from + count; row++) {
      if (isValid(row)) {
        weight += nestedWeight(row);
      }
    }
    return weight;
  }

  private long stringBytes(int from, int count) {
    long bytes = 0;
    for (int row = from; row < from + count; row++) {
      if (isValid(row)) {
        bytes += Integer.toUnsignedLong(data.getInt(row * STRING_WIDTH));
      }
    }
    return bytes;
  }

  private long nestedWeight(int row) {
    if (target instanceof ListVector) {
      return (long) listLength(row) * Long.BYTES
          + children.get(0).weight(listOffset(row), listLength(row));
    }
    long weight = 0;
    for (VectorCopier field : children) {
      weight += field.weight(row, 1);
    }
    return weight;
  }

  void copy(int from, int count, int to) {
    if (count == 0) {
      return;
    }
    if (target instanceof BaseFixedWidthVector fixed) {
      while (fixed.getValueCapacity() < to + count) {
        fixed.reAlloc();
      }
      copyValidity(from, count, to);
      copyFixed(from, count, to);
    } else if (target instanceof BaseVariableWidthVector strings) {
      copyStrings(strings, from, count, to);
    } else {
      for (int index = 0; index < count; index++) {
        if (isValid(from + index)) {
          copyNested(from + index, to + index);
        }
      }
    }
  }

  private boolean isValid(int row) {
    return validity == null || (validity.get(row >> 3) >> (row & 7) & 1) != 0;
  }

  private void copyValidity(int from, int count, int to) {
    ArrowBuf bits = target.getValidityBuffer();
    int index = 0;
    while (index < count) {
      int wholeBytes =
          validity == null && (to + index) % Byte.SIZE == 0 ? (count - index) / Byte.SIZE : 0;
      if (wholeBytes > 0) {
        bits.setOne((long) (to + index) / Byte.SIZE, wholeBytes);
        index += wholeBytes * Byte.SIZE;
      } else {
        if (isValid(from + index)) {
          BitVectorHelper.setBit(bits, to + index);
        }
        index++;
      }
    }
  }

  private void copyFixed(int from, int count, int to) {
    ArrowBuf values = target.getDataBuffer();
    if (target instanceof BitVector) {
      for (int index = 0; index < count; index++) {
        BitVectorHelper.setValidityBit(values, to + index, data.get(from + index));
      }
    } else if (target instanceof DecimalVector && width < WIDE_DECIMAL_WIDTH) {
      widenDecimals(from, count, values.memoryAddress() + (long) to * WIDE_DECIMAL_WIDTH);
    } else {
      values.setBytes((long) to * width, data, from * width, count * width);
    }
    if (target instanceof IntervalMonthDayNanoVector) {
      for (int index = 0; index < count; index++) {
        long at = (long) (to + index) * INTERVAL_WIDTH + Long.BYTES;
        values.setLong(at, isValid(from + index) ? nanos(values.getLong(at)) : 0);
      }
    }
  }

  private void widenDecimals(int from, int count, long values) {
    for (int index = 0; index < count; index++) {
      int at = (from + index) * width;
      long unscaled =
          width == Long.BYTES
              ? data.getLong(at)
              : width == Integer.BYTES ? data.getInt(at) : data.getShort(at);
      long value = values + (long) index * WIDE_DECIMAL_WIDTH;
      MemoryUtil.putLong(value, unscaled);
      MemoryUtil.putLong(value + Long.BYTES, unscaled >> (Long.SIZE - 1));
    }
  }

  private static long nanos(long micros) {
    try {
      return Math.multiplyExact(micros, 1000L);
    } catch (ArithmeticException e) {
      throw Condition.INTERVAL_ARITHMETIC_OVERFLOW
          .error(
              "An interval of more than 292 years in hours, minutes and seconds cannot be returned."
                  + " Cast it to STRING.")
          .causedBy(e);
    }
  }

  private void copyStrings(BaseVariableWidthVector strings, int from, int count, int to) {
    while (strings.getValueCapacity() < to + count) {
      strings.reallocValidityAndOffsetBuffers();
    }
    strings.fillEmpties(to);
    ArrowBuf offsets = strings.getOffsetBuffer();
    int end = offsets.getInt((long) to * Integer.BYTES);
    long needed = end + weight(from, count) + INLINE_LENGTH;
    if (strings.getByteCapacity() < needed) {
      strings.reallocDataBuffer(Math.max(needed, 2L * strings.getByteCapacity()));
    }
    copyValidity(from, count, to);
    long entries = MemoryUtil.getByteBufferAddress(data);
    long bytes = strings.getDataBuffer().memoryAddress();
    long ends = offsets.memoryAddress() + (to + 1L) * Integer.BYTES;
    for (int index = 0; index < count; index++) {
      if (isValid(from + index)) {
        end += copyString(entries + (long) (from + index) * STRING_WIDTH, bytes + end);
      }
      MemoryUtil.putInt(ends + (long) index * Integer.BYTES, end);
    }
    strings.setLastSet(to + count - 1);
  }

  /** Gives the length. A short string is copied with its padding, which the next one overwrites. */
  private static int copyString(long entry, long target) {
    int length = MemoryUtil.getInt(entry);
    if (length <= INLINE_LENGTH) {
      MemoryUtil.putInt(target, MemoryUtil.getInt(entry + Integer.BYTES));
      MemoryUtil.putLong(target + Integer.BYTES, MemoryUtil.getLong(entry + Long.BYTES));
    } else {
      MemoryUtil.copyMemory(MemoryUtil.getLong(entry + Long.BYTES), target, length);
    }
    return length;
  }

  private void copyNested(int row, int to) {
    if (target instanceof ListVector list) {
      children.get(0).copy(listOffset(row), listLength(row), list.startNewValue(to));
      list.endValue(to, listLength(row));
    } else {
      ((StructVector) target).setIndexDefined(to);
      for (VectorCopier field : children) {
        field.copy(row, 1, to);
      }
    }
  }

  private int listOffset(int row) {
    return Math.toIntExact(data.getLong(row * LIST_WIDTH));
  }

  private int listLength(int row) {
    return Math.toIntExact(data.getLong(row * LIST_WIDTH + Long.BYTES));
  }
}
