package dev.sluice.server;

import static dev.sluice.server.testing.JsonClient.firstFrame;
import static dev.sluice.server.testing.Sql.assertFails;
import static dev.sluice.server.testing.Sql.rows;
import static dev.sluice.server.testing.Sql.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.server.connection.ServerLimits;
import dev.sluice.server.testing.Http;
import dev.sluice.server.testing.JsonClient;
import dev.sluice.server.testing.Relay;
import dev.sluice.server.testing.Servers;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each limit gives a clear refusal, and what is idle expires. The clock is the test's. */
class LimitsTest {
  private static final ServerLimits LIMITS =
      new ServerLimits(
          10_000, 2, 2, Duration.ofHours(2), Duration.ofHours(1), Duration.ofMinutes(1));
  private static final String MANY_ROWS = "SELECT * FROM range(9000000000000000)";

  private final AtomicLong clock = new AtomicLong();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final SluiceServer server =
      SluiceServer.start(
          Servers.ENGINE, ServerConfig.loopback().withLimits(LIMITS).withLog(log::add), clock::get);

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void aLargeRequestIsRefusedAndTheConnectionLives() throws Exception {
    String sql = "SELECT 1 -- " + "x".repeat(50_000);
    Connection connection = connect();
    assertFails("REQUEST_TOO_LARGE", () -> run(connection, sql));
    assertThat(rows(connection, "SELECT 1")).hasSize(1);
    assertThat(new JsonClient(server).open("").execute(sql).body())
        .contains("[REQUEST_TOO_LARGE]", "--max-request-size");
  }

  @Test
  void connectionsAreCounted() throws SQLException {
    Connection first = connect();
    connect();
    assertThat(assertFails("TOO_MANY_CONNECTIONS", this::connect).getSQLState()).isEqualTo("08004");
    first.close();
    assertThat(connect().isValid(0)).isTrue();
  }

  @Test
  void openStatementsAreCountedAndFinishedOnesAreNot() throws Exception {
    Connection connection = connect();
    for (int round = 0; round < 5; round++) {
      connection.createStatement().executeQuery("SELECT 1");
    }
    Statement first = connection.createStatement();
    first.execute(MANY_ROWS);
    connection.createStatement().execute(MANY_ROWS);
    assertFails("TOO_MANY_STATEMENTS", () -> run(connection, "SELECT 1"));
    first.close();
    assertThat(rows(connection, "SELECT 1")).hasSize(1);

    JsonClient client = new JsonClient(server).open("");
    JsonClient.ok(client.request("createStatement", ""));
    assertThat(client.request("createStatement", "").body()).contains("[TOO_MANY_STATEMENTS]");
  }

  @Test
  void anExpiredCursorIsAnErrorAndNeverAShortResult() throws Exception {
    JsonClient client = new JsonClient(server).open("");
    long offset = firstFrame(client.execute(MANY_ROWS)).get("rows").size();
    pass(LIMITS.cursorIdle());
    assertThat(Http.metric(server, "sluice_statements_open")).isEqualTo(1);
    pass(Duration.ofSeconds(1));
    assertThat(Http.metric(server, "sluice_statements_open")).isZero();
    assertThat(client.fetch(offset).body()).contains("[CURSOR_EXPIRED]");
    assertThat(log).singleElement().asString().contains("outcome=CURSOR_EXPIRED");
  }

  @Test
  void anIdleConnectionExpiresAndAUsedOneDoesNot() throws Exception {
    Connection idle = connect();
    Connection used = connect();
    ResultSet rows = idle.createStatement().executeQuery("SELECT 1");
    pass(LIMITS.connectionIdle());
    assertThat(used.isValid(0)).isTrue();
    pass(Duration.ofSeconds(1));
    assertThat(Http.metric(server, "sluice_connections")).isEqualTo(1);
    assertThat(assertFails("CONNECTION_CLOSED", () -> run(idle, "SELECT 1")).getSQLState())
        .isEqualTo("08003");
    assertFails("CONNECTION_CLOSED", rows::next);
    assertThat(used.isValid(0)).isTrue();
  }

  @Test
  void theWriteOfAClientThatHasVanishedIsCancelledAndLeavesNothing() throws Exception {
    try (Relay relay = new Relay(server)) {
      Connection connection = DriverManager.getConnection(relay.jdbcUrl());
      relay.loseReplies(100);
      assertFails(
          "CONNECTION_LOST", () -> run(connection, "CREATE TABLE abandoned AS " + Servers.ENDLESS));
    }
    assertThat(Http.metric(server, "sluice_statements_open")).isEqualTo(1);
    pass(LIMITS.abandonAfter().plusSeconds(1));
    Http.awaitOpenStatements(server, 0);
    assertThat(rows(connect(), "SHOW TABLES LIKE 'abandoned'")).isEmpty();
  }

  private Connection connect() throws SQLException {
    return DriverManager.getConnection(server.jdbcUrl());
  }

  private void pass(Duration time) {
    clock.addAndGet(time.toNanos());
    server.expireIdle();
  }
}
