package dev.sluice.server.cli;

import dev.sluice.jdbc.remote.Target;
import java.sql.Connection;
import java.sql.SQLException;

/** The shell's connection, which is opened again once it has been lost. */
final class ShellConnection implements AutoCloseable {

  interface Opener {
    Connection open() throws SQLException;
  }

  private final Opener opener;
  private final String address;
  private volatile Connection connection;
  private String lastDatabase;

  ShellConnection(Opener opener) throws SQLException {
    this.opener = opener;
    this.connection = opener.open();
    this.address = connection.getMetaData().getURL();
    this.lastDatabase = connection.getSchema();
  }

  Connection get() {
    return connection;
  }

  /** The URL without its properties. */
  String address() {
    return address;
  }

  /** Whether the paths in a statement are this process's own. */
  boolean isInProcess() {
    return address.startsWith(Target.FILE_PREFIX);
  }

  String database() {
    try {
      lastDatabase = connection.getSchema();
      return lastDatabase;
    } catch (SQLException e) {
      return lastDatabase;
    }
  }

  /** Tells whether it had to. The new connection is in the old one's database. */
  boolean reopenIfLost() throws SQLException {
    if (connection.isValid(0)) {
      return false;
    }
    connection = opener.open();
    connection.setSchema(lastDatabase);
    return true;
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
