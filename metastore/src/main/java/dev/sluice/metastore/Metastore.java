package dev.sluice.metastore;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.storage.Failures;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.source.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The catalog and the commit journal of one warehouse. Safe for many threads. Definitions are also
 * held in memory, so only partitions and changes cost a trip to the database.
 *
 * <p>A read of partitions may see a change that is under way. The engine's locks keep the two
 * apart.
 */
public final class Metastore implements AutoCloseable {
  private final MetastoreFolder folder;
  private final Derby derby;
  private final Database defaultDatabase;
  private final StoredLocations locations;
  private final PartitionRows partitionRows;

  /** Null when they have to be read again: after a failed change, only the database knows them. */
  private volatile @Nullable Definitions definitions;

  private Metastore(
      MetastoreFolder folder, Location warehouse, List<Migrations.Migration> migrations) {
    this.folder = folder;
    this.derby = new Derby(folder, migrations);
    this.defaultDatabase =
        new Database(
            Database.DEFAULT,
            warehouse,
            new Details(Optional.of("default database"), Map.of(), "", Instant.EPOCH));
    this.locations = new StoredLocations(warehouse);
    this.partitionRows = new PartitionRows(locations);
  }

  /**
   * Opens the metastore in a folder, or starts an empty one there, for this process alone.
   *
   * @param warehouse where the database {@code default} keeps its tables
   */
  public static Metastore open(Path folder, Location warehouse) {
    return open(folder, warehouse, Migrations.ALL);
  }

  static Metastore open(Path path, Location warehouse, List<Migrations.Migration> migrations) {
    try {
      Metastore metastore =
          new Metastore(MetastoreFolder.hold(path, warehouse), warehouse, migrations);
      try {
        metastore.start(migrations.size());
        return metastore;
      } catch (IOException | RuntimeException e) {
        metastore.close();
        throw e;
      }
    } catch (IOException e) {
      throw Condition.METASTORE_FAILURE
          .error("The warehouse %s cannot be opened: %s", warehouse, Failures.describe(e))
          .causedBy(e);
    }
  }

  /** All databases, by name. */
  public List<Database> databases() {
    SortedMap<String, Database> all = new TreeMap<>(definitions().databases);
    all.putIfAbsent(Database.DEFAULT, defaultDatabase);
    return List.copyOf(all.values());
  }

  public Optional<Database> database(String name) {
    String folded = Names.fold(name);
    Database stored = definitions().databases.get(folded);
    return Optional.ofNullable(
        stored == null && folded.equals(Database.DEFAULT) ? defaultDatabase : stored);
  }

  /** All tables and views, by database and name. */
  public List<Relation> relations() {
    return definitions().relations.values().stream().map(Definitions.Stored::relation).toList();
  }

  /** The tables and views of one database, by name. */
  public List<Relation> relations(String database) {
    String folded = Names.fold(database);
    return relations().stream()
        .filter(relation -> relation.name().database().equals(folded))
        .toList();
  }

  public Optional<Relation> relation(TableName name) {
    return Optional.ofNullable(definitions().relations.get(name)).map(Definitions.Stored::relation);
  }

  /**
   * The partitions of a table that may pass all the filters, by path. Some that fail them can be
   * among them: only tests of integers, dates and strings in the first four columns narrow the
   * search.
   */
  public List<Partition> partitions(Table table, List<ColumnFilter> filters) {
    Definitions.Stored stored = definitions().relations.get(table.name());
    if (stored == null || !table.layout().isPartitioned()) {
      return List.of();
    }
    return derby.read(connection -> partitionRows.find(connection, stored.id(), table, filters));
  }

  /** The partitions of a table that have a location of their own. */
  public List<Partition> placedPartitions(Table table) {
    return table.layout().isPartitioned()
        ? placedPartitions().getOrDefault(table.name(), List.of())
        : List.of();
  }

  /** For each table that has some, the partitions with a location of their own. */
  public Map<TableName, List<Partition>> placedPartitions() {
    if (!derby.exists()) {
      return Map.of();
    }
    Map<Long, List<Partition>> byId = new HashMap<>();
    for (PartitionRows.Placed placed : derby.read(partitionRows::placed)) {
      byId.computeIfAbsent(placed.relation(), id -> new ArrayList<>()).add(placed.partition());
    }
    Map<TableName, List<Partition>> byName = new HashMap<>();
    definitions()
        .relations
        .forEach(
            (name, stored) ->
                Optional.ofNullable(byId.get(stored.id()))
                    .ifPresent(placed -> byName.put(name, placed)));
    return byName;
  }

  /** The commits that have work left. */
  public List<JournalEntry> journal() {
    if (!derby.exists()) {
      return List.of();
    }
    return derby.write(
        connection ->
            Derby.query(
                connection,
                "SELECT id, steps FROM journal",
                List.of(),
                row ->
                    new JournalEntry(
                        UUID.fromString(row.getString(1)),
                        documents().readSteps(row.getBytes(2)))));
  }

  /**
   * Makes all the changes, in order, in one durable transaction. After an exception they have all
   * been made or none has; reading tells which.
   */
  public synchronized void apply(List<Change> changes) {
    Definitions before = definitions();
    Definitions after = null;
    try {
      after =
          derby.write(
              connection ->
                  new Transaction(connection, documents(), partitionRows, before).apply(changes));
    } finally {
      definitions = after;
    }
  }

  @Override
  public synchronized void close() {
    derby.close();
    try {
      folder.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void start(int knownVersion) throws IOException {
    checkVersion(knownVersion);
    if (derby.exists()) {
      derby.migrate();
      checkVersion(knownVersion);
    } else if (folder.hasLostDatabase()) {
      throw Condition.METASTORE_FAILURE.error(
          "The catalog of the warehouse %s is missing from %s. Restore it from a back-up, or delete"
              + " the folder above it to start with an empty catalog.",
          locations.warehouse(), folder.database());
    }
    load();
  }

  private void checkVersion(int knownVersion) throws IOException {
    int version = folder.version();
    if (version > knownVersion) {
      throw Condition.WAREHOUSE_TOO_NEW.error(
          "The warehouse %s has format version %d, and this release of Sluice knows versions up to"
              + " %d. It was left untouched: open it with a newer release.",
          locations.warehouse(), version, knownVersion);
    }
  }

  private Definitions definitions() {
    Definitions known = definitions;
    return known == null ? load() : known;
  }

  private synchronized Definitions load() {
    Definitions loaded =
        derby.exists()
            ? derby.write(connection -> Definitions.load(connection, documents()))
            : new Definitions();
    definitions = loaded;
    return loaded;
  }

  /** Made on demand, since loading the JSON library would slow the start of an empty warehouse. */
  private Documents documents() {
    return new Documents(locations);
  }
}
