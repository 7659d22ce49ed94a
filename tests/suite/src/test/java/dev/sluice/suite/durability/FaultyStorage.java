package dev.sluice.suite.durability;

import dev.sluice.api.internal.storage.LocalStorage;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * The real disks, but for folders that are given to a {@link Disk}, and for the faults that are set
 * here.
 */
final class FaultyStorage implements Storage {
  private final Storage real = new LocalStorage();
  private final Map<Location, Disk> disks = new ConcurrentHashMap<>();
  private final Set<Location> readOnlyFolders = ConcurrentHashMap.newKeySet();
  private final AtomicInteger openFiles = new AtomicInteger();
  private final AtomicInteger mostOpenFiles = new AtomicInteger();
  private volatile Consumer<Location> onCreate = file -> {};

  Disk mount(Path emptyFolder) throws IOException {
    Disk disk = new Disk(real.canonical(Location.of(emptyFolder)));
    disks.put(disk.root(), disk);
    return disk;
  }

  /** Permissions would not do, since they do not bind the administrator. */
  void makeReadOnly(Path folder) {
    readOnlyFolders.add(Location.of(folder));
  }

  /** Runs an action, on the writer's thread, before each file is created. */
  void onCreate(Consumer<Location> action) {
    onCreate = action;
  }

  /** The most files that were being written at one time. */
  int mostOpenFiles() {
    return mostOpenFiles.get();
  }

  int openFiles() {
    return openFiles.get();
  }

  @Override
  public Optional<FileEntry> stat(Location location) throws IOException {
    return reading(location).stat(location);
  }

  @Override
  public List<FileEntry> list(Location folder) throws IOException {
    return reading(folder).list(folder);
  }

  @Override
  public List<FileEntry> tree(Location top) throws IOException {
    return reading(top).tree(top);
  }

  @Override
  public Location canonical(Location location) throws IOException {
    return real.canonical(location);
  }

  @Override
  public boolean isWritable(Location folder) throws IOException {
    return !readOnlyFolders.contains(folder) && reading(folder).isWritable(folder);
  }

  @Override
  public SeekableByteChannel open(Location file) throws IOException {
    return reading(file).open(file);
  }

  @Override
  public OutputStream create(Location file) throws IOException {
    onCreate.accept(file);
    change(file, () -> real.create(file).close(), disk -> disk.created(file, false));
    mostOpenFiles.accumulateAndGet(openFiles.incrementAndGet(), Math::max);
    return new OutputStream() {
      private boolean isClosed;

      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        change(
            file,
            () ->
                Files.write(
                    file.toPath(),
                    Arrays.copyOfRange(bytes, offset, offset + length),
                    StandardOpenOption.APPEND),
            disk -> {});
      }

      @Override
      public void close() {
        if (!isClosed) {
          isClosed = true;
          openFiles.decrementAndGet();
        }
      }
    };
  }

  @Override
  public synchronized void createFolders(Location folder) throws IOException {
    if (stat(folder).isEmpty()) {
      createFolders(folder.parent());
      change(folder, () -> real.createFolders(folder), disk -> disk.created(folder, true));
    }
  }

  @Override
  public void move(Location from, Location to) throws IOException {
    change(to, () -> real.move(from, to), disk -> disk.moved(from, to));
  }

  @Override
  public boolean link(Location existing, Location link) throws IOException {
    return reading(existing).link(existing, link);
  }

  @Override
  public void delete(Location location) throws IOException {
    reading(location);
    if (Files.exists(location.toPath(), LinkOption.NOFOLLOW_LINKS)) {
      change(location, () -> real.delete(location), disk -> disk.deleted(location));
    }
  }

  /** The real disk is not synced, for speed: a {@link Disk} decides what is lost. */
  @Override
  public void sync(Location location) throws IOException {
    if (stat(location).isEmpty()) {
      throw new NoSuchFileException(location.toString());
    }
    Optional<Disk> disk = diskOf(location);
    if (disk.isPresent()) {
      disk.get().run(() -> disk.get().synced(location));
    }
  }

  /** Tells a disk of a change. */
  @FunctionalInterface
  private interface Note {
    void on(Disk disk);
  }

  private void change(Location location, Volume.Operation operation, Note note) throws IOException {
    if (readOnlyFolders.contains(location.parent())) {
      throw new AccessDeniedException(location.toString());
    }
    Optional<Disk> disk = diskOf(location);
    if (disk.isEmpty()) {
      operation.run();
      return;
    }
    disk.get()
        .run(
            () -> {
              operation.run();
              note.on(disk.get());
            });
  }

  private Storage reading(Location location) throws IOException {
    Optional<Disk> disk = diskOf(location);
    if (disk.isPresent()) {
      disk.get().checkUp();
    }
    return real;
  }

  private Optional<Disk> diskOf(Location location) {
    for (Location above = location; !above.path().equals("/"); above = above.parent()) {
      if (disks.containsKey(above)) {
        return Optional.of(disks.get(above));
      }
    }
    return Optional.empty();
  }
}
