package dev.sluice.engine.scan;

import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.api.source.SourceContext;
import dev.sluice.engine.access.AccessPolicy;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.UserErrors;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What all the scans of an engine share: the storage, the reading threads and the caches. */
public final class Scanning implements AutoCloseable {
  private final Storage storage;
  private final AccessPolicy access;
  private final ReaderPool readers = new ReaderPool();
  private final Listings listings;
  private final Footers footers = new Footers();
  private final SchemaInference schemas = new SchemaInference();

  public Scanning(Storage storage, AccessPolicy access) {
    this.storage = storage;
    this.access = access;
    this.listings = new Listings(storage, access);
  }

  public Storage storage() {
    return storage;
  }

  public AccessPolicy access() {
    return access;
  }

  public Listings listings() {
    return listings;
  }

  /** The data files of each folder. Folders on other machines are listed side by side. */
  public List<List<FileEntry>> filesIn(List<Location> folders, Cancellation cancellation) {
    Function<Location, List<FileEntry>> list =
        folder -> {
          cancellation.check();
          try {
            return listings.files(folder);
          } catch (IOException e) {
            throw UserErrors.of(e);
          }
        };
    return folders.stream().allMatch(Location::isLocal)
        ? folders.stream().map(list).toList()
        : readers.mapRequests(folders, list);
  }

  ReaderPool readers() {
    return readers;
  }

  Footers footers() {
    return footers;
  }

  SchemaInference schemas() {
    return schemas;
  }

  /** Listed files as they are now, without those that have gone or that the options leave out. */
  List<FileEntry> current(List<FileEntry> listed, SourceContext context) {
    return readers.map(listed, this::current).stream()
        .flatMap(Optional::stream)
        .filter(FileOptions.filter(context))
        .toList();
  }

  private Optional<FileEntry> current(FileEntry listed) {
    try {
      // The listing of another machine's folder is never an old one.
      return listed.location().isLocal() ? listings.stat(listed.location()) : Optional.of(listed);
    } catch (IOException e) {
      throw UserErrors.of(e);
    }
  }

  /** Empties the caches. Only a change that kept both a file's size and its time needs this. */
  public void forget() {
    listings.forget();
    footers.forget();
    schemas.forget();
  }

  @Override
  public void close() {
    readers.close();
  }
}
