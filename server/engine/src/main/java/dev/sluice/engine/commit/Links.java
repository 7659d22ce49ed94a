package dev.sluice.engine.commit;

import dev.sluice.api.internal.storage.Failures;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Second names for the files that queries are reading, so that a commit can delete the first.
 * Queries of the same file share a link, and it has the same name each time, which lets caches by
 * path work.
 */
final class Links {
  private static final Logger LOG = LoggerFactory.getLogger(Links.class);

  private final Storage storage;
  private final Location folder;
  private final Map<Location, Integer> users = new HashMap<>();

  /** Starts without the links that an earlier process left. */
  Links(Storage storage, Location folder) throws IOException {
    this.storage = storage;
    this.folder = folder;
    for (FileEntry entry : storage.tree(folder)) {
      storage.delete(entry.location());
    }
    storage.createFolders(folder);
  }

  /** Empty if the file cannot be linked, as on another file system or a full disk. */
  Optional<Location> acquire(FileEntry file) {
    String identity = file.location() + "\n" + file.length() + "\n" + file.modified();
    Location link =
        folder.resolve(
            UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8)).toString());
    synchronized (this) {
      if (!users.containsKey(link) && !create(file.location(), link)) {
        return Optional.empty();
      }
      users.merge(link, 1, Integer::sum);
    }
    return Optional.of(link);
  }

  synchronized void release(Location link) {
    if (users.merge(link, -1, Integer::sum) > 0) {
      return;
    }
    users.remove(link);
    try {
      storage.delete(link);
    } catch (IOException e) {
      LOG.warn("A link stays until the next start: {}", Failures.describe(e));
    }
  }

  private boolean create(Location file, Location link) {
    try {
      return storage.link(file, link);
    } catch (IOException e) {
      return false;
    }
  }
}
