package dev.sluice.engine.session;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.type.StructType;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A name for a query or for a source's data that lasts no longer than the engine. */
public sealed interface TemporaryView {
  String name();

  StructType schema();

  /** The comments of the columns that have one, by the column's name. */
  Map<String, String> columnComments();

  TemporaryView withName(String newName);

  /**
   * {@code CREATE TEMPORARY VIEW ... AS query}. The query is analyzed anew at each use.
   *
   * @param queryColumns the names of the query's own columns, one for each of {@code schema}
   * @param database the database that was current when the view was made
   * @param reads as {@link StatementContext#analyzeView} gave them
   * @param settings those of the session when the view was made
   */
  record OfQuery(
      String name,
      StructType schema,
      Map<String, String> columnComments,
      Optional<String> comment,
      String sql,
      List<String> queryColumns,
      String database,
      List<List<String>> reads,
      Options settings)
      implements TemporaryView {
    @Override
    public OfQuery withName(String newName) {
      return new OfQuery(
          newName, schema, columnComments, comment, sql, queryColumns, database, reads, settings);
    }
  }

  /** {@code CREATE TEMPORARY VIEW ... USING source}. Files are listed anew at each use. */
  record OfSource(
      String name, Map<String, String> columnComments, DataSource source, SourceShape shape)
      implements TemporaryView {
    @Override
    public StructType schema() {
      return shape.schema();
    }

    @Override
    public OfSource withName(String newName) {
      return new OfSource(newName, columnComments, source, shape);
    }
  }
}
