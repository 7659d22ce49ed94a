package dev.sluice.jdbc;

import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.text.Script;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * The way into the fluent reader and writer, which are shaped like Spark's. They only compose SQL,
 * with every name, path and option quoted, and run it on the connection.
 *
 * <pre>{@code
 * SluiceSession sluice = SluiceSession.of(connection);
 * sluice.read().option("header", true).csv("trips.csv").createOrReplaceTempView("trips");
 * sluice.sql("SELECT * FROM trips WHERE minutes > 5").write().partitionBy("rider").saveAsTable("long_trips");
 * }</pre>
 */
public final class SluiceSession {
  private static final Pattern QUERY_START =
      Pattern.compile("(?i)\\(|(select|with|values|table|from)\\b");

  private final Connection connection;

  private SluiceSession(Connection connection) {
    this.connection = connection;
  }

  /** The connection may come from a pool. It stays the caller's to close. */
  public static SluiceSession of(Connection connection) {
    return new SluiceSession(Objects.requireNonNull(connection));
  }

  public DataFrameReader read() {
    return new DataFrameReader(this);
  }

  /** A table or view. The name may be qualified, and a part that holds a dot is back-quoted. */
  public DataFrame table(String name) throws SQLException {
    return read().table(name);
  }

  /** The rows of a query, which is checked now and run later. Other statements are refused. */
  public DataFrame sql(String query) throws SQLException {
    List<Script.Part> statements = Script.split(connection.nativeSQL(query));
    if (statements.size() == 1 && QUERY_START.matcher(statements.get(0).sql()).lookingAt()) {
      try (PreparedStatement prepared = connection.prepareStatement(query)) {
        if (prepared.getMetaData() != null) {
          // The line break ends a closing comment.
          return DataFrame.ofQuery(this, statements.get(0).sql() + "\n");
        }
      }
    }
    throw SqlErrors.invalidArgument(
        "sql() takes one query. Run other statements with Connection.createStatement().");
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = newStatement()) {
      statement.execute(sql);
    }
  }

  long update(String sql) throws SQLException {
    try (Statement statement = newStatement()) {
      return statement.executeLargeUpdate(sql);
    }
  }

  /** Closing the rows closes their statement. */
  ResultSet query(String sql) throws SQLException {
    Statement statement = newStatement();
    try {
      statement.closeOnCompletion();
      return statement.executeQuery(sql);
    } catch (SQLException e) {
      statement.close();
      throw e;
    }
  }

  String defaultFormat() throws SQLException {
    try (ResultSet setting = query("SET spark.sql.sources.default")) {
      setting.next();
      return setting.getString(2);
    }
  }

  /** What is composed here is already Spark's SQL, and must not be translated. */
  private Statement newStatement() throws SQLException {
    Statement statement = connection.createStatement();
    statement.setEscapeProcessing(false);
    return statement;
  }
}
