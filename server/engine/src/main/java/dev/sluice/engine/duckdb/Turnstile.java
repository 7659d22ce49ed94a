package dev.sluice.engine.duckdb;

import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.Turns;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Staggers the starts of heavy queries. Each one uses every core, so more of them at once only push
 * each other out of the processor's caches. A turn lapses, so that a long query holds nobody up.
 */
final class Turnstile {
  /** The second fills the gaps that the first leaves on the cores. */
  private static final int MIN_TURNS = 2;

  private static final int CORES_PER_TURN = 4;
  private static final long TURN_MILLIS = 1000;

  private final Turns turns;
  private final Executor afterATurn;

  /**
   * @param afterATurn runs a task once a turn's time is up
   */
  Turnstile(int turns, Executor afterATurn) {
    this.turns = new Turns(turns);
    this.afterATurn = afterATurn;
  }

  static Turnstile forThisMachine() {
    return new Turnstile(
        Math.max(MIN_TURNS, Runtime.getRuntime().availableProcessors() / CORES_PER_TURN),
        CompletableFuture.delayedExecutor(TURN_MILLIS, TimeUnit.MILLISECONDS, Runnable::run));
  }

  void pass(Cancellation cancellation, Runnable work) {
    turns.take(cancellation);
    AtomicBoolean isOver = new AtomicBoolean();
    Runnable endTurn =
        () -> {
          if (!isOver.getAndSet(true)) {
            turns.release();
          }
        };
    try {
      afterATurn.execute(endTurn);
      work.run();
    } finally {
      endTurn.run();
    }
  }
}
