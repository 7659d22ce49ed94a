package dev.sluice.api.internal.storage;

import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The disks of this machine, through {@code java.nio}. */
public final class LocalStorage implements Storage {
  private static final int MAX_LINKS = 40;

  @Override
  public Optional<FileEntry> stat(Location location) throws IOException {
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(location.toPath(), BasicFileAttributes.class);
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
    return Optional.of(entry(location, attributes));
  }

  @Override
  public List<FileEntry> list(Location folder) throws IOException {
    List<FileEntry> entries = new ArrayList<>();
    try (DirectoryStream<Path> children = Files.newDirectoryStream(folder.toPath())) {
      for (Path child : children) {
        stat(Location.of(child)).ifPresent(entries::add);
      }
    }
    entries.sort(Comparator.comparing(FileEntry::location));
    return entries;
  }

  @Override
  public List<FileEntry> tree(Location top) throws IOException {
    List<FileEntry> entries = new ArrayList<>();
    collect(top.toPath(), entries);
    return entries;
  }

  @Override
  public Location canonical(Location location) throws IOException {
    return Location.of(followLinks(location.toPath(), MAX_LINKS));
  }

  @Override
  public boolean isWritable(Location folder) {
    return Files.isWritable(folder.toPath());
  }

  @Override
  public SeekableByteChannel open(Location file) throws IOException {
    return FileChannel.open(file.toPath());
  }

  @Override
  public OutputStream create(Location file) throws IOException {
    return new WriteBehind(
        Files.newOutputStream(file.toPath(), StandardOpenOption.CREATE_NEW), () -> sync(file));
  }

  @Override
  public void createFolders(Location folder) throws IOException {
    Files.createDirectories(folder.toPath());
  }

  @Override
  public void move(Location from, Location to) throws IOException {
    // An atomic move replaces its target in silence.
    if (Files.exists(to.toPath(), LinkOption.NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(to.toString());
    }
    Files.move(from.toPath(), to.toPath(), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public boolean link(Location existing, Location link) throws IOException {
    try {
      // A second name for a symbolic link would lead elsewhere, or to nothing.
      Files.createLink(link.toPath(), existing.toPath().toRealPath());
      return true;
    } catch (NoSuchFileException | FileAlreadyExistsException e) {
      throw e;
    } catch (UnsupportedOperationException | FileSystemException e) {
      return false;
    }
  }

  @Override
  public void delete(Location location) throws IOException {
    Files.deleteIfExists(location.toPath());
  }

  @Override
  public void sync(Location location) throws IOException {
    Path path = location.toPath();
    // Windows cannot open a folder, and flushes only a file that is open for writing.
    boolean isWindows = File.separatorChar == '\\';
    if (isWindows && Files.isDirectory(path)) {
      return;
    }
    try (FileChannel channel =
        FileChannel.open(path, isWindows ? StandardOpenOption.WRITE : StandardOpenOption.READ)) {
      channel.force(true);
    }
  }

  private static FileEntry entry(Location location, BasicFileAttributes attributes) {
    FileEntry.Kind kind = attributes.isDirectory() ? FileEntry.Kind.FOLDER : FileEntry.Kind.FILE;
    return new FileEntry(
        location, kind, attributes.size(), attributes.lastModifiedTime().toInstant());
  }

  private static void collect(Path path, List<FileEntry> entries) throws IOException {
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    } catch (NoSuchFileException e) {
      return;
    }
    if (attributes.isDirectory()) {
      try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
        for (Path child : children) {
          collect(child, entries);
        }
      }
    }
    entries.add(entry(Location.of(path), attributes));
  }

  /**
   * Like {@link Path#toRealPath}, for a path whose end, or whose link's target, may not exist yet.
   */
  private static Path followLinks(Path path, int linksLeft) throws IOException {
    Path parent = path.getParent();
    if (parent == null) {
      return path;
    }
    if (Files.exists(path)) {
      try {
        return path.toRealPath();
      } catch (NoSuchFileException e) {
        // It has just been deleted.
        return followLinks(parent, linksLeft).resolve(path.getFileName());
      }
    }
    Path resolved = followLinks(parent, linksLeft).resolve(path.getFileName());
    if (!Files.isSymbolicLink(resolved)) {
      return resolved;
    }
    if (linksLeft == 0) {
      throw new FileSystemLoopException(path.toString());
    }
    return followLinks(resolved.resolveSibling(Files.readSymbolicLink(resolved)), linksLeft - 1);
  }
}
