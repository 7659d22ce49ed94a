package dev.sluice.engine.commit;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.layout.FileNames;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.engine.access.AccessPolicy;
import dev.sluice.metastore.Change;
import dev.sluice.metastore.JournalEntry;
import dev.sluice.metastore.Step;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * One atomic change to files and catalog. Nothing of it can be seen before {@link #finish}, and
 * closing it earlier leaves everything as it was. Safe for many threads.
 */
public final class Commit implements AutoCloseable {

  private final UUID id = UUID.randomUUID();
  private final Warehouse warehouse;
  private final Storage storage;
  private final Snapshot snapshot;
  private final AccessPolicy access;
  private final WriteLocks.Lock lock;
  private final Staging staging;
  private final Removals removals;
  private final List<Step.Move> moves = new ArrayList<>();
  private final List<Change> changes = new ArrayList<>();
  private int parts;
  private boolean pastReturn;

  private Commit(
      Warehouse warehouse, Snapshot snapshot, AccessPolicy access, WriteLocks.Lock lock) {
    this.warehouse = warehouse;
    this.storage = warehouse.storage();
    this.snapshot = snapshot;
    this.access = access;
    this.lock = lock;
    this.staging = new Staging(storage, id);
    this.removals = new Removals(storage);
  }

  /**
   * Waits until the statement may change its targets.
   *
   * @param snapshot the statement's. It is emptied, so that all it reads is read under the lock
   * @param targets is asked again after the wait, since the catalog may have changed meanwhile
   */
  public static Commit begin(
      Snapshot snapshot, AccessPolicy access, Intent intent, Consumer<Targets> targets) {
    Warehouse warehouse = snapshot.warehouse();
    snapshot.close();
    Places wanted = collect(warehouse, targets);
    while (true) {
      WriteLocks.Lock lock =
          warehouse.writeLocks().acquire(wanted, intent, snapshot.cancellation());
      try {
        wanted = collect(warehouse, targets);
        if (lock.places().coversAll(wanted)) {
          warehouse.journal().settle(lock.places());
          warehouse.journal().tidy(lock.places());
          return new Commit(warehouse, snapshot, access, lock);
        }
      } catch (RuntimeException e) {
        lock.close();
        throw e;
      }
      lock.close();
    }
  }

  /** Sets the names of this commit's files apart from all others. */
  public UUID id() {
    return id;
  }

  /** Sets a series of files apart from the others of this commit. */
  public synchronized int nextPart() {
    return parts++;
  }

  /** Makes a folder exist, and gives the staged folder in which to create its new files. */
  public synchronized Location stage(Location folder) throws IOException {
    Location target = removals.resolve(folder);
    if (!staging.hasAreaFor(target)) {
      access.checkWrite(target);
      staging.planArea(target);
      recordDiscards();
    }
    return staging.folder(target);
  }

  /**
   * A hidden folder near this one, in which other machines may make files. Whatever is not adopted
   * goes with it, however the commit ends.
   */
  public synchronized Location scratch(Location folder) throws IOException {
    stage(folder);
    Location scratch = staging.scratchFor(removals.resolve(folder));
    if (staging.planScratch(scratch)) {
      recordDiscards();
      storage.createFolders(scratch);
    }
    return scratch;
  }

  /** Moves files from a scratch folder to their places in folders that {@link #stage} gave. */
  public void adopt(Map<Location, Location> files) throws IOException {
    SideBySide.forEach(
        files.keySet(), file -> adopt(file, Objects.requireNonNull(files.get(file))));
  }

  private void adopt(Location file, Location staged) throws IOException {
    snapshot.cancellation().check();
    if (file.root().equals(staged.root())) {
      storage.move(file, staged);
      synchronized (this) {
        staging.addFile(staged);
      }
      return;
    }
    // The partition has a location of its own, on another file system.
    try (InputStream content = Channels.newInputStream(storage.open(file));
        OutputStream copy = create(staged)) {
      content.transferTo(copy);
    }
  }

  private void recordDiscards() {
    warehouse
        .metastore()
        .apply(List.of(new Change.PutEntry(new JournalEntry(id, staging.discards()))));
  }

  /** Creates a file in a folder that {@link #stage} gave. The caller closes the stream. */
  public OutputStream create(Location stagedFile) throws IOException {
    OutputStream file = storage.create(stagedFile);
    synchronized (this) {
      staging.addFile(stagedFile);
    }
    return file;
  }

  /** Stages a folder, and makes it hold the marker of a finished write. */
  public synchronized void markSuccess(Location folder) throws IOException {
    Location staged = stage(folder);
    Location target = removals.resolve(folder);
    boolean isMarked =
        storage.stat(target).filter(FileEntry::isFolder).isPresent()
            && storage.stat(target.resolve(FileNames.SUCCESS)).isPresent();
    if (staging.keepMarker(target) && !isMarked) {
      create(staged.resolve(FileNames.SUCCESS)).close();
    }
  }

  /**
   * Deletes what a folder now holds, or a file. Links are deleted, never followed. Call this before
   * staging anything below the folder.
   *
   * @param spared places below it that stay as they are
   */
  public synchronized void clear(Location folder, Collection<Location> spared) throws IOException {
    access.checkOverwrite(folder);
    Location place = removals.resolve(folder);
    if (staging.targetFolders().contains(place)) {
      throw Condition.UNSUPPORTED_OVERWRITE.error(
          "The statement would overwrite %s, where it has itself just written. Split it in two.",
          folder);
    }
    removals.clear(folder, place, canonical(spared));
  }

  /** Deletes a folder with its content, but for what is spared. Of a link, only the link goes. */
  public synchronized void remove(Location folder, Collection<Location> spared) throws IOException {
    Location place = unfollowed(folder);
    if (place.equals(storage.canonical(folder))) {
      access.checkOverwrite(folder);
      removals.removeIfEmpty(place);
    } else {
      access.checkWrite(folder.parent());
    }
    removals.clear(folder, place, canonical(spared));
  }

  /** Deletes a folder, if the rest of the commit leaves it empty. */
  public synchronized void removeIfEmpty(Location folder) throws IOException {
    access.checkOverwrite(folder);
    removals.removeIfEmpty(removals.resolve(folder));
  }

  /**
   * Moves a folder to a place that is free or an empty folder, and whose parent exists or is
   * staged.
   */
  public synchronized void move(Location from, Location to) throws IOException {
    access.checkOverwrite(from);
    access.checkWrite(to);
    moves.add(new Step.Move(unfollowed(from), storage.canonical(to)));
    removals.removeIfEmpty(unfollowed(from));
  }

  public synchronized void change(Change change) {
    changes.add(change);
  }

  /**
   * Makes the change durable and visible. After an exception nothing has changed, unless it is
   * COMMIT_UNFINISHED. All that the statement has read is let go of.
   */
  public synchronized void finish() throws IOException {
    snapshot.close();
    staging.sync();
    Set<Location> deleted = removals.list(staging);
    Preflight.check(storage, staging.targetFolders(), deleted, moves);
    List<Step> steps = steps(deleted);
    if (steps.isEmpty() && changes.isEmpty()) {
      return;
    }
    Places removed = new Places(deleted);
    moves.forEach(move -> removed.add(move.source()));
    try (Gate.Publish publish =
        warehouse.gate().enter(lock.places(), removed, snapshot.cancellation())) {
      snapshot.cancellation().check();
      if (steps.isEmpty()) {
        warehouse.metastore().apply(changes);
      } else {
        pastReturn = true;
        warehouse.journal().commit(new JournalEntry(id, steps), changes, publish::close);
      }
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (!pastReturn && !staging.discards().isEmpty()) {
        pastReturn = true;
        warehouse.journal().abandon(new JournalEntry(id, staging.discards()));
      }
    } finally {
      lock.close();
    }
  }

  private List<Step> steps(Set<Location> deleted) {
    List<Step> steps = new ArrayList<>();
    deleted.stream().filter(place -> !isAboveMove(place)).map(Step.Delete::new).forEach(steps::add);
    steps.addAll(staging.moves());
    steps.addAll(moves);
    deleted.stream().filter(this::isAboveMove).map(Step.Delete::new).forEach(steps::add);
    steps.addAll(staging.discards());
    return steps;
  }

  /** The canonical place of a folder's entry, which may itself be a link. */
  private Location unfollowed(Location folder) throws IOException {
    return storage.canonical(folder.parent()).resolve(folder.name());
  }

  private Places canonical(Collection<Location> paths) {
    return new Places(paths.stream().map(warehouse::canonical).toList());
  }

  private boolean isAboveMove(Location folder) {
    return moves.stream().anyMatch(move -> move.source().isWithin(folder));
  }

  private static Places collect(Warehouse warehouse, Consumer<Targets> targets) {
    Targets collected = new Targets(warehouse);
    targets.accept(collected);
    return collected.places();
  }
}
