package dev.sluice.engine.commit;

import dev.sluice.api.error.Condition;
import dev.sluice.api.storage.Failures;
import dev.sluice.api.storage.Storage;
import dev.sluice.metastore.Change;
import dev.sluice.metastore.JournalEntry;
import dev.sluice.metastore.Metastore;
import dev.sluice.metastore.Step;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finishes commits. One that cannot be finished now fences off its places: whoever comes to read or
 * write there tries it again, and fails rather than see half of a change.
 */
final class Journal {
  private static final Logger LOG = LoggerFactory.getLogger(Journal.class);

  private final Metastore metastore;
  private final Storage storage;
  private final Map<UUID, Places> fences = new ConcurrentHashMap<>();
  private final AtomicLong version = new AtomicLong();

  Journal(Metastore metastore, Storage storage) {
    this.metastore = metastore;
    this.storage = storage;
  }

  /** Finishes or discards what an earlier process left. */
  void recover() {
    for (JournalEntry entry : metastore.journal()) {
      try {
        finish(entry, () -> {});
      } catch (IOException e) {
        LOG.error("The commit {} cannot be finished yet: {}", entry.id(), Failures.describe(e));
        fence(entry);
      }
    }
  }

  /**
   * Does all that an entry says, and removes it.
   *
   * @param whenVisible runs once the files are in place, before the slower work of syncing
   */
  void finish(JournalEntry entry, Runnable whenVisible) throws IOException {
    Publisher publisher = new Publisher(storage, entry.steps());
    try {
      publisher.publish();
    } finally {
      version.incrementAndGet();
    }
    whenVisible.run();
    publisher.sync();
    Change closing = new Change.DropEntry(entry.id());
    try {
      publisher.discard();
    } catch (IOException e) {
      LOG.warn("Staged files stay until the next start: {}", Failures.describe(e));
      List<Step> discards = entry.steps().stream().filter(Step.Discard.class::isInstance).toList();
      closing = new Change.PutEntry(new JournalEntry(entry.id(), discards));
    }
    metastore.apply(List.of(closing));
  }

  /** Fences off what an entry would change, whether or not the metastore has it. */
  void fence(JournalEntry entry) {
    Places places = new Places(List.of());
    for (Step step : entry.steps()) {
      if (step instanceof Step.Move move) {
        places.add(move.source());
      }
      if (!(step instanceof Step.Discard)) {
        places.add(step.target());
      }
    }
    fences.put(entry.id(), places);
  }

  /** Finishes the commits that fence off any of these places, or throws. */
  void settle(Places places) {
    fences.forEach(
        (id, fenced) -> {
          if (fenced.overlaps(places)) {
            retry(id);
          }
        });
  }

  /** Finishes whatever the metastore has on record for a fenced commit, or throws. */
  synchronized void retry(UUID id) {
    if (!fences.containsKey(id)) {
      return;
    }
    try {
      for (JournalEntry entry : metastore.journal()) {
        if (entry.id().equals(id)) {
          finish(entry, () -> {});
        }
      }
      fences.remove(id);
    } catch (IOException e) {
      throw Condition.COMMIT_UNFINISHED
          .error(
              "A change is committed, but its files cannot be put in place: %s. Remove the cause,"
                  + " and the next statement that uses them finishes it. Do not repeat the change.",
              Failures.describe(e))
          .causedBy(e);
    }
  }

  long version() {
    return version.get();
  }
}
