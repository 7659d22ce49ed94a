package dev.sluice.sql.command;

import dev.sluice.api.option.Options;
import dev.sluice.sql.syntax.Query;
import java.util.List;

/** A change to rows. */
public sealed interface WriteCommand extends Command {
  /** What an insert does with the rows that are there. */
  enum Mode {
    APPEND,
    OVERWRITE,
    /** {@code INSERT OVERWRITE ... PARTITION (...) IF NOT EXISTS}. */
    FILL_NEW_PARTITION
  }

  /** How the columns of an insert's query meet those of its table. */
  sealed interface Matching {
    record ByPosition() implements Matching {}

    record ByName() implements Matching {}

    record ByList(List<String> columns) implements Matching {}
  }

  /** An insert into a table, or into {@code format.`path`}. */
  record Insert(
      Reference target,
      Mode mode,
      Options options,
      PartitionSpec partition,
      Matching matching,
      Query query)
      implements WriteCommand {}

  /** {@code INSERT OVERWRITE DIRECTORY}. */
  record OverwriteDirectory(String path, String format, Options options, Query query)
      implements WriteCommand {}

  /** {@code FROM source INSERT ... INSERT ...}. */
  record Several(List<WriteCommand> inserts) implements WriteCommand {}

  record Truncate(Reference table, PartitionSpec partition) implements WriteCommand {}
}
