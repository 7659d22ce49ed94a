package dev.sluice.server.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class UsedNumbersTest {
  @Test
  void agreesWithASetWhenNumbersComeNearlyInOrder() {
    UsedNumbers used = new UsedNumbers();
    Set<Long> model = new HashSet<>();
    Random random = new Random(1);
    for (long next = 1; next < 50_000; next++) {
      long number = Math.max(1, next + random.nextInt(-50, 50));
      assertThat(used.add(number)).isEqualTo(model.add(number));
    }
    assertThat(model).noneMatch(used::add);
  }
}
