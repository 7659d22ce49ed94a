package dev.sluice.server.testing;

import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a connection through Sluice's driver, in UTC and in an empty database. */
public abstract class WithConnection {
  protected Connection connection;

  @BeforeEach
  final void connect() throws SQLException {
    connection = Servers.connect();
  }

  @AfterEach
  final void disconnect() throws SQLException {
    connection.close();
  }
}
