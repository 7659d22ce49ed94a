package dev.sluice.sql.command;

import dev.sluice.api.option.Options;
import dev.sluice.sql.syntax.Query;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A change to the definition of a table. Some of these serve views too. */
public sealed interface TableCommand extends Command {
  /** Which of the two words a statement uses for its object. */
  enum Keyword {
    TABLE,
    VIEW
  }

  /** {@code CREATE TABLE}, which has columns or a query, or neither if files are to tell. */
  record Create(
      Reference name,
      IfTaken ifTaken,
      List<ColumnDeclaration> columns,
      SourceClauses source,
      LayoutClauses layout,
      Map<String, String> properties,
      Optional<Query> query)
      implements TableCommand {}

  record CreateLike(
      Reference name,
      IfTaken ifTaken,
      Reference model,
      SourceClauses source,
      Map<String, String> properties)
      implements TableCommand {}

  record Drop(Keyword keyword, Reference name, boolean ifExists) implements TableCommand {}

  record Rename(Keyword keyword, Reference name, List<String> newName) implements TableCommand {}

  record Annotate(Keyword keyword, Reference name, DetailsEdit edit) implements TableCommand {}

  record AddColumns(Reference name, List<ColumnDeclaration> columns) implements TableCommand {}

  record AlterColumns(Reference name, List<ColumnEdit> edits) implements TableCommand {}

  record SetLocation(Reference name, String location) implements TableCommand {}

  /** {@code SET SERDEPROPERTIES}. */
  record SetOptions(Reference name, Options options) implements TableCommand {}

  record ClusterBy(Reference name, List<String> columns) implements TableCommand {}

  /** {@code ANALYZE TABLE}. Unless it is to scan, it only adds up the sizes of files. */
  record Analyze(
      Reference name,
      PartitionSpec partition,
      boolean scan,
      List<String> columns,
      boolean allColumns)
      implements TableCommand {}

  /** {@code ANALYZE TABLES}. */
  record AnalyzeAll(Optional<Reference> database, boolean scan) implements TableCommand {}
}
