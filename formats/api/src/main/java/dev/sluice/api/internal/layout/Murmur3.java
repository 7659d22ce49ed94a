package dev.sluice.api.internal.layout;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Murmur3 (x86, 32 bits) as Spark computes it. Libraries will not do: Spark mixes each byte after
 * the last whole word as a word of its own.
 */
public final class Murmur3 {
  private Murmur3() {}

  static int ofInt(int value, int seed) {
    return finish(mix(seed, value), Integer.BYTES);
  }

  public static int ofLong(long value, int seed) {
    return finish(mix(mix(seed, (int) value), (int) (value >>> 32)), Long.BYTES);
  }

  static int ofBytes(byte[] bytes, int seed) {
    return ofBytes(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN), 0, bytes.length, seed);
  }

  /** The buffer must be little-endian. */
  static int ofBytes(ByteBuffer bytes, int start, int end, int seed) {
    int hash = seed;
    int index = start;
    for (; index + Integer.BYTES <= end; index += Integer.BYTES) {
      hash = mix(hash, bytes.getInt(index));
    }
    for (; index < end; index++) {
      hash = mix(hash, bytes.get(index));
    }
    return finish(hash, end - start);
  }

  private static int mix(int hash, int word) {
    int scrambled = Integer.rotateLeft(word * 0xcc9e2d51, 15) * 0x1b873593;
    return Integer.rotateLeft(hash ^ scrambled, 13) * 5 + 0xe6546b64;
  }

  private static int finish(int hash, int length) {
    int mixed = hash ^ length;
    mixed = (mixed ^ (mixed >>> 16)) * 0x85ebca6b;
    mixed = (mixed ^ (mixed >>> 13)) * 0xc2b2ae35;
    return mixed ^ (mixed >>> 16);
  }
}
