package dev.sluice.engine.commit;

import dev.sluice.api.internal.layout.FileNames;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.metastore.Step;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Carries out the steps of one journal entry. Any of its work can be cut short and done again. */
final class Publisher {
  private final Storage storage;
  private final List<Step> steps;
  private final Set<Location> changedFolders = Collections.synchronizedSet(new LinkedHashSet<>());

  Publisher(Storage storage, List<Step> steps) {
    this.storage = storage;
    this.steps = steps;
  }

  /** Makes the change visible. */
  void publish() throws IOException {
    SideBySide.deepestFirst(
        deletions(steps.stream().takeWhile(Step.Delete.class::isInstance)), this::delete);
    Set<Location> emptied =
        new LinkedHashSet<>(deletions(steps.stream().dropWhile(Step.Delete.class::isInstance)));
    for (Step step : steps) {
      if (step instanceof Step.Move move) {
        List<Location> merged = move(move);
        if (!steps.contains(new Step.Discard(move.source()))) {
          emptied.addAll(merged);
        }
      }
    }
    if (!emptied.isEmpty()) {
      // The deletion of a folder must not outlive the move that emptied it.
      sync();
      SideBySide.deepestFirst(emptied, this::delete);
    }
    restoreFolders();
  }

  /** Makes all that has been done so far survive a power cut. */
  void sync() throws IOException {
    SideBySide.forEach(changedFolders, this::syncIfPresent);
    changedFolders.clear();
  }

  /** Removes the staging folders. What was published must have been synced. */
  void discard() throws IOException {
    for (Step step : steps) {
      if (step instanceof Step.Discard) {
        SideBySide.deepestFirst(
            storage.tree(step.target()).stream().map(FileEntry::location).toList(),
            storage::delete);
        changedFolders.add(step.target().parent());
      }
    }
    sync();
  }

  private static List<Location> deletions(Stream<Step> steps) {
    return steps.filter(Step.Delete.class::isInstance).map(Step::target).toList();
  }

  /** On an object store, a folder vanishes if the deletion of its last object is cut short. */
  private void restoreFolders() throws IOException {
    List<Location> deleted =
        deletions(steps.stream()).stream().filter(place -> !place.isLocal()).toList();
    Places gone = new Places(deleted);
    SideBySide.forEach(
        deleted.stream()
            .map(Location::parent)
            .distinct()
            .filter(folder -> !gone.covers(folder))
            .toList(),
        storage::createFolders);
  }

  private void syncIfPresent(Location folder) throws IOException {
    try {
      storage.sync(folder);
    } catch (NoSuchFileException expected) {
      // An earlier attempt has deleted it.
    }
  }

  private void delete(Location target) throws IOException {
    try {
      storage.delete(target);
      changedFolders.remove(target);
    } catch (DirectoryNotEmptyException expected) {
      // It holds something that is not this commit's to delete.
    }
    changedFolders.add(target.parent());
  }

  /**
   * Merges a folder whose target exists into it, a level at a time and the success markers last.
   * Gives the folders that are thereby left empty.
   */
  private List<Location> move(Step.Move move) throws IOException {
    Set<Location> pending = ConcurrentHashMap.newKeySet();
    pending.add(move.source());
    List<Location> merged = Collections.synchronizedList(new ArrayList<>());
    while (!pending.isEmpty()) {
      List<Location> data =
          pending.stream()
              .filter(source -> !source.name().equals(FileNames.SUCCESS))
              .sorted()
              .toList();
      SideBySide.forEach(
          data.isEmpty() ? List.copyOf(pending) : data,
          source -> {
            pending.remove(source);
            if (!move(source, move.target().resolve(source.relativeTo(move.source())))) {
              storage.list(source).forEach(entry -> pending.add(entry.location()));
              merged.add(source);
            }
          });
    }
    return merged;
  }

  /** False for a folder whose target exists. */
  private boolean move(Location source, Location target) throws IOException {
    // Also when an earlier attempt has done the move, for it may not have lived to sync it.
    changedFolders.add(target.parent());
    Optional<FileEntry> moved = storage.stat(source);
    if (moved.isEmpty() && storage.stat(target).isEmpty()) {
      // A volume that is not mounted must not pass for work that is done.
      throw new NoSuchFileException(target.toString());
    }
    if (moved.isEmpty() || moveWhole(source, target)) {
      return true;
    }
    if (!moved.get().isFolder()) {
      // An object store moves by copying, and an earlier attempt may have ended before the delete.
      if (!source.isLocal()
          && storage
              .stat(target)
              .filter(copy -> copy.length() == moved.get().length())
              .isPresent()) {
        storage.delete(source);
      }
      return true;
    }
    changedFolders.add(target);
    return false;
  }

  /** False if the target exists. Another commit may make a folder that both need at any moment. */
  private boolean moveWhole(Location source, Location target) throws IOException {
    if (storage.stat(target).isPresent()) {
      return false;
    }
    try {
      storage.move(source, target);
      return true;
    } catch (IOException e) {
      if (storage.stat(target).isEmpty()) {
        throw e;
      }
      return false;
    }
  }
}
