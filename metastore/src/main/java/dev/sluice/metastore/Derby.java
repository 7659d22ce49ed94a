package dev.sluice.metastore;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.derby.jdbc.EmbeddedDriver;
import org.jspecify.annotations.Nullable;

/**
 * The embedded database. It is made at the first write, which spares a second or two for those who
 * only query files. Writes take turns on one connection, and reads on another.
 */
final class Derby implements AutoCloseable {
  /** Work on a connection. */
  @FunctionalInterface
  interface Work<T> {
    T run(Connection connection) throws SQLException;
  }

  /** Reads the current row. */
  @FunctionalInterface
  interface RowMapper<T> {
    T read(ResultSet row) throws SQLException;
  }

  static {
    boolean hasLog =
        System.getProperties().stringPropertyNames().stream()
            .anyMatch(name -> name.startsWith("derby.stream.error."));
    if (!hasLog) {
      // Derby would write derby.log into the working directory. Its errors reach us as exceptions.
      System.setProperty("derby.stream.error.method", "java.io.OutputStream.nullOutputStream");
    }
  }

  private final MetastoreFolder folder;
  private final List<Migrations.Migration> migrations;
  private final Line writes = new Line();
  private final Line reads = new Line();
  private volatile boolean exists;
  private volatile boolean closed;

  Derby(MetastoreFolder folder, List<Migrations.Migration> migrations) {
    this.folder = folder;
    this.migrations = migrations;
    this.exists = folder.hasDatabase();
  }

  boolean exists() {
    return exists;
  }

  /** Brings an existing database to the last of the migrations. */
  void migrate() throws IOException {
    // The file with the version may have been lost, and the database knows its own.
    int applied = writes.run(Migrations::version);
    // The version goes first, so that an older release refuses even a migration that was cut short.
    int version = Math.max(applied, migrations.size());
    if (folder.version() < version) {
      folder.recordVersion(version);
    }
    writes.run(
        connection -> {
          Migrations.apply(connection, migrations);
          return true;
        });
  }

  /** Runs a transaction, which is durable on return. */
  <T> T write(Work<T> work) {
    createIfMissing();
    return writes.run(work);
  }

  /** Reads without waiting for a transaction, and may see one that is under way. */
  <T> T read(Work<T> work) {
    return reads.run(work);
  }

  static int update(Connection connection, String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, List.of(values));
      return statement.executeUpdate();
    }
  }

  static <T> List<T> query(
      Connection connection, String sql, List<Object> values, RowMapper<T> mapper)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      List<T> results = new ArrayList<>();
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          results.add(mapper.read(rows));
        }
      }
      return results;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    writes.disconnect();
    reads.disconnect();
    if (exists) {
      shutDown();
    }
  }

  private synchronized void createIfMissing() {
    if (exists || closed) {
      return;
    }
    try {
      folder.beginCreation();
      open(Map.of("create", "true")).close();
      migrate();
      folder.endCreation();
      exists = true;
    } catch (IOException | SQLException e) {
      throw failure(e);
    } finally {
      if (!exists) {
        writes.disconnect();
        shutDown();
      }
    }
  }

  private void shutDown() {
    try {
      open(Map.of("shutdown", "true")).close();
    } catch (SQLException expected) {
      // Derby reports a shutdown as an exception. After a real failure its log restores it.
    }
  }

  private Connection open(Map<String, String> attributes) throws SQLException {
    Properties properties = new Properties();
    properties.putAll(attributes);
    // In the URL a semicolon would start an attribute, and without the prefix a colon would end
    // one.
    properties.setProperty("databaseName", "directory:" + folder.database().toString());
    return new EmbeddedDriver().connect("jdbc:derby:", properties);
  }

  private SluiceException failure(Exception cause) {
    Throwable root = cause;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return Condition.METASTORE_FAILURE
        .error("The metastore in %s failed: %s", folder.database(), root.getMessage())
        .causedBy(cause);
  }

  private static void bind(PreparedStatement statement, List<Object> values) throws SQLException {
    for (int index = 0; index < values.size(); index++) {
      statement.setObject(index + 1, values.get(index));
    }
  }

  /** One connection. After a failure, such as a full disk, the next use makes a new one. */
  private final class Line {
    private @Nullable Connection connection;

    synchronized <T> T run(Work<T> work) {
      boolean committed = false;
      try {
        Connection open = connect();
        T result = work.run(open);
        open.commit();
        committed = true;
        return result;
      } catch (SQLException e) {
        throw failure(e);
      } finally {
        if (!committed) {
          disconnect();
        }
      }
    }

    synchronized void disconnect() {
      try (Connection open = connection) {
        if (open != null) {
          open.rollback();
        }
      } catch (SQLException expected) {
        // Derby has closed it already, and has rolled back.
      } finally {
        connection = null;
      }
    }

    private Connection connect() throws SQLException {
      if (closed) {
        throw new SQLException("it has been closed");
      }
      if (connection == null) {
        Connection opened = open(Map.of());
        opened.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
        opened.setAutoCommit(false);
        connection = opened;
      }
      return connection;
    }
  }
}
