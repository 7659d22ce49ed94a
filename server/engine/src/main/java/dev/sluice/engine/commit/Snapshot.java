package dev.sluice.engine.commit;

import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.metastore.Partition;
import dev.sluice.metastore.Relation;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One version of all that a statement reads. Safe for many threads.
 *
 * <p>While the statement is planned, it asks here for tables and partitions, holds each other path
 * before it lists it, and pins the files that it will read. Nothing of that can change until {@link
 * #endPlanning}, and the pinned files stay until {@link #close}. After either, it may be used
 * again.
 */
public final class Snapshot implements AutoCloseable {
  private final Warehouse warehouse;
  private final Cancellation cancellation;
  private final Gate.Reader reader;
  private final Map<FileEntry, Location> links = new HashMap<>();
  private final Set<Location> unlinkedFolders = new HashSet<>();
  private final AtomicInteger queriesLeft = new AtomicInteger();

  Snapshot(Warehouse warehouse, Cancellation cancellation) {
    this.warehouse = warehouse;
    this.cancellation = cancellation;
    this.reader = warehouse.gate().new Reader(cancellation);
  }

  /** A table or view. A table's folder is held. */
  public Optional<Relation> relation(TableName name) {
    reader.hold(Places.of(name));
    Optional<Relation> relation = warehouse.metastore().relation(name);
    if (relation.orElse(null) instanceof Table table) {
      table.source().location().ifPresent(this::hold);
    }
    return relation;
  }

  /**
   * What {@link Metastore#partitions} gives, for a table from this snapshot. Their folders are
   * held.
   */
  public List<Partition> partitions(Table table, List<ColumnFilter> filters) {
    List<Partition> partitions = warehouse.metastore().partitions(table, filters);
    partitions.forEach(partition -> partition.location().ifPresent(this::hold));
    return partitions;
  }

  /** Keeps a file, a folder with all below it, or whatever a glob matches, as it is. */
  public void hold(Location path) {
    Location place = warehouse.placeOf(path);
    reader.hold(place);
    warehouse.journal().settle(new Places(List.of(place)));
  }

  /** Keeps a file readable. It must have been listed in a place that is held. */
  public synchronized PinnedFile pin(FileEntry file) {
    Location link = links.get(file);
    Location folder = file.location().parent();
    if (link == null && !unlinkedFolders.contains(folder)) {
      link = warehouse.links().acquire(file).orElse(null);
      if (link == null) {
        unlinkedFolders.add(folder);
        reader.keep(warehouse.canonical(folder));
      } else {
        links.put(file, link);
      }
    }
    return new PinnedFile(file, link == null ? file.location() : link, warehouse.storage());
  }

  /** Makes so many queries see one version. Commits then wait until the last is planned. */
  public void expectQueries(int count) {
    queriesLeft.set(count);
  }

  /** Lets commits go on. Call it as soon as every file of a query is pinned. */
  public void endPlanning() {
    if (queriesLeft.decrementAndGet() <= 0) {
      reader.endPlanning();
    }
  }

  @Override
  public synchronized void close() {
    reader.leave();
    queriesLeft.set(0);
    links.values().forEach(warehouse.links()::release);
    links.clear();
    unlinkedFolders.clear();
  }

  Warehouse warehouse() {
    return warehouse;
  }

  Cancellation cancellation() {
    return cancellation;
  }
}
