package dev.sluice.server.driver;

import static dev.sluice.server.testing.Sql.assertFails;
import static dev.sluice.server.testing.Sql.rows;
import static dev.sluice.server.testing.Sql.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.engine.EngineConfig;
import dev.sluice.jdbc.SluiceDataSource;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.server.testing.Servers;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectingTest {
  @Test
  void theUrlNamesADatabaseAndSettings() throws SQLException {
    try (Connection first = Servers.connect();
        Connection second =
            new SluiceDataSource(
                    Servers.SHARED.jdbcUrl()
                        + "/"
                        + first.getSchema()
                        + "?timeZone=+02:00&spark.sql.ansi.enabled=false&password=hidden")
                .getConnection()) {
      assertThat(second.getSchema()).isEqualTo(first.getSchema());
      assertThat(rows(second, "SELECT current_timezone(), 1 / 0")).containsExactly("+02:00 null");
      assertThat(second.getMetaData().getURL()).doesNotContain("hidden");
    }
    assertFails(
        "SCHEMA_NOT_FOUND",
        () -> DriverManager.getConnection(Servers.SHARED.jdbcUrl() + "/missing"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "?httpclient_impl=java.lang.String",
        "?ssl=yes",
        "?password=hidden%",
        "?hidden",
        "/a/b",
        ";password=hidden",
        "0000",
        "?trustStore=x"
      })
  void aBadUrlIsRefusedWithoutBeingRepeated(String tail) {
    SQLException error =
        assertFails(
            "CANNOT_CONNECT", () -> DriverManager.getConnection(Servers.SHARED.jdbcUrl() + tail));
    assertThat(error.getSQLState()).isEqualTo("08001");
    assertThat(error.getMessage()).doesNotContain("hidden");
  }

  @Test
  void isValidAsksTheServer() throws SQLException {
    SluiceServer server = Servers.start(ServerConfig.loopback());
    Connection connection = DriverManager.getConnection(server.jdbcUrl());
    assertThat(connection.isValid(5)).isTrue();
    server.close();
    assertThat(connection.isValid(5)).isFalse();
    assertThat(connection.isClosed()).isTrue();
  }

  @Test
  void connectionsInProcessShareAWarehouseAndTheLastOneReleasesIt() throws SQLException {
    Path warehouse = Servers.newFolder("in process");
    try (Connection second =
        DriverManager.getConnection("jdbc:sluice:file:" + warehouse.resolve("."))) {
      try (Connection first = DriverManager.getConnection("jdbc:sluice:file:" + warehouse)) {
        run(first, "CREATE TABLE t AS SELECT 42");
      }
      assertThat(rows(second, "SELECT * FROM t")).containsExactly("42");
    }
    try (SluiceServer server =
            SluiceServer.start(EngineConfig.of(warehouse), ServerConfig.loopback());
        Connection remote = DriverManager.getConnection(server.jdbcUrl())) {
      assertThat(rows(remote, "SELECT * FROM t")).containsExactly("42");
    }
  }
}
