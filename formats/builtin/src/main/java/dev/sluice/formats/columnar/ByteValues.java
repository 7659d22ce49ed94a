package dev.sluice.formats.columnar;

import dev.sluice.api.error.Condition;
import java.util.Arrays;
import java.util.Objects;

/** Byte strings that share one array, which is reused from batch to batch. */
public final class ByteValues {
  private static final int MAX_BYTES = Integer.MAX_VALUE - 16;

  private byte[] data = new byte[256];
  private int[] offsets = new int[64];
  private int count;

  public int count() {
    return count;
  }

  /** The bytes of all values, end to end. Adding a value may replace the array. */
  public byte[] data() {
    return data;
  }

  /** Where a value starts in {@link #data}. Index {@link #count} gives the end of the last. */
  public int start(int index) {
    return offsets[index];
  }

  public int length(int index) {
    return offsets[index + 1] - offsets[index];
  }

  public int totalBytes() {
    return offsets[count];
  }

  public byte[] copyOf(int index) {
    return Arrays.copyOfRange(data, offsets[index], offsets[index + 1]);
  }

  public void clear() {
    count = 0;
  }

  public void add(byte[] value) {
    add(value, 0, value.length);
  }

  public void add(byte[] source, int start, int length) {
    Objects.checkFromIndexSize(start, length, source.length);
    int at = reserve(length);
    System.arraycopy(source, start, data, at, length);
  }

  /** Adds a value for the caller to fill in, and returns where it starts in {@link #data}. */
  public int reserve(int length) {
    int start = offsets[count];
    if (length > data.length - start) {
      grow((long) start + length);
    }
    if (count + 2 > offsets.length) {
      offsets = Arrays.copyOf(offsets, offsets.length * 2);
    }
    offsets[++count] = start + length;
    return start;
  }

  /** Puts an empty value at each NULL of {@code size} slots, around the values that are there. */
  public void spread(boolean[] isNull, int size) {
    if (size + 1 > offsets.length) {
      offsets = Arrays.copyOf(offsets, size + 1);
    }
    int value = count;
    for (int slot = size; slot > 0; slot--) {
      offsets[slot] = offsets[value];
      if (!isNull[slot - 1]) {
        value--;
      }
    }
    count = size;
  }

  int[] offsets() {
    return offsets;
  }

  private void grow(long needed) {
    if (needed > MAX_BYTES) {
      throw Condition.EXCEED_LIMIT_LENGTH.error(
          "One batch of a column holds more than 2 GiB of text or bytes.");
    }
    data = Arrays.copyOf(data, (int) Math.min(MAX_BYTES, Math.max(needed, data.length * 2L)));
  }
}
