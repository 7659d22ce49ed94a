package dev.sluice.spark;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleConsumer;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/** Follows the tasks of each query's jobs, to tell its progress and to know when none runs. */
final class RunningTasks extends SparkListener {
  private static final long REPORT_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

  private static final int POOLS = 64;

  private final SparkContext context;
  private final AtomicLong opened = new AtomicLong();
  private final Map<String, Group> groups = new ConcurrentHashMap<>();
  private final Map<Integer, Group> byStage = new ConcurrentHashMap<>();

  RunningTasks(SparkContext context) {
    this.context = context;
    context.addSparkListener(this);
  }

  /** Puts all further jobs of this thread into a group, which gets a fair share of the cluster. */
  Group open(String name) {
    // An interrupt would close file channels that Hadoop shares among tasks.
    context.setJobGroup(name, "A statement of Sluice's", /* interruptOnCancel= */ false);
    // Spark is fair only between pools, and never forgets one.
    context.setLocalProperty("spark.scheduler.pool", "sluice-" + opened.getAndIncrement() % POOLS);
    Group group = new Group(name);
    groups.put(name, group);
    return group;
  }

  @Override
  public void onStageSubmitted(SparkListenerStageSubmitted event) {
    Group group =
        event.properties() == null
            ? null
            : groups.get(event.properties().getProperty("spark.jobGroup.id", ""));
    if (group != null) {
      group.submitted.addAndGet(event.stageInfo().numTasks());
      byStage.put(event.stageInfo().stageId(), group);
    }
  }

  @Override
  public void onTaskStart(SparkListenerTaskStart event) {
    Optional.ofNullable(byStage.get(event.stageId()))
        .ifPresent(group -> group.running.add(event.taskInfo().taskId()));
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    Group group = byStage.get(event.stageId());
    if (group != null
        && group.running.remove(event.taskInfo().taskId())
        && event.taskInfo().successful()) {
      group.succeeded.incrementAndGet();
    }
  }

  /** The jobs of one query. */
  final class Group implements AutoCloseable {
    private final String name;
    private final AtomicLong submitted = new AtomicLong();
    private final AtomicLong succeeded = new AtomicLong();
    private final Set<Long> running = ConcurrentHashMap.newKeySet();
    private volatile boolean cancelled;

    private Group(String name) {
      this.name = name;
    }

    /** Tells of changes from a thread of its own, since a reader that is slow would hold it up. */
    void reportTo(DoubleConsumer listener) {
      new Thread(
              () -> {
                double reported = 0;
                while (!cancelled) {
                  LockSupport.parkNanos(REPORT_NANOS);
                  double share = Math.min(1, succeeded.get() / (submitted.get() + 1.0));
                  if (share > reported && !cancelled) {
                    reported = share;
                    listener.accept(share);
                  }
                }
              },
              "sluice-progress")
          .start();
    }

    void cancel() {
      cancelled = true;
      if (!context.isStopped()) {
        context.cancelJobGroupAndFutureJobs(name);
      }
    }

    boolean isCancelled() {
      return cancelled;
    }

    /** Waits, for a while, until no task runs. */
    void awaitIdle() {
      long start = System.nanoTime();
      while (!running.isEmpty() && System.nanoTime() - start < PATIENCE_NANOS) {
        LockSupport.parkNanos(POLL_NANOS);
      }
    }

    @Override
    public void close() {
      cancel();
      groups.remove(name);
      byStage.values().removeIf(this::equals);
    }
  }
}
