package dev.sluice.engine.session;

import dev.sluice.api.error.Condition;

/** Waits that a statement's cancellation ends. */
public final class Waiting {
  private static final long SLICE_MILLIS = 50;

  private Waiting() {}

  /** Waits on a monitor that the caller holds, for a signal or a short while. Call it in a loop. */
  @SuppressWarnings("WaitNotInLoop") // The callers loop.
  public static void pause(Object monitor, Cancellation cancellation) {
    cancellation.check();
    try {
      monitor.wait(SLICE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Condition.OPERATION_CANCELED
          .error("The statement was interrupted while it waited for another.")
          .causedBy(e);
    }
  }
}
