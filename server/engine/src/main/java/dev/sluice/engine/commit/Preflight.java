package dev.sluice.engine.commit;

import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.metastore.Step;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NotDirectoryException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds, while a commit can still be given up, what would stop it once it no longer can. */
final class Preflight {
  private Preflight() {}

  static void check(
      Storage storage, Set<Location> stagedFolders, Set<Location> deleted, List<Step.Move> moves)
      throws IOException {
    Set<Location> changedFolders = new HashSet<>();
    Places going = new Places(deleted);
    for (Location folder : stagedFolders) {
      Optional<FileEntry> present = going.covers(folder) ? Optional.empty() : storage.stat(folder);
      if (present.isPresent() && !present.get().isFolder()) {
        throw new NotDirectoryException(folder.toString());
      }
      present.ifPresent(entry -> changedFolders.add(folder));
    }
    deleted.forEach(location -> changedFolders.add(location.parent()));
    for (Step.Move move : moves) {
      changedFolders.add(move.source().parent());
      if (!stagedFolders.contains(move.target().parent())) {
        changedFolders.add(move.target().parent());
      }
    }
    for (Location folder : changedFolders) {
      if (!storage.isWritable(folder)) {
        throw new AccessDeniedException(folder.toString());
      }
    }
  }
}
