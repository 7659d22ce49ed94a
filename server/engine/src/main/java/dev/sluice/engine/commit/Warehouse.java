package dev.sluice.engine.commit;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.storage.Failures;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.Location;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.metastore.Metastore;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An open warehouse: its metastore, and the locks and links that its statements share. */
public final class Warehouse implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Pattern GLOB = Pattern.compile("[*?\\[{\\\\]");

  private final Location location;
  private final Storage storage;
  private final Metastore metastore;
  private final Journal journal;
  private final Links links;
  private final Gate gate;
  private final WriteLocks writeLocks = new WriteLocks();

  private Warehouse(Location location, Storage storage, Metastore metastore, Duration patience)
      throws IOException {
    this.location = location;
    this.storage = storage;
    this.metastore = metastore;
    this.journal = new Journal(metastore, storage);
    this.links =
        new Links(storage, Location.of(internalFolder(location.toPath())).resolve("links"));
    this.gate = new Gate(patience);
  }

  /** Opens a warehouse, or starts one, and finishes or discards the commits that were cut short. */
  public static Warehouse open(Path folder, Storage storage) {
    return open(folder, storage, PATIENCE);
  }

  static Warehouse open(Path folder, Storage storage, Duration patience) {
    try {
      Location location = storage.canonical(Location.of(folder));
      Metastore metastore =
          Metastore.open(internalFolder(location.toPath()).resolve("metastore"), location);
      try {
        Warehouse warehouse = new Warehouse(location, storage, metastore, patience);
        warehouse.journal.recover();
        return warehouse;
      } catch (IOException | RuntimeException e) {
        metastore.close();
        throw e;
      }
    } catch (IOException e) {
      throw Condition.METASTORE_FAILURE
          .error("The warehouse %s cannot be opened: %s", folder, Failures.describe(e))
          .causedBy(e);
    }
  }

  /** The folder of the engine's own files, which no statement may reach. */
  public static Path internalFolder(Path warehouse) {
    return warehouse.resolve(".sluice");
  }

  /** Where sorts and joins put what does not fit in memory. It is emptied at each start. */
  public static Path spillFolder(Path warehouse) {
    return internalFolder(warehouse).resolve("spill");
  }

  public Location location() {
    return location;
  }

  public Storage storage() {
    return storage;
  }

  /**
   * For reading the catalog as it is now. A query reads through a snapshot, and changes go through
   * a commit.
   */
  public Metastore metastore() {
    return metastore;
  }

  /** An empty snapshot, which costs nothing until it is used. */
  public Snapshot snapshot(Cancellation cancellation) {
    return new Snapshot(this, cancellation);
  }

  /**
   * A number that has grown by the time that a commit's files can be seen. A cached listing is no
   * newer.
   */
  public long version() {
    return journal.version();
  }

  @Override
  public void close() {
    metastore.close();
  }

  /** The one name of a place, whatever links lead there. */
  public Location canonical(Location path) {
    try {
      return storage.canonical(path);
    } catch (IOException e) {
      throw Condition.INVALID_LOCATION
          .error("The path %s cannot be followed: %s", path, Failures.describe(e))
          .causedBy(e);
    }
  }

  /** What to lock for a path: for a glob, the folder in which its matches lie. */
  Location placeOf(Location path) {
    Matcher glob = GLOB.matcher(path.path());
    return canonical(
        glob.find()
            ? new Location(
                path.root(), path.path().substring(0, path.path().lastIndexOf('/', glob.start())))
            : path);
  }

  Journal journal() {
    return journal;
  }

  Links links() {
    return links;
  }

  Gate gate() {
    return gate;
  }

  WriteLocks writeLocks() {
    return writeLocks;
  }
}
