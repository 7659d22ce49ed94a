package dev.sluice.api.internal.storage;

import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.Optional;

/** A file system. Safe for many threads. No change is durable before {@link #sync}. */
public interface Storage {
  /** Empty if nothing is there. */
  Optional<FileEntry> stat(Location location) throws IOException;

  /** The entries directly in a folder, by name. Throws {@link NoSuchFileException} without it. */
  List<FileEntry> list(Location folder) throws IOException;

  /**
   * A place and all that lies below it, each folder after its content; empty if nothing is there. A
   * link is not followed, and counts as a file.
   */
  List<FileEntry> tree(Location top) throws IOException;

  /** The one name of a place that links give several. The place need not exist. */
  Location canonical(Location location) throws IOException;

  /** Whether entries can be added to an existing folder, and removed from it. */
  boolean isWritable(Location folder) throws IOException;

  /** Opens a file for reading. Throws {@link NoSuchFileException} without it. */
  SeekableByteChannel open(Location file) throws IOException;

  /** Creates a file in an existing folder, and never replaces one. The stream is not buffered. */
  OutputStream create(Location file) throws IOException;

  /** Creates a folder and its parents, where they are missing. */
  void createFolders(Location folder) throws IOException;

  /**
   * Moves a file or folder atomically, and never replaces one. After an error, exactly one of the
   * two places holds the data; on an object store, at least one holds each file.
   */
  void move(Location from, Location to) throws IOException;

  /** Gives a file a second name, and returns false where the storage cannot. */
  boolean link(Location existing, Location link) throws IOException;

  /**
   * Deletes a file, a link or an empty folder. Nothing being there is no error; a folder with
   * content is a {@link DirectoryNotEmptyException}.
   */
  void delete(Location location) throws IOException;

  /** Makes the content of a file, or the entries of a folder, survive a power cut. */
  void sync(Location location) throws IOException;
}
