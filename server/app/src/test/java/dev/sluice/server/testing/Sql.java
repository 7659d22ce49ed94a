package dev.sluice.server.testing;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Short ways to run SQL and to look at what comes back. */
public final class Sql {
  private Sql() {}

  public static void run(Connection connection, String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  /** Each row as its values' text, with blanks between. */
  public static List<String> rows(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return rows(statement.executeQuery(query));
    }
  }

  /** The same for the named columns of a result set, or for all. It is closed. */
  public static List<String> rows(ResultSet rows, String... labels) throws SQLException {
    try (rows) {
      List<String> lines = new ArrayList<>();
      int count = labels.length > 0 ? labels.length : rows.getMetaData().getColumnCount();
      while (rows.next()) {
        StringJoiner line = new StringJoiner(" ");
        for (int index = 0; index < count; index++) {
          line.add(labels.length > 0 ? rows.getString(labels[index]) : rows.getString(index + 1));
        }
        lines.add(line.toString());
      }
      return lines;
    }
  }

  /** The query's result, on its first row. It is closed with the connection. */
  public static ResultSet firstRow(Connection connection, String query) throws SQLException {
    ResultSet rows = connection.createStatement().executeQuery(query);
    if (!rows.next()) {
      throw new AssertionError("No row from " + query);
    }
    return rows;
  }

  /** Asserts that the call fails with this condition, and gives the exception. */
  public static SQLException assertFails(String condition, ThrowingCallable call) {
    return assertThatExceptionOfType(SQLException.class)
        .isThrownBy(call)
        .withMessageContaining("[" + condition + "]")
        .actual();
  }
}
