package dev.sluice.engine.command;

import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.layout.FileNames;
import dev.sluice.api.internal.layout.PartitionPaths;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.Change;
import dev.sluice.metastore.Partition;
import dev.sluice.metastore.Table;
import dev.sluice.sql.cast.Converter;
import dev.sluice.sql.cast.Converters;
import dev.sluice.sql.command.PartitionCommand;
import dev.sluice.sql.plan.CastMode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Brings the catalog's partitions of one table in line with its folders. */
final class PartitionRepair {
  private final Lookup lookup;
  private final StatementContext context;
  private final Table table;

  PartitionRepair(Lookup lookup, Table table) {
    this.lookup = lookup;
    this.context = lookup.context();
    this.table = table;
  }

  void run(Commit commit, PartitionCommand.Repair repair) throws IOException {
    context.access().checkRead(table.location());
    if (repair.dropMissing()) {
      List<Partition> missing = new ArrayList<>();
      for (Partition partition : lookup.metastore().partitions(table, List.of())) {
        if (lookup.storage().stat(table.locationOf(partition)).isEmpty()) {
          missing.add(partition);
        }
      }
      commit.change(new Change.DropPartitions(table.name(), missing));
    }
    if (repair.addFound()
        && lookup.storage().stat(table.location()).filter(FileEntry::isFolder).isPresent()) {
      List<Partition> found = new ArrayList<>();
      find(table.location(), List.of(), found);
      // A folder that a partition of other values points to would show its rows twice.
      Set<Location> used =
          lookup.metastore().placedPartitions(table).stream()
              .map(table::locationOf)
              .collect(Collectors.toSet());
      found.removeIf(partition -> used.contains(table.locationOf(partition)));
      commit.change(new Change.AddPartitions(table.name(), found));
    }
  }

  private void find(Location folder, List<@Nullable String> above, List<Partition> found)
      throws IOException {
    context.cancellation().check();
    StructType columns = table.partitionSchema();
    if (above.size() == columns.size()) {
      found.add(PartitionChanges.placed(table, Partition.of(above), folder));
      return;
    }
    Field column = columns.field(above.size());
    Converter parser =
        Converters.of(
            Primitive.STRING,
            column.type().unbounded(),
            CastMode.TRY,
            PartitionValues.zone(context, table));
    for (FileEntry entry : lookup.storage().list(folder)) {
      String name = entry.location().name();
      if (!entry.isFolder() || FileNames.isHidden(name)) {
        continue;
      }
      Optional<PartitionPaths.Level> level =
          PartitionPaths.parse(name)
              .filter(parsed -> parsed.column().equalsIgnoreCase(column.name()));
      String value = level.map(PartitionPaths.Level::value).orElse(null);
      if (level.isEmpty() || (value != null && parser.apply(value) == null)) {
        context
            .warnings()
            .add(
                "The folder "
                    + entry.location()
                    + " is left out: it gives no "
                    + column.type().sql()
                    + " for the column "
                    + Names.quote(column.name())
                    + ".");
        continue;
      }
      List<@Nullable String> values = new ArrayList<>(above);
      values.add(value);
      find(entry.location(), values, found);
    }
  }
}
