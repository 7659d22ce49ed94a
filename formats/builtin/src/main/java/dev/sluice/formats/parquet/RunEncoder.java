package dev.sluice.formats.parquet;

import java.util.Arrays;

/** Collects levels or dictionary ids, and writes them as runs of one value or of packed bits. */
final class RunEncoder {
  private static final int GROUP = 8;

  private int[] values = new int[64];
  private int count;

  static int bitWidth(int maxValue) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(maxValue);
  }

  int count() {
    return count;
  }

  int get(int index) {
    return values[index];
  }

  void add(int value) {
    if (count == values.length) {
      values = Arrays.copyOf(values, count * 2);
    }
    values[count++] = value;
  }

  void addAll(int[] source, int length) {
    int at = reserve(length);
    System.arraycopy(source, 0, values, at, length);
  }

  void addRepeated(int value, int length) {
    int at = reserve(length);
    Arrays.fill(values, at, count, value);
  }

  private int reserve(int length) {
    if (count + length > values.length) {
      values = Arrays.copyOf(values, Math.max(count + length, count * 2));
    }
    count += length;
    return count - length;
  }

  void clear() {
    count = 0;
  }

  void writeRuns(int width, PageBytes out) {
    // Packed runs hold whole groups, so a repeat is looked for only where a group would start.
    int packedFrom = 0;
    int index = 0;
    while (index < count) {
      int end =
          index + GROUP <= count && values[index + GROUP - 1] == values[index]
              ? endOfRun(index)
              : index;
      if (end - index < GROUP) {
        index += GROUP;
        continue;
      }
      writePacked(packedFrom, index, width, out);
      out.putVarInt((end - index) << 1);
      for (int shift = 0; shift < width; shift += Byte.SIZE) {
        out.putByte(values[index] >>> shift);
      }
      index = end;
      packedFrom = end;
    }
    writePacked(packedFrom, count, width, out);
  }

  private int endOfRun(int start) {
    int repeats = Arrays.mismatch(values, start, count - 1, values, start + 1, count);
    return repeats < 0 ? count : start + repeats + 1;
  }

  /** Writes one bit for each value, with no header: the plain form of booleans. */
  void writeBits(PageBytes out) {
    out.putBits(values, 0, count, 1);
  }

  private void writePacked(int from, int to, int width, PageBytes out) {
    if (from < to) {
      out.putVarInt((((to - from + GROUP - 1) / GROUP) << 1) | 1);
      out.putBits(values, from, to, width);
    }
  }
}
