package dev.sluice.formats.hadoop;

import dev.sluice.api.internal.storage.RemoteStorage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import java.io.FileNotFoundException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options.Rename;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathIsNotEmptyDirectoryException;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.permission.FsAction;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.ipc.RemoteException;
import org.apache.hadoop.security.AccessControlException;
import org.apache.hadoop.util.functional.FutureIO;

/**
 * Storage through Hadoop's {@code FileSystem}. It has no links. On an object store a move is a copy
 * and a delete, so a failed one can leave a file in both places, and a folder partly moved.
 */
public final class HadoopStorage implements RemoteStorage {
  private static final int MOVE_LOCKS = 64;

  private final FileSystems fileSystems;
  private final List<Object> moveLocks = Stream.generate(Object::new).limit(MOVE_LOCKS).toList();

  public HadoopStorage() {
    this(FileSystems.siteConfiguration());
  }

  public HadoopStorage(Configuration configuration) {
    this.fileSystems = new FileSystems(configuration);
  }

  @FunctionalInterface
  private interface Call<T> {
    T on(FileSystem fileSystem, Path path) throws IOException;
  }

  @Override
  public Optional<FileEntry> stat(Location location) throws IOException {
    try {
      return Optional.of(entry(location, call(location, FileSystem::getFileStatus)));
    } catch (NoSuchFileException | NotDirectoryException absent) {
      return Optional.empty();
    }
  }

  @Override
  public List<FileEntry> list(Location folder) throws IOException {
    List<FileEntry> entries = new ArrayList<>();
    for (FileStatus status : call(folder, (fileSystem, path) -> fileSystem.listStatus(path))) {
      // Hadoop lists a file as itself.
      if (status.getPath().toUri().getPath().equals(folder.path())) {
        throw new NotDirectoryException(folder.toString());
      }
      entries.add(entry(folder.resolve(status.getPath().getName()), status));
    }
    entries.sort(Comparator.comparing(FileEntry::location));
    return entries;
  }

  @Override
  public List<FileEntry> tree(Location top) throws IOException {
    List<FileEntry> entries = new ArrayList<>();
    Optional<FileEntry> first = stat(top);
    if (first.isPresent()) {
      collect(first.get(), entries);
    }
    return entries;
  }

  @Override
  public Location canonical(Location location) {
    return location;
  }

  /** An object store cannot tell beforehand. */
  @Override
  public boolean isWritable(Location folder) throws IOException {
    try {
      return call(
          folder,
          (fileSystem, path) -> {
            if (fileSystem instanceof DistributedFileSystem hdfs) {
              hdfs.access(path, FsAction.WRITE);
            }
            return true;
          });
    } catch (AccessDeniedException | NoSuchFileException refused) {
      return false;
    }
  }

  @Override
  public SeekableByteChannel open(Location file) throws IOException {
    return call(
        file,
        (fileSystem, path) -> {
          FileStatus status = fileSystem.getFileStatus(path);
          FSDataInputStream stream =
              FutureIO.awaitFuture(fileSystem.openFile(path).withFileStatus(status).build());
          return new StreamChannel(stream, status.getLen());
        });
  }

  /** The content is durable once the stream is closed. */
  @Override
  public OutputStream create(Location file) throws IOException {
    FSDataOutputStream stream = call(file, (fileSystem, path) -> fileSystem.create(path, false));
    return new FilterOutputStream(stream) {
      private boolean isClosed;

      @Override
      public void write(byte[] bytes, int start, int length) throws IOException {
        stream.write(bytes, start, length);
      }

      @Override
      public void close() throws IOException {
        try (stream) {
          if (!isClosed && stream.hasCapability(StreamCapabilities.HSYNC)) {
            stream.hsync();
          }
        } finally {
          isClosed = true;
        }
      }
    };
  }

  @Override
  public void createFolders(Location folder) throws IOException {
    if (!call(folder, (fileSystem, path) -> fileSystem.mkdirs(path))) {
      throw new FileSystemException(folder.toString(), null, "The folder could not be made");
    }
  }

  /** Hadoop would move a folder into a target that exists, so moves to one target take turns. */
  @Override
  public void move(Location from, Location to) throws IOException {
    synchronized (moveLocks.get(Math.floorMod(to.hashCode(), MOVE_LOCKS))) {
      if (stat(to).isPresent()) {
        throw new FileAlreadyExistsException(to.toString());
      }
      boolean moved =
          call(
              from,
              (fileSystem, path) -> {
                if (fileSystem instanceof DistributedFileSystem hdfs) {
                  hdfs.rename(path, path(to), Rename.NONE);
                  return true;
                }
                return fileSystem.rename(path, path(to));
              });
      if (!moved) {
        throw new FileSystemException(from.toString(), to.toString(), "It could not be moved");
      }
    }
  }

  @Override
  public boolean link(Location existing, Location link) {
    return false;
  }

  @Override
  public void delete(Location location) throws IOException {
    boolean deleted = call(location, (fileSystem, path) -> fileSystem.delete(path, false));
    if (!deleted && stat(location).isPresent()) {
      throw new FileSystemException(location.toString(), null, "It could not be deleted");
    }
  }

  /** These stores make a change durable before they confirm it. */
  @Override
  public void sync(Location location) {}

  @Override
  public void close() {
    fileSystems.close();
  }

  private void collect(FileEntry entry, List<FileEntry> into) throws IOException {
    if (entry.isFolder()) {
      for (FileEntry child : list(entry.location())) {
        collect(child, into);
      }
    }
    into.add(entry);
  }

  /** Runs a call, and turns its failures into those of {@code java.nio}, which name the place. */
  private <T> T call(Location location, Call<T> call) throws IOException {
    FileSystem fileSystem = fileSystems.of(location);
    try {
      return call.on(fileSystem, path(location));
    } catch (IOException | RuntimeException e) {
      Exception failure = e instanceof RemoteException remote ? remote.unwrapRemoteException() : e;
      FileSystemException translated = translate(failure, location.toString());
      translated.initCause(failure);
      throw translated;
    }
  }

  private static FileSystemException translate(Exception failure, String place) {
    if (failure instanceof FileNotFoundException) {
      return new NoSuchFileException(place);
    }
    if (failure instanceof org.apache.hadoop.fs.FileAlreadyExistsException) {
      return new FileAlreadyExistsException(place);
    }
    if (failure instanceof PathIsNotEmptyDirectoryException) {
      return new DirectoryNotEmptyException(place);
    }
    if (failure instanceof ParentNotDirectoryException) {
      return new NotDirectoryException(place);
    }
    String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return failure instanceof AccessControlException || failure instanceof AccessDeniedException
        ? new AccessDeniedException(place, null, reason)
        : new FileSystemException(place, null, reason);
  }

  /** This constructor takes the path as it is, where the others would parse it. */
  private static Path path(Location location) {
    URI root = URI.create(location.root() + "/");
    return new Path(root.getScheme(), root.getAuthority(), location.path());
  }

  private static FileEntry entry(Location location, FileStatus status) {
    return new FileEntry(
        location,
        status.isDirectory() ? FileEntry.Kind.FOLDER : FileEntry.Kind.FILE,
        status.getLen(),
        Instant.ofEpochMilli(status.getModificationTime()));
  }
}
