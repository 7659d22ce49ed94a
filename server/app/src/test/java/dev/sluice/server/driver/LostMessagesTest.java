package dev.sluice.server.driver;

import static dev.sluice.server.testing.Sql.assertFails;
import static dev.sluice.server.testing.Sql.rows;
import static dev.sluice.server.testing.Sql.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.server.testing.Relay;
import dev.sluice.server.testing.Servers;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A network that loses or repeats messages costs no row and doubles none. */
class LostMessagesTest {
  private Relay relay;
  private Connection connection;

  @BeforeEach
  void connect() throws Exception {
    relay = new Relay(Servers.SHARED);
    connection = Servers.inNewDatabase(DriverManager.getConnection(relay.jdbcUrl()));
    run(connection, "CREATE TABLE t (n INT)");
  }

  @AfterEach
  void stop() throws SQLException {
    connection.close();
    relay.close();
  }

  @Test
  void aWriteWhoseReplyIsLostHappensOnce() throws SQLException {
    int before = relay.requests().size();
    relay.loseReplies(2);
    assertThat(connection.createStatement().executeUpdate("INSERT INTO t VALUES (1)")).isEqualTo(1);
    assertThat(relay.requests()).hasSize(before + 3);
    assertThat(rows(connection, "SELECT * FROM t")).containsExactly("1");
  }

  @Test
  void aCopyOfAWriteThatArrivesLongAfterIsRefused() throws Exception {
    run(connection, "INSERT INTO t VALUES (1)");
    byte[] insert = relay.requests().get(relay.requests().size() - 1);
    run(connection, "SELECT 1");
    assertThat(relay.deliver(insert)).asString().contains("OPERATION_CANCELED");
    assertThat(rows(connection, "SELECT * FROM t")).containsExactly("1");
  }

  @Test
  void aFrameThatIsLostIsFetchedAgain() throws SQLException {
    ResultSet rows =
        connection.createStatement().executeQuery("SELECT * FROM range(600000) ORDER BY id");
    long next = 0;
    while (rows.next() && rows.getLong(1) == next) {
      if (++next % 200_000 == 1) {
        relay.loseReplies(1);
      }
    }
    assertThat(next).isEqualTo(600_000);
  }

  @Test
  void aServerThatStaysAwayClosesTheConnection() throws SQLException {
    relay.loseReplies(100);
    assertThat(assertFails("CONNECTION_LOST", () -> run(connection, "SELECT 1")).getSQLState())
        .isEqualTo("08006");
    assertThat(connection.isValid(1)).isFalse();
    assertThat(assertFails("CONNECTION_CLOSED", connection::createStatement).getSQLState())
        .isEqualTo("08003");
  }

  @Test
  void aSmallQueryAndAListOfAllColumnsEachTakeOneRequest() throws SQLException {
    String columns =
        IntStream.range(0, 3000)
            .mapToObj(index -> "c" + index + " INT")
            .collect(Collectors.joining(","));
    run(connection, "CREATE TABLE wide (" + columns + ")");
    int before = relay.requests().size();
    assertThat(rows(connection, "SELECT 1")).hasSize(1);
    assertThat(rows(connection.getMetaData().getColumns(null, connection.getSchema(), "%", "%")))
        .hasSize(3001);
    assertThat(relay.requests()).hasSize(before + 2);
  }

  @Test
  void aDamagedRequestIsRefusedAndNeverTakenForAFaultOfTheServer() throws Exception {
    PreparedStatement statement = connection.prepareStatement("SELECT ?");
    statement.setObject(1, List.of(Map.of(LocalDate.EPOCH, BigDecimal.TEN), Map.of()));
    statement.execute();
    byte[] request = relay.requests().get(relay.requests().size() - 1);
    Random random = new Random(7);
    for (int round = 0; round < 300; round++) {
      byte[] damaged =
          Arrays.copyOf(
              request, round % 4 == 0 ? random.nextInt(1, request.length) : request.length);
      damaged[random.nextInt(damaged.length / 2, damaged.length)] = (byte) random.nextInt();
      assertThat(relay.deliver(damaged)).asString().doesNotContain("INTERNAL_ERROR");
    }
  }
}
