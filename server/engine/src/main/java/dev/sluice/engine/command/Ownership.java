package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.commit.Warehouse;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.Change;
import dev.sluice.metastore.Partition;
import dev.sluice.metastore.Relation;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Keeps a commit from deleting what is not its own. A drop deletes only folders that Sluice chose
 * for a managed table, and spares other tables in them. An overwrite that would hit another table
 * is refused.
 */
final class Ownership {
  /** A table with files at some place. */
  private record Tenant(TableName table, boolean isManaged) {}

  private final StatementContext context;
  private final Warehouse warehouse;
  private final Commit commit;
  private final NavigableMap<Location, List<Tenant>> tenants = new TreeMap<>();

  Ownership(StatementContext context, Commit commit) {
    this.context = context;
    this.warehouse = context.warehouse();
    this.commit = commit;
    Map<TableName, List<Partition>> placed = warehouse.metastore().placedPartitions();
    for (Relation relation : warehouse.metastore().relations()) {
      if (relation instanceof Table table && table.source().location().isPresent()) {
        add(table.location(), new Tenant(table.name(), table.isManaged()));
        placed.getOrDefault(table.name(), List.of()).stream()
            .map(table::locationOf)
            .filter(folder -> !folder.isWithin(table.location()))
            .forEach(folder -> add(folder, new Tenant(table.name(), false)));
      }
    }
  }

  /** Deletes the content of a folder for the table that replaces it, but for the places spared. */
  void overwrite(TableName owner, Location folder, Collection<Location> spared) throws IOException {
    context.access().checkOverwrite(folder);
    checkAlone(owner, folder, "overwritten");
    commit.clear(folder, spared);
  }

  /**
   * Deletes the content of a partition's folder, wherever that is.
   *
   * @param kept the folders of the table's placed partitions that are to keep their rows
   */
  void overwritePartition(Table table, Location folder, Collection<Location> kept)
      throws IOException {
    Location top = table.location();
    boolean isLevelAbove =
        folder.isWithin(top)
            && folder.name().contains("=")
            && folder.relativeTo(top).split("/", -1).length
                < table.layout().partitionColumns().size();
    if (isLevelAbove || top.isWithin(folder)) {
      throw Condition.UNSUPPORTED_OVERWRITE.error(
          "A partition of %s lies at %s, which holds the folders of other partitions. Give it a"
              + " location of its own.",
          table.name(), folder);
    }
    overwrite(table.name(), folder, within(folder, kept));
  }

  /** Those of the places that lie below a folder. */
  static List<Location> within(Location folder, Collection<Location> places) {
    return places.stream()
        .filter(place -> place.isWithin(folder) && !place.equals(folder))
        .toList();
  }

  void move(TableName owner, Location from, Location to) throws IOException {
    checkAlone(owner, from, "moved");
    if (hasContent(warehouse.storage(), to)) {
      throw Condition.LOCATION_ALREADY_EXISTS.error(
          "The files of %s would move to %s, which is taken. Remove it, or choose another name.",
          owner, to);
    }
    if (warehouse.storage().stat(from).isPresent()) {
      commit.move(from, to);
    }
  }

  /** Removes a table or view from the catalog, and the files of a managed table from the disk. */
  void drop(Relation relation) throws IOException {
    commit.change(new Change.DropRelation(relation.name()));
    if (relation instanceof Table table
        && table.isManaged()
        && table.source().location().isPresent()) {
      delete(table.name(), table.location(), List.of());
    }
  }

  /** Deletes a folder of a managed table, but for the places spared and the tables in it. */
  void delete(TableName owner, Location folder, Collection<Location> spared) throws IOException {
    Map<Location, TableName> others = others(owner, folder);
    others
        .values()
        .forEach(
            other ->
                context
                    .warnings()
                    .add("The files of " + other + " lie in " + folder + ", and were left there."));
    commit.remove(folder, Stream.concat(spared.stream(), others.keySet().stream()).toList());
  }

  /**
   * Removes a folder if it ends up empty, unless it is a root, or something else is to live there.
   */
  void removeIfUnused(Location folder) throws IOException {
    boolean isShared =
        warehouse.metastore().databases().stream()
                .filter(database -> database.location().equals(folder))
                .count()
            > 1;
    if (!isShared && context.access().canOverwrite(folder)) {
      commit.removeIfEmpty(folder);
    }
  }

  /** Whether there is a file at a place, or a folder with anything in it. */
  static boolean hasContent(Storage storage, Location place) throws IOException {
    Optional<FileEntry> entry = storage.stat(place);
    return entry.isPresent() && (!entry.get().isFolder() || !storage.list(place).isEmpty());
  }

  private void checkAlone(TableName owner, Location folder, String action) {
    Optional<TableName> other = others(owner, folder).values().stream().findFirst();
    if (other.isPresent()) {
      throw Condition.UNSUPPORTED_OVERWRITE.error(
          "%s cannot be %s: it holds the files of the table %s. Change that table itself, or drop"
              + " it first.",
          folder, action, other.get());
    }
  }

  /** An external table at the very same place is only another name for the same files. */
  private Map<Location, TableName> others(TableName owner, Location folder) {
    Location top = warehouse.canonical(folder);
    Map<Location, TableName> others = new LinkedHashMap<>();
    for (Map.Entry<Location, List<Tenant>> entry : tenants.tailMap(top, true).entrySet()) {
      Location place = entry.getKey();
      if (!place.toString().startsWith(top.toString())) {
        break;
      }
      entry.getValue().stream()
          .filter(
              tenant ->
                  !tenant.table().equals(owner)
                      && place.isWithin(top)
                      && (tenant.isManaged() || !place.equals(top)))
          .forEach(tenant -> others.put(place, tenant.table()));
    }
    return others;
  }

  private void add(Location place, Tenant tenant) {
    Location canonical;
    try {
      canonical = warehouse.storage().canonical(place);
    } catch (IOException e) {
      // One table out of reach must not stop changes to all the others.
      canonical = place;
    }
    tenants.computeIfAbsent(canonical, key -> new ArrayList<>()).add(tenant);
  }
}
