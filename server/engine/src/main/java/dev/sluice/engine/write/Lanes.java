package dev.sluice.engine.write;

import dev.sluice.api.batch.BatchSink;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.Threads;
import dev.sluice.engine.session.UserErrors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The threads that encode a write's files. A lane works off its tasks in order and finishes one
 * sink before it starts the next, so no more files are open than there are lanes.
 */
final class Lanes implements AutoCloseable {
  /** What a format may hold on the heap for one open file, such as a row group. */
  private static final long HEAP_PER_LANE = 192L << 20;

  @FunctionalInterface
  private interface Task {
    void run() throws IOException;
  }

  private final Cancellation cancellation;
  private final List<Lane> lanes = new ArrayList<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile boolean abandoned;

  Lanes(Cancellation cancellation) {
    this.cancellation = cancellation;
    while (lanes.size() < count()) {
      lanes.add(new Lane());
    }
  }

  /** How many files one write may have open. */
  static long count() {
    Runtime runtime = Runtime.getRuntime();
    return Math.max(
        1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_PER_LANE));
  }

  Lane leastBusy() {
    return Collections.min(lanes, Comparator.comparingLong(lane -> lane.backlog.get()));
  }

  /** Throws the first failure of any lane, or the reason for a cancellation. */
  void check() {
    cancellation.check();
    Throwable first = failure.get();
    if (first != null) {
      throw UserErrors.of(first);
    }
  }

  /** Finishes every sink, and waits for all tasks. */
  void finish() {
    lanes.forEach(Lane::finishSink);
    lanes.forEach(Lane::await);
    check();
  }

  /** Skips the tasks that are left, and waits until all that they hold is free. */
  @Override
  public void close() {
    abandoned = true;
    lanes.forEach(Lane::finishSink);
    for (Lane lane : lanes) {
      lane.await();
      lane.thread.shutdown();
    }
  }

  /** One thread and its queue. Its methods are for the one thread that feeds all lanes. */
  final class Lane {
    /** Starting a file costs about as much as this many rows. */
    private static final int ROWS_PER_FILE = 1000;

    private final ExecutorService thread = Threads.bounded("sluice-write", 1);
    private final AtomicLong backlog = new AtomicLong();
    private CompletableFuture<?> last = CompletableFuture.completedFuture(null);
    private @Nullable BatchSink sink;

    /** Finishes the lane's sink, and goes on with another. */
    void start(BatchSink next) {
      finishSink();
      sink = next;
    }

    boolean hasSink() {
      return sink != null;
    }

    void append(SharedBatch batch, int start, int count) {
      BatchSink target = Objects.requireNonNull(sink);
      batch.retain();
      submit(count, () -> target.append(batch.rows(), start, count), batch::release);
    }

    void finishSink() {
      BatchSink finished = sink;
      sink = null;
      if (finished != null) {
        submit(ROWS_PER_FILE, finished::finish, finished::close);
      }
    }

    private void submit(int weight, Task work, Task cleanUp) {
      backlog.addAndGet(weight);
      last =
          CompletableFuture.runAsync(
              () -> {
                if (!abandoned && failure.get() == null && !cancellation.isCancelled()) {
                  attempt(work);
                }
                attempt(cleanUp);
                backlog.addAndGet(-weight);
              },
              thread);
    }

    private void attempt(Task task) {
      try {
        task.run();
      } catch (Throwable e) {
        failure.compareAndSet(null, e);
      }
    }

    /** Not interruptible: files must be closed before they are deleted. */
    private void await() {
      last.join();
    }
  }
}
