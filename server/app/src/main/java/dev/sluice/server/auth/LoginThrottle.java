package dev.sluice.server.auth;

import dev.sluice.api.error.Condition;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Slows an address that keeps giving wrong passwords. Its attempts run one at a time, and after
 * three failures each waits twice as long as the last. Nobody is ever locked out.
 */
final class LoginThrottle {
  private static final int FREE_FAILURES = 3;
  private static final Duration FIRST_DELAY = Duration.ofMillis(250);
  private static final int MAX_DOUBLINGS = 4;
  private static final Duration MEMORY = Duration.ofMinutes(1);
  private static final int MAX_WAITING_AFTER_FAILURES = 8;
  private static final int MAX_ADDRESSES = 10_000;

  private static final class History {
    final ReentrantLock turn = new ReentrantLock(true);
    volatile int failures;
    long lastFailureNanos;
  }

  private final Consumer<Duration> sleeper;
  private final LongSupplier nanoTime;
  private final Map<String, History> histories = new LinkedHashMap<>(16, 0.75f, true);

  LoginThrottle(Consumer<Duration> sleeper, LongSupplier nanoTime) {
    this.sleeper = sleeper;
    this.nanoTime = nanoTime;
  }

  /** Runs the check when it is the address's turn. An empty result counts as a failure. */
  <T> Optional<T> attempt(String address, Supplier<Optional<T>> check) {
    History history = historyOf(address);
    if (history.failures >= FREE_FAILURES
        && history.turn.getQueueLength() >= MAX_WAITING_AFTER_FAILURES) {
      throw Condition.LOGIN_FAILED.error(
          "Too many logins from this address have failed. Try again in a minute.");
    }
    history.turn.lock();
    try {
      waitOut(history);
      Optional<T> result = check.get();
      // A success clears nothing, or one known password would buy guesses at the others.
      if (result.isEmpty()) {
        countFailure(history);
      }
      return result;
    } finally {
      history.turn.unlock();
    }
  }

  static void sleep(Duration delay) {
    try {
      Thread.sleep(delay.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Condition.LOGIN_FAILED.error("The server is stopping.").causedBy(e);
    }
  }

  private void waitOut(History history) {
    Duration sinceFailure = Duration.ofNanos(nanoTime.getAsLong() - history.lastFailureNanos);
    if (sinceFailure.compareTo(MEMORY) > 0) {
      history.failures = 0;
    }
    if (history.failures >= FREE_FAILURES) {
      Duration delay =
          FIRST_DELAY.multipliedBy(1L << Math.min(history.failures - FREE_FAILURES, MAX_DOUBLINGS));
      if (delay.compareTo(sinceFailure) > 0) {
        sleeper.accept(delay.minus(sinceFailure));
      }
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the thread whose turn it is writes.
  private void countFailure(History history) {
    history.failures++;
    history.lastFailureNanos = nanoTime.getAsLong();
  }

  private synchronized History historyOf(String address) {
    if (histories.size() > MAX_ADDRESSES) {
      histories.remove(histories.keySet().iterator().next());
    }
    return histories.computeIfAbsent(address, key -> new History());
  }
}
