package dev.sluice.server.auth;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LoginThrottleTest {
  private final AtomicLong clock = new AtomicLong();
  private final List<Long> sleptMillis = new ArrayList<>();
  private final LoginThrottle throttle =
      new LoginThrottle(
          delay -> {
            sleptMillis.add(delay.toMillis());
            clock.addAndGet(delay.toNanos());
          },
          clock::get);

  @Test
  void delaysDoubleAfterThreeFailuresUpToFourSeconds() {
    fail("a", 9);
    assertThat(sleptMillis).containsExactly(250L, 500L, 1000L, 2000L, 4000L, 4000L);
  }

  @Test
  void theRightPasswordWaitsTooAndClearsNothing() {
    fail("a", 3);
    assertThat(throttle.attempt("a", () -> Optional.of("in"))).contains("in");
    fail("a", 2);
    assertThat(sleptMillis).containsExactly(250L, 500L);
  }

  @Test
  void otherAddressesAndLaterTimesAreNotSlowed() {
    fail("a", 3);
    fail("b", 3);
    clock.addAndGet(Duration.ofMinutes(2).toNanos());
    fail("a", 3);
    assertThat(sleptMillis).isEmpty();
  }

  private void fail(String address, int times) {
    for (int attempt = 0; attempt < times; attempt++) {
      assertThat(throttle.attempt(address, Optional::empty)).isEmpty();
    }
  }
}
