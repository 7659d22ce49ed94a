package dev.sluice.engine.commit;

import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * What a commit deletes. The journal names each file, so a repeat can touch no file that came
 * later.
 */
final class Removals {
  /** All below a folder but what is spared. Both are canonical. */
  private record Clearing(Location folder, Places spared) {}

  private final Storage storage;

  /** By the path that the statement used, which may lead through links. */
  private final Map<Location, Clearing> clearings = new LinkedHashMap<>();

  private final Set<Location> goingIfEmpty = new LinkedHashSet<>();

  Removals(Storage storage) {
    this.storage = storage;
  }

  /** Clears a canonical place, which the statement knows as {@code path}. */
  void clear(Location path, Location place, Places spared) {
    clearings.put(path, new Clearing(place, spared));
  }

  void removeIfEmpty(Location place) {
    goingIfEmpty.add(place);
  }

  /** Where a path will lead after the commit. Links below a cleared folder are gone by then. */
  Location resolve(Location path) throws IOException {
    for (Location above = path; !above.path().equals("/"); above = above.parent()) {
      Clearing clearing = clearings.get(above);
      if (clearing != null) {
        return clearing.folder().resolve(path.relativeTo(above));
      }
    }
    return storage.canonical(path);
  }

  /** The files and folders to delete. */
  Set<Location> list(Staging staging) throws IOException {
    Set<Location> files = new LinkedHashSet<>();
    Set<Location> folders = new LinkedHashSet<>();
    for (Clearing clearing : clearings.values()) {
      for (FileEntry entry : storage.tree(clearing.folder())) {
        Location location = entry.location();
        if (staging.contains(location)
            || clearing.spared().overlaps(location)
            || staging.keepsMarker(location)) {
          continue;
        }
        if (!entry.isFolder()) {
          files.add(location);
        } else if (!location.equals(clearing.folder())) {
          folders.add(location);
        }
      }
    }
    for (Location folder : goingIfEmpty) {
      boolean isLink = !storage.canonical(folder).equals(folder);
      if (!isLink && storage.stat(folder).filter(FileEntry::isFolder).isPresent()) {
        folders.add(folder);
      }
    }
    folders.removeAll(staging.targetFolders());
    files.addAll(folders);
    return files;
  }
}
