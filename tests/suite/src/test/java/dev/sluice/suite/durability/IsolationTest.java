package dev.sluice.suite.durability;

import static java.util.concurrent.CompletableFuture.runAsync;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.suite.harness.SqlSession;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Statements that meet at chosen moments. A writer is held where it creates its first file. */
class IsolationTest {
  private static final Site SITE = new Site();
  private final SqlSession session = SITE.connect();
  private final CompletableFuture<Void> held = new CompletableFuture<>();
  private final CompletableFuture<Void> released = new CompletableFuture<>();

  @BeforeEach
  void start() {
    session.run("CREATE OR REPLACE TABLE t USING parquet AS SELECT 1L AS n");
  }

  @AfterEach
  void end() {
    released.complete(null);
    session.close();
  }

  @AfterAll
  static void close() {
    SITE.close();
  }

  @ParameterizedTest
  @CsvSource({
    "parquet, INSERT OVERWRITE big SELECT 0",
    "csv, DROP TABLE big",
    "parquet, ALTER TABLE big RENAME TO moved"
  })
  void anIdleCursorKeepsItsVersionAndHoldsUpNoWriter(String format, String change)
      throws SQLException {
    session.run(
        "CREATE OR REPLACE TABLE big USING "
            + format
            + " OPTIONS (maxRecordsPerFile 20000) AS SELECT id FROM range(600000)");
    try (Connection connection = SITE.connection();
        Statement statement = connection.createStatement()) {
      statement.setFetchSize(50_000);
      ResultSet rows = statement.executeQuery("SELECT id FROM big");
      session.run(change);
      assertThat(
              Site.listing(SITE.warehouse).stream()
                  .filter(name -> name.startsWith("big/part"))
                  .count())
          .isLessThanOrEqualTo(1);
      BitSet seen = new BitSet();
      while (rows.next()) {
        seen.flip(rows.getInt(1));
      }
      assertThat(seen.cardinality()).isEqualTo(600_000);
    }
    assertThat(SITE.warehouse.resolve(".sluice/links")).isEmptyDirectory();
  }

  @Test
  void appendsRunSideBySideAndAreUnseenUntilTheyReturn() {
    CompletableFuture<Void> first = startHeld("INSERT INTO t VALUES (2)");
    session.run("INSERT INTO t VALUES (3)");
    assertThat(rows()).containsExactly("1", "3");
    released.complete(null);
    first.join();
    assertThat(rows()).containsExactly("1", "2", "3");
  }

  @Test
  void anOverwriteFromItselfKeepsTheAppendsOnBothSidesOfIt() {
    CompletableFuture<Void> append = startHeld("INSERT INTO t VALUES (2)");
    CompletableFuture<Void> overwrite = start("INSERT OVERWRITE t SELECT n * 10 FROM t");
    assertThat(rows()).containsExactly("1");
    released.complete(null);
    CompletableFuture.allOf(append, overwrite).join();
    assertThat(rows()).containsExactly("10", "20");
  }

  @Test
  void anAppendWaitsForAnOverwriteAndCanBeCancelledMeanwhile() throws SQLException {
    CompletableFuture<Void> overwrite = startHeld("INSERT OVERWRITE t SELECT n * 10 FROM t");
    CompletableFuture<Void> append = start("INSERT INTO t VALUES (2)");
    try (Connection connection = SITE.connection();
        Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(1);
      assertThatThrownBy(() -> statement.execute("INSERT INTO t VALUES (3)"))
          .hasMessageContaining("QUERY_TIMEOUT");
    }
    released.complete(null);
    CompletableFuture.allOf(append, overwrite).join();
    assertThat(rows()).containsExactly("2", "10");
  }

  @Test
  void theInsertsOfOneStatementReadOneVersion() throws SQLException {
    session.run("CREATE OR REPLACE TABLE a AS TABLE t", "CREATE OR REPLACE TABLE b AS TABLE t");
    CompletableFuture<Void> both =
        startHeld("FROM t INSERT INTO a SELECT n INSERT INTO b SELECT n");
    try (Connection connection = SITE.connection();
        Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(1);
      assertThatThrownBy(() -> statement.execute("INSERT OVERWRITE t VALUES (2)"))
          .hasMessageContaining("QUERY_TIMEOUT");
    }
    released.complete(null);
    both.join();
    assertThat(session.query("TABLE a UNION ALL TABLE b").column(0))
        .containsExactly("1", "1", "1", "1");
  }

  @Test
  void aCancelledOverwriteLeavesTheOldRowsAndNothingStaged() throws SQLException {
    List<String> before = Site.listing(SITE.warehouse.resolve("t"));
    try (Connection connection = SITE.connection();
        Statement statement = connection.createStatement()) {
      holdNextFile();
      CompletableFuture<Void> overwrite =
          runAsync(
              () ->
                  assertThatThrownBy(
                          () ->
                              statement.execute(
                                  "INSERT OVERWRITE t SELECT id FROM range(100000000000)"))
                      .hasMessageContaining("OPERATION_CANCELED"),
              task -> new Thread(task).start());
      held.join();
      statement.cancel();
      released.complete(null);
      overwrite.join();
    }
    // This waits for the lock, and so for the cancelled statement to have cleaned up.
    session.run("ALTER TABLE t SET TBLPROPERTIES (k = 1)");
    assertThat(rows()).containsExactly("1");
    assertThat(Site.listing(SITE.warehouse.resolve("t"))).isEqualTo(before);
  }

  private List<String> rows() {
    return session.query("SELECT n FROM t ORDER BY n").column(0);
  }

  private CompletableFuture<Void> startHeld(String sql) {
    holdNextFile();
    CompletableFuture<Void> statement = start(sql);
    CompletableFuture.anyOf(held, statement).join();
    return statement;
  }

  private void holdNextFile() {
    SITE.storage.onCreate(
        file -> {
          if (held.complete(null)) {
            released.join();
          }
        });
  }

  private static CompletableFuture<Void> start(String sql) {
    return runAsync(
        () -> {
          try (SqlSession other = SITE.connect()) {
            other.run(sql);
          }
        },
        task -> new Thread(task).start());
  }
}
