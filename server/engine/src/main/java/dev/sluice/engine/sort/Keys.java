package dev.sluice.engine.sort;

import org.apache.arrow.memory.util.MemoryUtil;

/** Reads keys eight bytes at a time. No key starts with another, so zeros can pad them. */
final class Keys {
  private Keys() {}

  /** The bytes from {@code depth} on, as a number whose unsigned order is theirs. */
  static long word(long start, int length, int depth) {
    if (depth + Long.BYTES <= length) {
      return Long.reverseBytes(MemoryUtil.getLong(start + depth));
    }
    if (depth >= length) {
      return 0;
    }
    int missingBits = (depth + Long.BYTES - length) * Byte.SIZE;
    if (length >= Long.BYTES) {
      return Long.reverseBytes(MemoryUtil.getLong(start + length - Long.BYTES)) << missingBits;
    }
    long word = 0;
    for (int at = depth; at < length; at++) {
      word = word << Byte.SIZE | Byte.toUnsignedLong(MemoryUtil.getByte(start + at));
    }
    return word << missingBits;
  }

  static int compare(long left, int leftLength, long right, int rightLength) {
    for (int depth = 0; depth < Math.min(leftLength, rightLength); depth += Long.BYTES) {
      int order =
          Long.compareUnsigned(word(left, leftLength, depth), word(right, rightLength, depth));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
