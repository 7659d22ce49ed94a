package dev.sluice.metastore;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.storage.LocalStorage;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The folder of a metastore, held by one process. The format version is a plain file in it, because
 * Derby changes a database merely by opening it, and a newer one must be left as it is.
 */
final class MetastoreFolder implements Closeable {
  /**
   * Closing any channel of a file drops all of a process's locks on it, so none is opened twice.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final FileChannel lock;

  private MetastoreFolder(Path folder, FileChannel lock) {
    this.folder = folder;
    this.lock = lock;
  }

  static MetastoreFolder hold(Path folder, Location warehouse) throws IOException {
    Path real = Files.createDirectories(folder).toRealPath();
    if (!HELD.add(real)) {
      throw inUse(warehouse);
    }
    try {
      FileChannel channel =
          FileChannel.open(
              real.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!tryLock(channel)) {
        channel.close();
        throw inUse(warehouse);
      }
      return new MetastoreFolder(real, channel);
    } catch (IOException | RuntimeException e) {
      HELD.remove(real);
      throw e;
    }
  }

  Path database() {
    return folder.resolve("derby");
  }

  /** Whether a database has been made here. One whose making was cut short does not count. */
  boolean hasDatabase() {
    return Files.exists(database()) && !Files.exists(creationMarker());
  }

  /** Whether a database was once made here, and is gone, as after an incomplete restore. */
  boolean hasLostDatabase() throws IOException {
    return version() > 0 && !Files.exists(database()) && !Files.exists(creationMarker());
  }

  /** The version on record, or 0. */
  int version() throws IOException {
    Path file = folder.resolve("format-version");
    try {
      return Files.exists(file) ? Integer.parseInt(Files.readString(file).trim()) : 0;
    } catch (NumberFormatException e) {
      throw new IOException(file + " does not hold a number", e);
    }
  }

  void recordVersion(int version) throws IOException {
    Path draft = folder.resolve("format-version.new");
    Files.writeString(draft, version + "\n");
    sync(draft);
    Files.move(draft, folder.resolve("format-version"), StandardCopyOption.ATOMIC_MOVE);
    sync(folder);
  }

  /** Marks the database as unfinished, and removes what an earlier attempt left. */
  void beginCreation() throws IOException {
    closeToOthers();
    Files.writeString(creationMarker(), "");
    sync(folder);
    Storage storage = new LocalStorage();
    for (FileEntry entry : storage.tree(Location.of(database()))) {
      storage.delete(entry.location());
    }
  }

  /** Derby syncs its files and not their folders, nor those above, which may be as new. */
  void endCreation() throws IOException {
    for (FileEntry entry : new LocalStorage().tree(Location.of(database()))) {
      if (entry.isFolder()) {
        sync(entry.location().toPath());
      }
    }
    Files.delete(creationMarker());
    for (Path above = folder; above != null && Files.isWritable(above); above = above.getParent()) {
      sync(above);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      lock.close();
    } finally {
      HELD.remove(folder);
    }
  }

  /** The options of a table can hold a password. */
  private void closeToOthers() {
    try {
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    } catch (IOException | UnsupportedOperationException expected) {
      // Windows and some mounted volumes have no such permissions.
    }
  }

  private Path creationMarker() {
    return folder.resolve("creating");
  }

  private static void sync(Path path) throws IOException {
    new LocalStorage().sync(Location.of(path));
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldByAnotherClassLoader) {
      return false;
    }
  }

  private static SluiceException inUse(Location warehouse) {
    return Condition.WAREHOUSE_IN_USE.error(
        "The warehouse %s is in use by another Sluice. Connect to that server, stop it, or choose"
            + " another warehouse.",
        warehouse);
  }
}
