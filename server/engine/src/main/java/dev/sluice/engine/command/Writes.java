package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.source.Location;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.commit.Intent;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.Change;
import dev.sluice.metastore.Partition;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import dev.sluice.sql.command.WriteCommand;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Runs inserts and {@code TRUNCATE}, each statement as one commit. */
final class Writes {
  private static final String TRUNCATE = "TRUNCATE TABLE";

  private final Lookup lookup;

  Writes(Lookup lookup) {
    this.lookup = lookup;
  }

  /** Gives the number of rows written. */
  long run(WriteCommand command) throws IOException {
    if (command instanceof WriteCommand.Truncate truncate) {
      truncate(truncate);
      return 0;
    }
    return insert(
            command instanceof WriteCommand.Several several ? several.inserts() : List.of(command))
        .stream()
        .mapToLong(counts -> counts[0])
        .sum();
  }

  long[] runBatch(WriteCommand.Insert insert) throws IOException {
    return insert(List.of(insert)).get(0);
  }

  private List<long[]> insert(List<WriteCommand> commands) throws IOException {
    lookup.checkMayChange();
    List<Insertion> inserts =
        commands.stream().map(command -> Insertion.of(lookup, command)).toList();
    Intent intent =
        inserts.stream().allMatch(insert -> insert.intent() == Intent.APPEND)
            ? Intent.APPEND
            : Intent.REPLACE;
    try (Commit commit =
        lookup.begin(intent, targets -> inserts.forEach(insert -> insert.addTargets(targets)))) {
      lookup.context().snapshot().expectQueries(inserts.size());
      List<long[]> counts = new ArrayList<>();
      for (Insertion insert : inserts) {
        counts.add(insert.write(commit));
      }
      commit.finish();
      return counts;
    }
  }

  private void truncate(WriteCommand.Truncate truncate) throws IOException {
    StatementContext context = lookup.context();
    TableName name = lookup.persistentName(truncate.table(), TRUNCATE);
    try (Commit commit = lookup.begin(name)) {
      Table table = lookup.table(name, TRUNCATE);
      if (!table.isManaged()) {
        throw Condition.CANNOT_TRUNCATE_EXTERNAL_TABLE.error(
            "The table %s is external, so its rows are not Sluice's to delete. INSERT OVERWRITE can"
                + " empty it.",
            name);
      }
      PartitionValues values = PartitionValues.of(lookup, table, truncate.partition());
      Ownership ownership = new Ownership(context, commit);
      if (table.layout().isPartitioned()) {
        List<Location> placed =
            lookup.metastore().placedPartitions(table).stream().map(table::locationOf).toList();
        for (Partition partition :
            values.isWhole(table) ? values.require(lookup, table) : values.select(lookup, table)) {
          ownership.overwritePartition(table, table.locationOf(partition), placed);
        }
      } else {
        ownership.overwrite(name, table.location(), List.of());
      }
      if (table.statistics().isPresent()) {
        commit.change(new Change.PutRelation(table.withStatistics(Optional.empty())));
      }
      commit.finish();
    }
  }
}
