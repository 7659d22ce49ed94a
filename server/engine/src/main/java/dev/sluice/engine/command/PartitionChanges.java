package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.source.Location;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.commit.Intent;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.Change;
import dev.sluice.metastore.Partition;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import dev.sluice.sql.command.PartitionCommand;
import dev.sluice.sql.command.PartitionSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Adds, drops, renames, moves and finds the partitions of a table. */
final class PartitionChanges {
  private static final String ALTER = "ALTER TABLE";

  private final Lookup lookup;
  private final StatementContext context;

  PartitionChanges(Lookup lookup) {
    this.lookup = lookup;
    this.context = lookup.context();
  }

  void run(PartitionCommand command) throws IOException {
    TableName name = lookup.persistentName(command.table(), ALTER);
    List<Location> named = namedLocations(command);
    try (Commit commit =
        lookup.begin(
            Intent.REPLACE,
            targets -> {
              targets.addRelation(name);
              named.forEach(targets::addPath);
            })) {
      Table table = lookup.table(name, ALTER);
      if (!table.layout().isPartitioned()) {
        throw Condition.NOT_A_PARTITIONED_TABLE.error(
            "The table %s has no partition columns.", name);
      }
      if (command instanceof PartitionCommand.Add add) {
        add(commit, table, add);
      } else if (command instanceof PartitionCommand.Drop drop) {
        drop(commit, table, drop);
      } else if (command instanceof PartitionCommand.Rename rename) {
        rename(commit, table, rename);
      } else if (command instanceof PartitionCommand.SetLocation set) {
        Partition old =
            PartitionValues.whole(lookup, table, set.partition()).require(lookup, table).get(0);
        replace(commit, table, old, placed(table, old, lookup.location(set.location())));
      } else {
        new PartitionRepair(lookup, table).run(commit, (PartitionCommand.Repair) command);
      }
      if (table.statistics().isPresent()) {
        commit.change(new Change.PutRelation(table.withStatistics(Optional.empty())));
      }
      commit.finish();
    }
  }

  /** The partition with its files at a place, which is recorded only if it is not the usual one. */
  static Partition placed(Table table, Partition partition, Location place) {
    Partition usual = Partition.of(partition.values());
    return table.locationOf(usual).equals(place) ? usual : usual.at(place);
  }

  private List<Location> namedLocations(PartitionCommand command) {
    if (command instanceof PartitionCommand.Add add) {
      return add.additions().stream()
          .flatMap(addition -> addition.location().stream())
          .map(lookup::location)
          .toList();
    }
    return command instanceof PartitionCommand.SetLocation set
        ? List.of(lookup.location(set.location()))
        : List.of();
  }

  private void add(Commit commit, Table table, PartitionCommand.Add add) throws IOException {
    List<Partition> added = new ArrayList<>();
    for (PartitionCommand.Addition addition : add.additions()) {
      PartitionValues values = PartitionValues.whole(lookup, table, addition.partition());
      Partition partition = values.partition();
      if (!values.select(lookup, table).isEmpty()) {
        if (add.ifNotExists()) {
          continue;
        }
        throw taken(table, partition);
      }
      added.add(
          addition
              .location()
              .map(path -> placed(table, partition, lookup.location(path)))
              .orElse(partition));
    }
    for (Partition partition : added) {
      if (lookup.storage().stat(table.locationOf(partition)).isEmpty()) {
        if (partition.location().isEmpty()) {
          commit.stage(table.location());
        }
        commit.stage(table.locationOf(partition));
      }
    }
    commit.change(new Change.AddPartitions(table.name(), added));
  }

  private void drop(Commit commit, Table table, PartitionCommand.Drop drop) throws IOException {
    List<Partition> dropped = new ArrayList<>();
    for (PartitionSpec spec : drop.partitions()) {
      PartitionValues values = PartitionValues.of(lookup, table, spec);
      if (values.isWhole(table)) {
        dropped.addAll(
            drop.ifExists() ? values.select(lookup, table) : values.require(lookup, table));
        continue;
      }
      String problem =
          "A partition of "
              + table.name()
              + " is dropped by a value for each of "
              + Names.quoteEach(table.layout().partitionColumns())
              + ".";
      if (!drop.ifExists()) {
        throw new SluiceException(Condition.PARTITIONS_NOT_FOUND, problem);
      }
      context.warnings().add(problem + " A clause with fewer matched nothing.");
    }
    commit.change(new Change.DropPartitions(table.name(), dropped));
    if (table.isManaged()) {
      Ownership ownership = new Ownership(context, commit);
      List<Location> kept =
          lookup.metastore().placedPartitions(table).stream()
              .filter(other -> !dropped.contains(other))
              .map(table::locationOf)
              .toList();
      for (Partition partition : dropped) {
        if (partition.location().isEmpty()) {
          ownership.delete(table.name(), table.locationOf(partition), kept);
          removeEmptyParents(commit, table, table.locationOf(partition));
        }
      }
    }
  }

  private void rename(Commit commit, Table table, PartitionCommand.Rename rename)
      throws IOException {
    Partition old =
        PartitionValues.whole(lookup, table, rename.from()).require(lookup, table).get(0);
    PartitionValues values = PartitionValues.whole(lookup, table, rename.to());
    Partition renamed = values.partition();
    if (!values.select(lookup, table).isEmpty()) {
      throw taken(table, renamed);
    }
    boolean isShared =
        lookup.metastore().placedPartitions(table).stream()
            .anyMatch(other -> table.locationOf(other).isWithin(table.locationOf(old)));
    if (table.isManaged() && old.location().isEmpty() && !isShared) {
      Location folder = table.locationOf(renamed);
      if (lookup.storage().stat(folder.parent()).isEmpty()) {
        commit.stage(folder.parent());
      }
      new Ownership(context, commit).move(table.name(), table.locationOf(old), folder);
      if (!folder.parent().equals(table.locationOf(old).parent())) {
        removeEmptyParents(commit, table, table.locationOf(old));
      }
      replace(commit, table, old, renamed);
    } else {
      replace(commit, table, old, placed(table, renamed, table.locationOf(old)));
    }
  }

  private static void replace(Commit commit, Table table, Partition old, Partition changed) {
    commit.change(new Change.DropPartitions(table.name(), List.of(old)));
    commit.change(new Change.AddPartitions(table.name(), List.of(changed)));
  }

  private static void removeEmptyParents(Commit commit, Table table, Location folder)
      throws IOException {
    for (Location above = folder.parent();
        !above.equals(table.location());
        above = above.parent()) {
      commit.removeIfEmpty(above);
    }
  }

  private static SluiceException taken(Table table, Partition partition) {
    return Condition.PARTITIONS_ALREADY_EXIST.error(
        "The table %s has a partition %s already.", table.name(), table.pathOf(partition));
  }
}
