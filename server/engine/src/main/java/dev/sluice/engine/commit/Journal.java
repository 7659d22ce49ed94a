package dev.sluice.engine.commit;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.storage.Failures;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.metastore.Change;
import dev.sluice.metastore.JournalEntry;
import dev.sluice.metastore.Metastore;
import dev.sluice.metastore.Step;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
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

  /** Entries with nothing left to do but remove staging folders, which has failed so far. */
  private final Set<JournalEntry> litter = ConcurrentHashMap.newKeySet();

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
   * Records an entry together with changes to the catalog, which is the commit point, and finishes
   * it.
   *
   * @param whenVisible as for {@link #finish}
   */
  void commit(JournalEntry entry, List<Change> changes, Runnable whenVisible) {
    try {
      metastore.apply(
          Stream.concat(changes.stream(), Stream.of(new Change.PutEntry(entry))).toList());
    } catch (RuntimeException | Error failure) {
      // The transaction may have gone through all the same. If not, the old entry discards the
      // files.
      if (!fenceAndRetry(entry).equals(Optional.of(entry))) {
        throw failure;
      }
      return;
    }
    try {
      finish(entry, whenVisible);
    } catch (IOException | RuntimeException | Error failure) {
      LOG.warn("The commit {} is tried again", entry.id(), failure);
      fenceAndRetry(entry);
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
    try {
      publisher.discard();
    } catch (IOException e) {
      LOG.warn(
          "Staged files stay until the next write there, or the next start: {}",
          Failures.describe(e));
      List<Step> discards = entry.steps().stream().filter(Step.Discard.class::isInstance).toList();
      JournalEntry rest = new JournalEntry(entry.id(), discards);
      metastore.apply(List.of(new Change.PutEntry(rest)));
      litter.add(rest);
      return;
    }
    metastore.apply(List.of(new Change.DropEntry(entry.id())));
  }

  /** Tries again to remove the staging folders that were left in or beside these places. */
  void tidy(Places places) {
    for (JournalEntry entry : List.copyOf(litter)) {
      if (entry.steps().stream().anyMatch(step -> places.overlaps(step.target().parent()))
          && litter.remove(entry)) {
        abandon(entry);
      }
    }
  }

  /** Finishes an entry that only discards. If that fails, the next start does it. */
  void abandon(JournalEntry entry) {
    try {
      finish(entry, () -> {});
    } catch (IOException | SluiceException e) {
      LOG.warn("The abandoned commit {} stays in the journal until the next start", entry.id(), e);
    }
  }

  /** Fences off what an entry would change, whether or not the metastore has it. */
  private void fence(JournalEntry entry) {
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

  long version() {
    return version.get();
  }

  /**
   * Finishes whatever the metastore has on record for a fenced commit, and gives that, or throws.
   */
  private synchronized Optional<JournalEntry> retry(UUID id) {
    if (!fences.containsKey(id)) {
      return Optional.empty();
    }
    try {
      Optional<JournalEntry> recorded =
          metastore.journal().stream().filter(entry -> entry.id().equals(id)).findFirst();
      if (recorded.isPresent()) {
        finish(recorded.get(), () -> {});
      }
      fences.remove(id);
      return recorded;
    } catch (IOException e) {
      throw unfinished(Failures.describe(e)).causedBy(e);
    } catch (SluiceException e) {
      throw unfinished(e.detail()).causedBy(e);
    }
  }

  /** In one piece, so that no other thread's retry takes the answer. */
  private synchronized Optional<JournalEntry> fenceAndRetry(JournalEntry entry) {
    fence(entry);
    return retry(entry.id());
  }

  private static SluiceException unfinished(String cause) {
    return Condition.COMMIT_UNFINISHED.error(
        "A commit cannot be finished now (%s). Nothing is lost: once the cause is removed, the next"
            + " statement on these files finishes it. Look at the table before you repeat the"
            + " change.",
        cause);
  }
}
