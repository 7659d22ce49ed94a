package dev.sluice.formats.textual;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TextBufferTest {
  @Test
  void digitsAreThoseOfTheJdk() {
    Random random = new Random(1);
    LongStream edges =
        LongStream.iterate(1, power -> power * 10)
            .limit(19)
            .flatMap(power -> LongStream.of(power - 1, power));
    LongStream everyHalf = LongStream.range(0, 10_000).map(half -> half * 10_001);
    LongStream anyLength =
        LongStream.generate(() -> random.nextLong() >>> (1 + random.nextInt(63))).limit(5000);
    Stream.of(edges, everyHalf, anyLength, LongStream.of(Long.MAX_VALUE))
        .flatMapToLong(values -> values)
        .forEach(
            value -> {
              int width = 1 + random.nextInt(20);
              TextBuffer buffer = new TextBuffer();
              buffer.appendDigits(value, width);
              String digits = Long.toString(value);
              assertThat(buffer)
                  .hasToString("0".repeat(Math.max(0, width - digits.length())) + digits);
            });
  }
}
