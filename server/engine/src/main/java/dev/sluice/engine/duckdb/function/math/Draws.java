package dev.sluice.engine.duckdb.function.math;

import dev.sluice.engine.duckdb.lower.JavaCalls;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One sequence of random values. It starts anew when the seed changes, as it does in a recursion.
 */
final class Draws implements JavaCalls.Kernel {
  /** Makes the value of one row. */
  @FunctionalInterface
  interface Draw {
    @Nullable Object from(Random random, List<@Nullable Object> arguments);
  }

  private final OptionalInt seedIndex;
  private final LongFunction<Random> generator;
  private final Draw draw;
  private long seed = ThreadLocalRandom.current().nextLong();
  private Random random;

  Draws(OptionalInt seedIndex, LongFunction<Random> generator, Draw draw) {
    this.seedIndex = seedIndex;
    this.generator = generator;
    this.draw = draw;
    this.random = generator.apply(seed);
  }

  @Override
  public synchronized @Nullable Object apply(List<@Nullable Object> arguments) {
    if (seedIndex.isPresent()) {
      long stated =
          arguments.get(seedIndex.getAsInt()) instanceof Number number ? number.longValue() : 0;
      if (stated != seed) {
        seed = stated;
        random = generator.apply(seed);
      }
    }
    return draw.from(random, arguments);
  }
}
