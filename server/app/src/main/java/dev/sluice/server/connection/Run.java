package dev.sluice.server.connection;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.engine.Execution;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * A client's work, done on a thread of the server's so that no request has to last as long as it
 * does. Steps are named by the offset of their first row. The latest is kept, so a request that is
 * repeated gets the same answer and causes no more work. Safe for many threads.
 */
public final class Run<F> {
  private final ClientConnection connection;
  private final Facilities facilities;
  private final Job<F> job;
  private final Optional<Activity.Entry> entry;
  private final List<String> warnings = new ArrayList<>();
  private CompletableFuture<Step<F>> step = new CompletableFuture<>();
  private long stepOffset;
  private int warningsBeforeStep;
  private boolean ended;
  private boolean stoppedReading;
  private @Nullable SluiceException stopReason;
  private volatile long lastAttendedNanos;

  Run(ClientConnection connection, Job<F> job) {
    this.connection = connection;
    this.facilities = connection.facilities();
    this.job = job;
    this.entry =
        job.sql().map(sql -> new Activity.Entry(connection.session().user().name(), sql, this));
    this.lastAttendedNanos = facilities.now();
  }

  /**
   * The step at this offset, which is the latest or the one after it, or nothing if it is not ready
   * in time. A failure is thrown, and thrown again to each who asks.
   */
  public Optional<Step<F>> await(long offset, Duration patience) {
    attend();
    try {
      return Optional.of(stepAt(offset).get(patience.toNanos(), TimeUnit.NANOSECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (ExecutionException e) {
      throw Failures.of(Objects.requireNonNull(e.getCause()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      cancel();
      throw Condition.OPERATION_CANCELED
          .error("The wait for the statement was interrupted.")
          .causedBy(e);
    } finally {
      attend();
    }
  }

  /** The share of the work that is done, if it is known. */
  public OptionalDouble progress() {
    return isWorking()
        ? job.execution().map(Execution::progress).orElse(OptionalDouble.empty())
        : OptionalDouble.empty();
  }

  public synchronized boolean isWorking() {
    return !step.isDone();
  }

  public synchronized boolean hasFailed() {
    return step.isCompletedExceptionally();
  }

  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The warnings that the latest step raised. */
  public synchronized List<String> latestWarnings() {
    return List.copyOf(warnings.subList(warningsBeforeStep, warnings.size()));
  }

  /** A write that is past its commit still succeeds. */
  public void cancel() {
    stop(Condition.OPERATION_CANCELED.error("The statement was cancelled."));
  }

  /** Stops the work, if any is left, because the client has no more use for it. */
  public synchronized void close() {
    connection.forget(this);
    // To stop reading early is no failure, even while the driver is fetching ahead.
    stoppedReading |= stepOffset > 0 && stopReason == null;
    if (!ended && !isWorking()) {
      end(null);
    }
    cancel();
  }

  synchronized void start() {
    entry.ifPresent(facilities.activity()::begin);
    submit();
  }

  synchronized void expireIfIdle() {
    ServerLimits limits = facilities.limits();
    if (isWorking() && facilities.hasPassed(limits.abandonAfter(), lastAttendedNanos)) {
      stop(
          Condition.OPERATION_CANCELED.error(
              "The statement was cancelled, because its client had stopped waiting for it."));
    } else if (!isWorking() && facilities.hasPassed(limits.cursorIdle(), lastAttendedNanos)) {
      SluiceException expired =
          Condition.CURSOR_EXPIRED.error(
              "The result was dropped after %d seconds without a fetch. Run the query again, or"
                  + " raise --cursor-timeout.",
              limits.cursorIdle().toSeconds());
      stop(expired);
      step = CompletableFuture.failedFuture(expired);
      connection.forget(this);
    }
  }

  private void attend() {
    lastAttendedNanos = facilities.now();
    connection.touch();
  }

  private synchronized Future<Step<F>> stepAt(long offset) {
    if (offset == stepOffset || hasFailed()) {
      return step;
    }
    if (isWorking() || !step.join().nextOffset().equals(OptionalLong.of(offset))) {
      throw Condition.INVALID_CURSOR.error(
          "No frame starts at row %d. Frames are fetched in order, and only the latest can be"
              + " repeated.",
          offset);
    }
    if (stopReason != null) {
      throw stopReason;
    }
    step = new CompletableFuture<>();
    stepOffset = offset;
    warningsBeforeStep = warnings.size();
    submit();
    return step;
  }

  private void submit() {
    try {
      facilities.workers().execute(this::work);
    } catch (RejectedExecutionException e) {
      fail(Condition.CONNECTION_CLOSED.error("The server is stopping."));
    }
  }

  private void work() {
    try {
      succeed(job.nextStep());
    } catch (IOException | RuntimeException | Error e) {
      fail(Failures.of(e));
    }
  }

  private synchronized void succeed(Step<F> result) {
    job.execution().ifPresent(execution -> warnings.addAll(execution.takeWarnings()));
    if (result.nextOffset().isEmpty()) {
      end(null);
    } else if (stopReason != null) {
      fail(stopReason);
    }
    step.complete(result);
  }

  private synchronized void fail(SluiceException failure) {
    boolean wasStopped = failure.condition() == Condition.OPERATION_CANCELED;
    SluiceException reason = wasStopped && stopReason != null ? stopReason : failure;
    end(wasStopped && stoppedReading ? null : reason);
    step.completeExceptionally(reason);
  }

  private synchronized void stop(SluiceException reason) {
    if (stopReason == null) {
      stopReason = reason;
    }
    if (isWorking()) {
      job.execution().ifPresent(Execution::cancel);
    } else {
      end(reason);
    }
  }

  /** Frees what the engine holds. No step is being computed when this is called. */
  private void end(@Nullable SluiceException failure) {
    if (!ended) {
      ended = true;
      job.execution().ifPresent(execution -> Failures.attempt(execution::close));
      entry.ifPresent(open -> facilities.activity().end(open, job.rowCount(), failure));
    }
  }
}
