package dev.sluice.engine.command;

import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.ExternalSource;
import dev.sluice.api.source.SaveMode;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.session.Settings;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.engine.write.WriteOptions;
import dev.sluice.metastore.Table;
import dev.sluice.sql.plan.Plan;
import java.io.IOException;
import java.util.List;

/** Puts one statement's rows into a table, a folder or another database, as part of a commit. */
interface TableWriter {
  /** Which of the rows that are there a write takes the place of. */
  enum Replaces {
    NOTHING,
    /** All in the partitions that the statement's PARTITION clause matches. */
    MATCHING,
    /** All in the partitions that get rows. */
    WRITTEN;

    /**
     * What an overwrite that leaves partition columns open replaces, by the options and settings.
     */
    static Replaces ofOverwrite(StatementContext context, Table table) {
      boolean isDynamic =
          WriteOptions.overwriteMode(context.sourceContext(table.source().options()))
              == Settings.OverwriteMode.DYNAMIC;
      return isDynamic && table.layout().isPartitioned() ? WRITTEN : MATCHING;
    }
  }

  /** Writes rows that have the table's columns, and gives their number. */
  long write(Plan rows) throws IOException;

  /** Adds to the commit whatever follows from all the rows. */
  void finish() throws IOException;

  /**
   * @param table is in the catalog, unless its name is {@link TableShapes#UNNAMED}
   * @param fixed the values of the leading partition columns that the statement gives
   */
  static TableWriter of(
      Lookup lookup, Commit commit, Table table, Replaces replaces, PartitionValues fixed)
      throws IOException {
    DataSource source = lookup.context().source(table.source().format());
    if (source instanceof ExternalSource external) {
      return new ExternalWriter(
          lookup.context(),
          external,
          table,
          replaces == Replaces.NOTHING ? SaveMode.APPEND : SaveMode.OVERWRITE);
    }
    return new FolderWriter(
        lookup, commit, table, replaces, fixed, lookup.metastore().placedPartitions(table));
  }

  /** For a table that this commit creates, and whose folder it has made sure is empty. */
  static TableWriter ofNewTable(Lookup lookup, Commit commit, Table table, boolean replacesOld)
      throws IOException {
    DataSource source = lookup.context().source(table.source().format());
    if (source instanceof ExternalSource external) {
      return new ExternalWriter(
          lookup.context(),
          external,
          table,
          replacesOld ? SaveMode.OVERWRITE : SaveMode.ERROR_IF_EXISTS);
    }
    return new FolderWriter(
            lookup, commit, table, Replaces.NOTHING, PartitionValues.NONE, List.of())
        .describingEmptyResults();
  }
}
