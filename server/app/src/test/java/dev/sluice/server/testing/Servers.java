package dev.sluice.server.testing;

import dev.sluice.engine.Engine;
import dev.sluice.engine.EngineConfig;
import dev.sluice.engine.access.Reach;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One engine for all tests, since each takes a second to open. A test keeps to a database of its
 * own.
 */
public final class Servers {
  /** Runs for days, unless it is stopped. */
  public static final String ENDLESS = "SELECT sum(id % 7) AS endless FROM range(9000000000000000)";

  /** Where SQL may read and write. */
  public static final Path FILES = newFolder("files");

  public static final Engine ENGINE =
      Engine.open(
          EngineConfig.of(newFolder("warehouse"))
              .withReach(
                  new Reach.Roots(List.of(FILES.toString(), "jdbc:derby:" + FILES), List.of())));

  /** A server with the default settings. */
  public static final SluiceServer SHARED = start(ServerConfig.loopback());

  private static final AtomicInteger DATABASES = new AtomicInteger();

  private Servers() {}

  /** Another server on the same engine. */
  public static SluiceServer start(ServerConfig config) {
    return SluiceServer.start(ENGINE, config, System::nanoTime);
  }

  /** A connection to the shared server, in UTC and in a new, empty database. */
  public static Connection connect() throws SQLException {
    return inNewDatabase(DriverManager.getConnection(SHARED.jdbcUrl() + "?timeZone=UTC"));
  }

  public static Connection inNewDatabase(Connection connection) throws SQLException {
    String database = "test" + DATABASES.incrementAndGet();
    Sql.run(connection, "CREATE DATABASE " + database, "USE " + database);
    return connection;
  }

  /** A new folder under Maven's target, which a clean build removes. */
  public static Path newFolder(String prefix) {
    try {
      return Files.createTempDirectory(Files.createDirectories(Path.of("target/scratch")), prefix)
          .toRealPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
