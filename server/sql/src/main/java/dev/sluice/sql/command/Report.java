package dev.sluice.sql.command;

import dev.sluice.sql.syntax.Query;
import dev.sluice.sql.syntax.Statement;
import java.util.List;
import java.util.Optional;

/** A command that returns rows and changes nothing. A pattern is that of {@code SHOW ... LIKE}. */
public sealed interface Report extends Command {
  /** {@code SET key}, or without a key a bare {@code SET}. */
  record ShowSettings(Optional<String> key) implements Report {}

  /** {@code SET -v}. */
  record DescribeSettings() implements Report {}

  record ShowCatalogs(Optional<String> pattern) implements Report {}

  record ShowCurrentDatabase() implements Report {}

  record ShowDatabases(Optional<Reference> catalog, Optional<String> pattern) implements Report {}

  record ShowTables(Optional<Reference> database, Optional<String> pattern) implements Report {}

  record ShowTablesExtended(Optional<Reference> database, String pattern, PartitionSpec partition)
      implements Report {}

  record ShowViews(Optional<Reference> database, Optional<String> pattern) implements Report {}

  record ShowColumns(Reference table, Optional<Reference> database) implements Report {}

  record ShowPartitions(Reference table, PartitionSpec partition) implements Report {}

  record ShowProperties(Reference table, Optional<String> key) implements Report {}

  record ShowCreateTable(Reference table) implements Report {}

  record ShowFunctions(boolean userDefinedOnly, Optional<String> pattern) implements Report {}

  record DescribeDatabase(Reference name, boolean extended) implements Report {}

  record DescribeTable(Reference name, boolean extended, PartitionSpec partition)
      implements Report {}

  record DescribeColumn(Reference table, boolean extended, List<String> column) implements Report {}

  record DescribeQuery(Query query) implements Report {}

  record DescribeFunction(String name) implements Report {}

  record Explain(Statement statement) implements Report {}
}
