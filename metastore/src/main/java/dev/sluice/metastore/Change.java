package dev.sluice.metastore;

import java.util.List;
import java.util.UUID;

/** A change to the catalog or the journal. */
public sealed interface Change {
  /** Adds a database, or replaces the one of that name. */
  record PutDatabase(Database database) implements Change {}

  /** Removes a database, which must have no tables or views left. */
  record DropDatabase(String name) implements Change {}

  /** Adds a table or view, or replaces the one of that name, whose partitions stay. */
  record PutRelation(Relation relation) implements Change {}

  /** Removes a table with its partitions, or a view. */
  record DropRelation(TableName name) implements Change {}

  /**
   * Puts {@code relation} in the place of the one named {@code from}, whose partitions it takes.
   */
  record RenameRelation(TableName from, Relation relation) implements Change {}

  /** Adds those of the partitions whose values the table does not have yet. */
  record AddPartitions(TableName table, List<Partition> partitions) implements Change {}

  /** Removes the partitions with these values. */
  record DropPartitions(TableName table, List<Partition> partitions) implements Change {}

  /** Adds an entry to the journal, or replaces the one with its id. */
  record PutEntry(JournalEntry entry) implements Change {}

  record DropEntry(UUID id) implements Change {}
}
