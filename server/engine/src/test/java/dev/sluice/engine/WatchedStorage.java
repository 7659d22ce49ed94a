package dev.sluice.engine;

import dev.sluice.api.internal.storage.LocalStorage;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The local disks, noting what is read and letting a test step in before each file is opened. */
public final class WatchedStorage implements Storage {
  private final Storage disk = new LocalStorage();
  private final Map<Location, Location> linked = new ConcurrentHashMap<>();
  private final Set<Location> touched = ConcurrentHashMap.newKeySet();
  private final Set<Location> opened = ConcurrentHashMap.newKeySet();
  private final Set<Location> listed = ConcurrentHashMap.newKeySet();
  private volatile Hook beforeOpen = file -> {};

  /** Is given the file under the name that the user knows. */
  public interface Hook {
    void accept(Location file) throws IOException;
  }

  public void beforeOpen(Hook hook) {
    beforeOpen = hook;
  }

  public void reset() {
    touched.clear();
    opened.clear();
    listed.clear();
    beforeOpen = file -> {};
  }

  /** The files that were opened here, or pinned so that DuckDB could open them. */
  public Set<Location> touched() {
    return touched;
  }

  /** The files that Java opened. */
  public Set<Location> opened() {
    return opened;
  }

  public Set<Location> listed() {
    return listed;
  }

  @Override
  public SeekableByteChannel open(Location file) throws IOException {
    Location original = linked.getOrDefault(file, file);
    touched.add(original);
    opened.add(original);
    beforeOpen.accept(original);
    return disk.open(file);
  }

  @Override
  public boolean link(Location existing, Location link) throws IOException {
    linked.put(link, existing);
    touched.add(existing);
    return disk.link(existing, link);
  }

  @Override
  public List<FileEntry> list(Location folder) throws IOException {
    listed.add(folder);
    return disk.list(folder);
  }

  @Override
  public Optional<FileEntry> stat(Location location) throws IOException {
    return disk.stat(location);
  }

  @Override
  public List<FileEntry> tree(Location top) throws IOException {
    return disk.tree(top);
  }

  @Override
  public Location canonical(Location location) throws IOException {
    return disk.canonical(location);
  }

  @Override
  public boolean isWritable(Location folder) throws IOException {
    return disk.isWritable(folder);
  }

  @Override
  public OutputStream create(Location file) throws IOException {
    return disk.create(file);
  }

  @Override
  public void createFolders(Location folder) throws IOException {
    disk.createFolders(folder);
  }

  @Override
  public void move(Location from, Location to) throws IOException {
    disk.move(from, to);
  }

  @Override
  public void delete(Location location) throws IOException {
    disk.delete(location);
  }

  /** These tests cut no power, and are quicker without. */
  @Override
  public void sync(Location location) {}
}
