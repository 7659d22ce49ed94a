package dev.sluice.engine.duckdb.function.math;

import java.util.Random;

/** The generator MT19937, which Spark's {@code uuid} and {@code shuffle} draw from. */
final class MersenneTwister extends Random {
  private static final long serialVersionUID = 1;
  private static final int WORDS = 624;
  private static final int MIDDLE = 397;

  private final int[] state = new int[WORDS];
  private int position;

  /** Seeds it with a key of two words, the high half of the seed first. */
  MersenneTwister(long seed) {
    state[0] = 19650218;
    for (int index = 1; index < WORDS; index++) {
      state[index] = 1812433253 * spread(index - 1) + index;
    }
    int[] key = {(int) (seed >>> Integer.SIZE), (int) seed};
    int index = 1;
    for (int round = 0; round < WORDS; round++) {
      int word = round % key.length;
      state[index] = (state[index] ^ (spread(index - 1) * 1664525)) + key[word] + word;
      index = advance(index);
    }
    for (int round = 1; round < WORDS; round++) {
      state[index] = (state[index] ^ (spread(index - 1) * 1566083941)) - index;
      index = advance(index);
    }
    state[0] = Integer.MIN_VALUE;
  }

  @Override
  protected int next(int bits) {
    int following = (position + 1) % WORDS;
    int joined = (state[position] & Integer.MIN_VALUE) | (state[following] & Integer.MAX_VALUE);
    int word = state[(position + MIDDLE) % WORDS] ^ (joined >>> 1) ^ ((joined & 1) * 0x9908b0df);
    state[position] = word;
    position = following;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    word ^= word >>> 18;
    return word >>> (Integer.SIZE - bits);
  }

  private int spread(int index) {
    return state[index] ^ (state[index] >>> 30);
  }

  private int advance(int index) {
    if (index + 1 < WORDS) {
      return index + 1;
    }
    state[0] = state[WORDS - 1];
    return 1;
  }
}
