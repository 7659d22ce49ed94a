package dev.sluice.engine.session;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Pools of daemon threads that end when idle, and whose stacks hold the most deeply nested query.
 */
public final class Threads {
  /**
   * Only address space, until it is used. Native code that overran a stack would end the process.
   */
  private static final long STACK_BYTES = 64L << 20;

  private static final long IDLE_SECONDS = 30;

  private static final class PoolThread extends Thread {
    PoolThread(Runnable task, String name) {
      super(null, task, name, STACK_BYTES);
    }
  }

  private Threads() {}

  /** Whether the caller is on a thread of one of these pools. */
  public static boolean includeCurrent() {
    return Thread.currentThread() instanceof PoolThread;
  }

  /** At most {@code size} threads; further tasks wait. */
  public static ExecutorService bounded(String name, int size) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            size, size, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), factory(name));
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  /** A thread for each task that runs. The caller bounds their number. */
  public static ExecutorService onDemand(String name) {
    return new ThreadPoolExecutor(
        0,
        Integer.MAX_VALUE,
        IDLE_SECONDS,
        TimeUnit.SECONDS,
        new SynchronousQueue<>(),
        factory(name));
  }

  public static ScheduledExecutorService timer(String name) {
    ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, factory(name));
    timer.setRemoveOnCancelPolicy(true);
    return timer;
  }

  private static ThreadFactory factory(String name) {
    AtomicInteger count = new AtomicInteger();
    return task -> {
      Thread thread = new PoolThread(task, name + "-" + count.incrementAndGet());
      thread.setDaemon(true);
      // A pool may grow from one of DuckDB's threads, which have no class loader to pass on.
      thread.setContextClassLoader(Threads.class.getClassLoader());
      return thread;
    };
  }
}
