package dev.sluice.server.driver;

import static dev.sluice.server.testing.Sql.assertFails;
import static dev.sluice.server.testing.Sql.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.jdbc.client.Progress;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.server.testing.Http;
import dev.sluice.server.testing.Servers;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each way to stop a statement stops it on the server. The statements would otherwise run for days.
 */
class CancelTest {
  private final SluiceServer server = Servers.start(ServerConfig.loopback());
  private Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    connection = Servers.inNewDatabase(DriverManager.getConnection(server.jdbcUrl()));
  }

  @AfterEach
  void stop() throws SQLException {
    connection.close();
    server.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "CREATE TABLE t AS "})
  void cancelStopsReadsAndWritesAndTheStatementCanBeUsedAgain(String head) throws Exception {
    Statement statement = connection.createStatement();
    Future<Boolean> running = start(statement, head + Servers.ENDLESS);
    statement.cancel();
    assertThatThrownBy(running::get).hasMessageContaining("[OPERATION_CANCELED]");
    Http.awaitOpenStatements(server, 0);
    assertThat(rows(statement.executeQuery("SHOW TABLES"))).isEmpty();
  }

  @Test
  void aTimeOutStopsAStatementThatHasOutlivedTheNetworkTimeOutManyTimes() throws Exception {
    connection.setNetworkTimeout(Runnable::run, 900);
    Statement statement = connection.createStatement();
    statement.setQueryTimeout(2);
    assertThat((Throwable) assertFails("QUERY_TIMEOUT", () -> statement.execute(Servers.ENDLESS)))
        .isInstanceOf(SQLTimeoutException.class);
    assertThat(connection.isValid(0)).isTrue();
  }

  @Test
  void cancelEndsAResultThatIsBeingReadWithAnError() throws Exception {
    Statement statement = connection.createStatement();
    ResultSet rows = statement.executeQuery("SELECT * FROM range(9000000000000000)");
    assertThat(rows.next()).isTrue();
    statement.cancel();
    assertFails("OPERATION_CANCELED", rows::next);
    Http.awaitOpenStatements(server, 0);
  }

  @Test
  void closingAResultEarlyFreesItAndIsNoFailure() throws Exception {
    // The close races with the fetch of the next frame, and either may win.
    for (int round = 0; round < 30; round++) {
      connection.createStatement().executeQuery("SELECT * FROM range(9000000000000000)").close();
    }
    Http.awaitOpenStatements(server, 0);
    assertThat(Http.metric(server, "sluice_statements_failed_total")).isZero();
  }

  @Test
  void closingTheStatementOrTheConnectionStopsTheWork() throws Exception {
    Statement statement = connection.createStatement();
    Future<Boolean> first = start(statement, Servers.ENDLESS);
    statement.close();
    assertThatThrownBy(first::get).hasCauseInstanceOf(SQLException.class);
    Http.awaitOpenStatements(server, 0);

    Future<Boolean> second = start(connection.createStatement(), Servers.ENDLESS);
    connection.abort(Runnable::run);
    assertThatThrownBy(second::get).hasCauseInstanceOf(SQLException.class);
    Http.awaitOpenStatements(server, 0);
  }

  @Test
  void anotherThreadCanWatchTheProgress() throws Exception {
    Statement statement = connection.createStatement();
    Progress progress = statement.unwrap(Progress.class);
    Future<Boolean> running = start(statement, Servers.ENDLESS);
    while (progress.share().isEmpty()) {
      assertThatThrownBy(() -> running.get(50, TimeUnit.MILLISECONDS))
          .isInstanceOf(TimeoutException.class);
    }
    assertThat(progress.share().getAsDouble()).isBetween(0.0, 0.01);
  }

  @Test
  void interruptingTheThreadCancels() throws Exception {
    start(connection.createStatement(), Servers.ENDLESS).cancel(true);
    Http.awaitOpenStatements(server, 0);
    assertThat(Http.metric(server, "sluice_statements_failed_total")).isEqualTo(1);
  }

  private Future<Boolean> start(Statement statement, String sql) throws Exception {
    FutureTask<Boolean> running = new FutureTask<>(() -> statement.execute(sql));
    new Thread(running).start();
    Http.awaitOpenStatements(server, 1);
    return running;
  }
}
