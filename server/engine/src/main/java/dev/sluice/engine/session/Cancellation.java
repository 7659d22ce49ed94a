package dev.sluice.engine.session;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Tells all the threads of a statement to stop. */
public final class Cancellation {
  private static final long POLL_MILLIS = 50;

  /** Tries to take a lock or a permit, for a while. */
  @FunctionalInterface
  public interface Attempt {
    boolean succeedsWithin(long time, TimeUnit unit) throws InterruptedException;
  }

  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final AtomicReference<@Nullable SluiceException> reason = new AtomicReference<>();

  /** Only the first reason counts. */
  public void cancel(SluiceException why) {
    if (reason.compareAndSet(null, why)) {
      listeners.forEach(Runnable::run);
    }
  }

  public boolean isCancelled() {
    return reason.get() != null;
  }

  /** Throws the reason, if there is one. Long loops call this for each batch or file. */
  public void check() {
    SluiceException why = reason.get();
    if (why != null) {
      throw why;
    }
  }

  /** Repeats an attempt until it succeeds, or throws the reason for cancellation. */
  public void await(Attempt attempt) {
    try {
      while (!attempt.succeedsWithin(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        check();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Condition.OPERATION_CANCELED.error("The statement's wait was interrupted.").causedBy(e);
    }
  }

  /** Runs the listener on cancellation, or now if that is past. It may be run twice. */
  public void onCancel(Runnable listener) {
    listeners.add(listener);
    if (isCancelled()) {
      listener.run();
    }
  }
}
