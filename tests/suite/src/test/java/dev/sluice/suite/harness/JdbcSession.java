package dev.sluice.suite.harness;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A session over any JDBC connection. */
public final class JdbcSession implements SqlSession {
  private static final int TIMEOUT_SECONDS = 60;
  private static final int MOST_ROWS = 500_000;

  private final Connection connection;
  private final int timeoutSeconds;
  private final int maxRows;

  private JdbcSession(String url, int timeoutSeconds, int maxRows) {
    this.timeoutSeconds = timeoutSeconds;
    this.maxRows = maxRows;
    try {
      this.connection = DriverManager.getConnection(url);
    } catch (SQLException e) {
      throw new IllegalStateException("Could not connect to " + url, e);
    }
  }

  public static SqlSession open(String url) {
    return new JdbcSession(url, 0, 0);
  }

  /** A session in which a statement that never ends is one wrong answer, and not a hung run. */
  static SqlSession openBounded(String url) {
    return new JdbcSession(url, TIMEOUT_SECONDS, MOST_ROWS);
  }

  @Override
  public Answer ask(String sql) {
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(timeoutSeconds);
      statement.setMaxRows(maxRows);
      return statement.execute(sql) ? read(statement.getResultSet()) : new Answer.Done();
    } catch (SQLException e) {
      return Answer.Failure.of(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Answer.Rows read(ResultSet result) throws SQLException {
    List<Answer.Column> columns = columns(result.getMetaData());
    List<List<@Nullable String>> rows = new ArrayList<>();
    while (result.next()) {
      List<@Nullable String> cells = new ArrayList<>();
      for (int i = 1; i <= columns.size(); i++) {
        cells.add(result.getString(i));
      }
      rows.add(cells);
    }
    return new Answer.Rows(columns, rows);
  }

  private static List<Answer.Column> columns(ResultSetMetaData metadata) throws SQLException {
    List<Answer.Column> columns = new ArrayList<>();
    for (int i = 1; i <= metadata.getColumnCount(); i++) {
      String type =
          metadata.getColumnType(i) == Types.DECIMAL
              ? "DECIMAL(%d,%d)".formatted(metadata.getPrecision(i), metadata.getScale(i))
              : metadata.getColumnTypeName(i);
      columns.add(Answer.Column.of(metadata.getColumnLabel(i), type));
    }
    return columns;
  }
}
