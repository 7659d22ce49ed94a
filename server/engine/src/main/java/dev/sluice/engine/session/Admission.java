package dev.sluice.engine.session;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.access.Limits;
import java.util.concurrent.atomic.AtomicInteger;

/** Lets a limited number of statements work at once. The rest wait their turn, up to a limit. */
public final class Admission {

  private final Limits limits;
  private final Turns turns;
  private final AtomicInteger waiting = new AtomicInteger();

  public Admission(Limits limits) {
    this.limits = limits;
    this.turns = new Turns(limits.runningStatements());
  }

  /** Waits for a turn, which the caller ends with {@link #leave}. */
  public void enter(Cancellation cancellation) {
    if (turns.tryTake()) {
      return;
    }
    try {
      if (waiting.incrementAndGet() > limits.queuedStatements()) {
        throw Condition.TOO_MANY_STATEMENTS.error(
            "%d statements are running and %d are waiting, which is the limit. Try again later.",
            limits.runningStatements(), limits.queuedStatements());
      }
      turns.take(cancellation);
    } finally {
      waiting.decrementAndGet();
    }
  }

  public void leave() {
    turns.release();
  }
}
