package dev.sluice.suite.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.engine.Engine;
import dev.sluice.engine.EngineConfig;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/**
 * What the tests of clients share: an engine in this JVM with a small shop in it, and a server for
 * it.
 */
final class Clients {
  static final Path DRIVER_JAR = Project.ROOT.resolve("driver/jdbc/target/sluice-jdbc.jar");
  static final Path OTHER_JARS = Project.TARGET.resolve("clients");
  static final String ENDLESS = "SELECT sum(id % 7) FROM range(9000000000000000)";
  static final Engine ENGINE = Engine.open(EngineConfig.of(Project.newScratchFolder("clients")));
  static final SluiceServer SERVER = start(ServerConfig.loopback());

  static {
    try (SqlSession session = JdbcSession.open(SERVER.jdbcUrl())) {
      session.run(
          "CREATE DATABASE shop",
          """
          CREATE TABLE shop.orders USING parquet PARTITIONED BY (town) AS SELECT
            id, concat('item ', id) AS item, CAST(id / 4 AS DECIMAL(9,2)) AS price, float(id / 2) AS weight,
            DATE '2024-01-01' + int(id) AS day, if(id % 2 = 0, 'Ayr', 'Elgin') AS town FROM range(1000)\
          """,
          "CREATE VIEW shop.nested AS SELECT array(1, 2) AS list, named_struct('a', 'x') AS pair,"
              + " map('k', 1) AS lookup, timestamp_seconds(0) AS seen");
    }
  }

  /** How a child process ended, with its standard output and error together. */
  record Ended(int status, String output) {}

  private Clients() {}

  static SluiceServer start(ServerConfig config) {
    return SluiceServer.start(ENGINE, config, System::nanoTime);
  }

  static Connection connect() throws SQLException {
    return DriverManager.getConnection(SERVER.jdbcUrl());
  }

  /** The text of one column in all rows. The result set is closed. */
  static List<String> column(ResultSet rows, String label) throws SQLException {
    try (rows) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(label));
      }
      return values;
    }
  }

  static String single(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      return rows.next() ? rows.getString(1) : "no row";
    }
  }

  /** A program of the JDK that runs the tests. */
  static String jdkTool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  static Ended run(Path folder, String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Ended(process.waitFor(), output);
  }
}
