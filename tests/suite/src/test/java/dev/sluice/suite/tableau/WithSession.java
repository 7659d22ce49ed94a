package dev.sluice.suite.tableau;

import dev.sluice.suite.harness.TestServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;

/** Gives the tests of a class one connection, in UTC. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class WithSession {
  Connection connection;

  @BeforeAll
  final void connect() throws SQLException {
    connection = DriverManager.getConnection(TestServer.shared().url() + "?timeZone=UTC");
  }

  @AfterAll
  final void disconnect() throws SQLException {
    connection.close();
  }

  /** The text of the first column, where NULL is "NULL". */
  final List<String> column(String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(Objects.requireNonNullElse(rows.getString(1), "NULL"));
      }
      return values;
    }
  }
}
