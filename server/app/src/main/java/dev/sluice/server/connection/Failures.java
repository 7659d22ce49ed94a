package dev.sluice.server.connection;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides what a client hears of a failure. A stack trace goes to the log, and never to the client.
 */
public final class Failures {
  private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

  private Failures() {}

  public static SluiceException of(Throwable failure) {
    if (failure instanceof SluiceException known) {
      return known;
    }
    if (failure instanceof OutOfMemoryError) {
      return Condition.OUT_OF_MEMORY.error(
          "The server's heap is too small for this request. Raise --memory.");
    }
    return Condition.INTERNAL_ERROR.error(
        "The server met a fault of its own (%s). Its log has the details.", log(failure));
  }

  /** The message without the condition in brackets that starts it. */
  public static String detailAndPlace(SluiceException failure) {
    return failure.getMessage().substring(failure.condition().name().length() + "[] ".length());
  }

  /** Runs a clean-up whose failure nobody waits to hear of. */
  static void attempt(Runnable cleanUp) {
    try {
      cleanUp.run();
    } catch (RuntimeException e) {
      log(e);
    }
  }

  private static String log(Throwable fault) {
    LOG.error("Unexpected failure", fault);
    return fault.getClass().getSimpleName();
  }
}
