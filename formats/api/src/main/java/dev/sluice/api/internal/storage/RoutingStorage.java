package dev.sluice.api.internal.storage;

import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** This machine's disks and all else. Local work never loads the code for remote storage. */
public final class RoutingStorage implements Storage, Closeable {
  private final Storage local = new LocalStorage();
  private @Nullable RemoteStorage remote;

  /** Uses the remote storage on the class path, once a URL needs it. */
  public RoutingStorage() {}

  public RoutingStorage(RemoteStorage remote) {
    this.remote = remote;
  }

  @Override
  public Optional<FileEntry> stat(Location location) throws IOException {
    return of(location).stat(location);
  }

  @Override
  public List<FileEntry> list(Location folder) throws IOException {
    return of(folder).list(folder);
  }

  @Override
  public List<FileEntry> tree(Location top) throws IOException {
    return of(top).tree(top);
  }

  @Override
  public Location canonical(Location location) throws IOException {
    return location.isLocal() ? local.canonical(location) : location;
  }

  @Override
  public boolean isWritable(Location folder) throws IOException {
    return of(folder).isWritable(folder);
  }

  @Override
  public SeekableByteChannel open(Location file) throws IOException {
    return of(file).open(file);
  }

  @Override
  public OutputStream create(Location file) throws IOException {
    return of(file).create(file);
  }

  @Override
  public void createFolders(Location folder) throws IOException {
    of(folder).createFolders(folder);
  }

  @Override
  public void move(Location from, Location to) throws IOException {
    if (!from.root().equals(to.root())) {
      throw new FileSystemException(from.toString(), to.toString(), "They are on two file systems");
    }
    of(from).move(from, to);
  }

  @Override
  public boolean link(Location existing, Location link) throws IOException {
    return existing.root().equals(link.root()) && of(existing).link(existing, link);
  }

  @Override
  public void delete(Location location) throws IOException {
    of(location).delete(location);
  }

  @Override
  public void sync(Location location) throws IOException {
    of(location).sync(location);
  }

  @Override
  public synchronized void close() throws IOException {
    if (remote != null) {
      remote.close();
    }
  }

  private Storage of(Location location) throws IOException {
    return location.isLocal() ? local : remote(location);
  }

  private synchronized Storage remote(Location location) throws IOException {
    if (remote == null) {
      remote =
          ServiceLoader.load(RemoteStorage.class, RemoteStorage.class.getClassLoader())
              .findFirst()
              .orElseThrow(() -> new IOException("Nothing on the class path reads " + location));
    }
    return remote;
  }
}
