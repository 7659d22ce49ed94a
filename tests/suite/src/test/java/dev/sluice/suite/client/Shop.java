package dev.sluice.suite.client;

import dev.sluice.engine.Engine;
import dev.sluice.engine.EngineConfig;
import dev.sluice.engine.access.Reach;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;

/** An engine in this JVM with a small shop in it, and a server for it. */
final class Shop {
  static final Engine ENGINE =
      Engine.open(
          EngineConfig.of(Project.newScratchFolder("clients"))
              .withReach(new Reach.Roots(List.of(Project.scratch().toString()), List.of())));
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

  private Shop() {}

  static SluiceServer start(ServerConfig config) {
    return SluiceServer.start(ENGINE, config, System::nanoTime);
  }

  static Connection connect() throws SQLException {
    return DriverManager.getConnection(SERVER.jdbcUrl());
  }
}
