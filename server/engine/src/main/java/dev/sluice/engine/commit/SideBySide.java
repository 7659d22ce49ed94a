package dev.sluice.engine.commit;

import dev.sluice.api.source.Location;
import dev.sluice.engine.session.UserErrors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Does one thing to many places on many threads. Syncs and deletions mostly wait for the storage,
 * which can serve many of them with one flush.
 */
final class SideBySide {
  private static final int THREADS = 32;
  private static final int PLACES_PER_THREAD = 8;

  /** What is done to each place. */
  @FunctionalInterface
  interface Action {
    void apply(Location place) throws IOException;
  }

  private SideBySide() {}

  /** Stops at the first failure, and throws it once all threads have ended. */
  static void forEach(Collection<Location> places, Action action) throws IOException {
    Queue<Location> rest = new ConcurrentLinkedQueue<>(places);
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable work =
        () -> {
          try {
            for (Location place = rest.poll(); place != null; place = rest.poll()) {
              action.apply(place);
            }
          } catch (IOException | RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            rest.clear();
          }
        };
    List<CompletableFuture<Void>> helpers = new ArrayList<>();
    while (helpers.size() < Math.min(THREADS, places.size() / PLACES_PER_THREAD)) {
      helpers.add(
          CompletableFuture.runAsync(work, task -> new Thread(task, "sluice-commit").start()));
    }
    work.run();
    helpers.forEach(CompletableFuture::join);
    Throwable first = failure.get();
    if (first instanceof IOException io) {
      throw io;
    }
    if (first != null) {
      throw UserErrors.of(first);
    }
  }

  /** Like {@link #forEach}, but a folder has its turn only after all that it holds. */
  static void deepestFirst(Collection<Location> places, Action action) throws IOException {
    SortedMap<Long, List<Location>> byDepth = new TreeMap<>(Comparator.reverseOrder());
    for (Location place : places) {
      byDepth
          .computeIfAbsent(
              place.path().chars().filter(next -> next == '/').count(), depth -> new ArrayList<>())
          .add(place);
    }
    for (List<Location> level : byDepth.values()) {
      forEach(level, action);
    }
  }
}
