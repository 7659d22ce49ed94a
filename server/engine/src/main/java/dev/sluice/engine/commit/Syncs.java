package dev.sluice.engine.commit;

import dev.sluice.api.storage.Location;
import dev.sluice.api.storage.Storage;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Syncs many files and folders side by side, which lets a disk serve them with few flushes. */
final class Syncs {
  private static final int THREADS = 32;
  private static final int PLACES_PER_THREAD = 8;

  /** What to make of a place that does not exist. */
  enum Missing {
    FAIL,
    IGNORE
  }

  private Syncs() {}

  static void all(Storage storage, Collection<Location> places, Missing missing)
      throws IOException {
    Queue<Location> rest = new ConcurrentLinkedQueue<>(places);
    AtomicReference<@Nullable IOException> failure = new AtomicReference<>();
    Runnable work =
        () -> {
          for (Location place = rest.poll(); place != null; place = rest.poll()) {
            try {
              storage.sync(place);
            } catch (IOException e) {
              if (missing == Missing.FAIL || !(e instanceof NoSuchFileException)) {
                failure.compareAndSet(null, e);
                rest.clear();
              }
            }
          }
        };
    List<CompletableFuture<Void>> helpers = new ArrayList<>();
    while (helpers.size() < Math.min(THREADS, places.size() / PLACES_PER_THREAD)) {
      helpers.add(
          CompletableFuture.runAsync(work, task -> new Thread(task, "sluice-sync").start()));
    }
    work.run();
    helpers.forEach(CompletableFuture::join);
    IOException first = failure.get();
    if (first != null) {
      throw first;
    }
  }
}
