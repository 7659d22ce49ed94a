package dev.sluice.engine.scan;

import dev.sluice.engine.session.Threads;
import dev.sluice.engine.session.UserErrors;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The threads on which all statements read files. No task on them waits for another. */
public final class ReaderPool implements Executor, AutoCloseable {
  /** How many files or splits one scan reads at a time. */
  static final int PARALLELISM = Runtime.getRuntime().availableProcessors();

  private static final int REQUESTS_AT_ONCE = 32;

  /** More than the cores, since a reader may wait for a disk or a database. */
  private final ExecutorService threads =
      Threads.bounded("sluice-reader", Math.max(8, 2 * PARALLELISM));

  private final ExecutorService waiters = Threads.bounded("sluice-lister", REQUESTS_AT_ONCE);

  @Override
  public void execute(Runnable task) {
    threads.execute(task);
  }

  /** Applies a function to each item, side by side if there are many. */
  <T, R> List<R> map(List<T> items, Function<T, R> function) {
    return items.size() < 4 * PARALLELISM
        ? items.stream().map(function).toList()
        : inShares(items, function, PARALLELISM, threads);
  }

  /** The same for a function that mostly waits for another machine. */
  <T, R> List<R> mapRequests(List<T> items, Function<T, R> function) {
    return inShares(items, function, Math.min(items.size(), REQUESTS_AT_ONCE), waiters);
  }

  private static <T, R> List<R> inShares(
      List<T> items, Function<T, R> function, int count, Executor threads) {
    List<CompletableFuture<List<R>>> shares =
        IntStream.range(0, count)
            .mapToObj(
                share ->
                    items.subList(items.size() * share / count, items.size() * (share + 1) / count))
            .map(
                share ->
                    CompletableFuture.supplyAsync(
                        () -> share.stream().map(function).toList(), threads))
            .toList();
    try {
      CompletableFuture.allOf(shares.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException e) {
      throw UserErrors.of(e);
    }
    return shares.stream().flatMap(share -> share.join().stream()).toList();
  }

  @Override
  public void close() {
    threads.shutdown();
    waiters.shutdown();
  }
}
