package dev.sluice.engine.access;

import dev.sluice.api.error.Condition;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Lets a limited number of statements work at once. The rest wait their turn, up to a limit. */
public final class Admission {
  private static final long POLL_MILLIS = 50;

  private final Limits limits;
  private final Semaphore turns;
  private final AtomicInteger waiting = new AtomicInteger();

  public Admission(Limits limits) {
    this.limits = limits;
    this.turns = new Semaphore(limits.runningStatements(), true);
  }

  /**
   * Waits for a turn, which the caller ends with {@link #leave}.
   *
   * @param check is run again and again during the wait, and may end it by throwing
   */
  public void enter(Runnable check) throws InterruptedException {
    if (turns.tryAcquire(0, TimeUnit.MILLISECONDS)) {
      return;
    }
    try {
      if (waiting.incrementAndGet() > limits.queuedStatements()) {
        throw Condition.TOO_MANY_STATEMENTS.error(
            "%d statements are running and %d are waiting, which is the limit. Try again later.",
            limits.runningStatements(), limits.queuedStatements());
      }
      while (!turns.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        check.run();
      }
    } finally {
      waiting.decrementAndGet();
    }
  }

  public void leave() {
    turns.release();
  }
}
