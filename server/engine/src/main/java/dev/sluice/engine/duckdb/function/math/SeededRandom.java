package dev.sluice.engine.duckdb.function.math;

import dev.sluice.api.internal.layout.Murmur3;
import java.util.Random;

/** The xorshift generator that Spark uses, so that a seed gives Spark's numbers. */
final class SeededRandom extends Random {
  private static final long serialVersionUID = 1;
  private static final int HASH_SEED = 0x3c074a61;

  private long state;

  SeededRandom(long seed) {
    long bigEndian = Long.reverseBytes(seed);
    int low = Murmur3.ofLong(bigEndian, HASH_SEED);
    state = ((long) Murmur3.ofLong(bigEndian, low) << Integer.SIZE) | Integer.toUnsignedLong(low);
  }

  @Override
  protected synchronized int next(int bits) {
    state ^= state << 21;
    state ^= state >>> 35;
    state ^= state << 4;
    return (int) (state & ((1L << bits) - 1));
  }
}
