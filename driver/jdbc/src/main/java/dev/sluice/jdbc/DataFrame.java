package dev.sluice.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.UUID;

/**
 * Rows that have a recipe and have not been read. To filter or project them, make a view and use
 * SQL.
 */
public final class DataFrame {
  /** Does something with a query that gives the rows. */
  @FunctionalInterface
  interface Action<T> {
    T run(String query) throws SQLException;
  }

  private static final String AS = " AS ";

  private final SluiceSession session;

  /**
   * What follows the name in CREATE VIEW: a query after AS, or a source with its schema and
   * options.
   */
  private final String definition;

  private DataFrame(SluiceSession session, String definition) {
    this.session = session;
    this.definition = definition;
  }

  static DataFrame ofQuery(SluiceSession session, String query) {
    return new DataFrame(session, AS + query);
  }

  static DataFrame ofSource(SluiceSession session, String schemaAndSource) {
    return new DataFrame(session, " " + schemaAndSource);
  }

  /** Names the rows for later SQL on the same connection. */
  public void createOrReplaceTempView(String name) throws SQLException {
    session.execute("CREATE OR REPLACE TEMPORARY VIEW " + Clauses.tableName(name) + definition);
  }

  public DataFrameWriter write() {
    return new DataFrameWriter(session, this);
  }

  /** Streams the rows. The caller closes the result set. */
  public ResultSet executeQuery() throws SQLException {
    return withQuery(session::query);
  }

  public long count() throws SQLException {
    try (ResultSet count =
        withQuery(query -> session.query("SELECT count(*) FROM (" + query + ")"))) {
      count.next();
      return count.getLong(1);
    }
  }

  /**
   * SQL can give a source its schema only in a view, so one exists for as long as the action runs.
   */
  <T> T withQuery(Action<T> action) throws SQLException {
    if (definition.startsWith(AS)) {
      return action.run(definition.substring(AS.length()));
    }
    String view = "data_frame_" + UUID.randomUUID().toString().replace("-", "");
    createOrReplaceTempView(view);
    try (CleanUp unused = () -> session.execute("DROP VIEW " + view)) {
      return action.run("SELECT * FROM " + view);
    }
  }

  private interface CleanUp extends AutoCloseable {
    @Override
    void close() throws SQLException;
  }
}
