package dev.sluice.suite.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.harness.TestServer;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The jdbc source against a real PostgreSQL, which is also asked directly. */
class PostgresIT {
  private static Postgres postgres;
  private static TestServer server;
  private static SqlSession sluice;

  @BeforeAll
  static void start() throws IOException {
    postgres = new Postgres();
    server = new TestServer(postgres.url());
    sluice = server.connect();
    sluice.run("SET TIME ZONE 'Europe/Berlin'");
  }

  @AfterAll
  static void stop() throws IOException {
    try {
      sluice.close();
      server.close();
    } finally {
      postgres.close();
    }
  }

  @Test
  void everyTypeComesBack() throws SQLException {
    sluice.run(
        """
        CREATE TEMP VIEW kinds AS SELECT * FROM VALUES
          (1, true, 7S, -9223372036854775808, float('NaN'), 1E-300, 12345678901234567890.123, 'żółw "🐢"', X'00FF',
           DATE'1582-10-10', TIMESTAMP'2021-10-31 02:30:00.000001', array(1, NULL), array('a,b', NULL, ''),
           array(DATE'-0044-03-15'), array(TIMESTAMP'1969-12-31 23:59:59.999999'), array(1.50), array(X'01')),
          (2, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL)
          AS t(k, b, small, big, f, d, cost, `Mixed Case`, bin, day, ts, ints, texts, days, times, costs, bins)\
        """,
        save("kinds", "mode = 'error'") + " SELECT * FROM kinds");

    assertThat(sluice.query("SELECT * FROM " + view("kinds", "") + " ORDER BY k"))
        .isEqualTo(sluice.query("SELECT * FROM kinds ORDER BY k"));
    assertThat(
            ask("SELECT concat(day, ' ', ts AT TIME ZONE 'UTC', ' ', days) FROM kinds WHERE k = 1"))
        .containsExactly("1582-10-10 2021-10-31 00:30:00.000001 {\"0045-03-15 BC\"}");
  }

  @Test
  void readsAndWritesPostgresOwnTypes() throws SQLException {
    ask(
        """
        CREATE TYPE sky AS ENUM ('clear', 'rain');
        CREATE TABLE own (id uuid, doc jsonb, sky sky, n numeric, wall timestamp, far date, code char(3), at time);
        INSERT INTO own VALUES ('00112233-4455-6677-8899-aabbccddeeff', '{"a": 1}', 'rain', 1.5,
          '2021-07-01 12:00', 'infinity', 'a', '01:02:03')\
        """);
    String own = view("own", "");

    sluice.run("INSERT INTO %s SELECT * FROM %s".formatted(own, own));

    List<String> row =
        List.of(
            "00112233-4455-6677-8899-aabbccddeeff",
            "{\"a\": 1}",
            "rain",
            "1.500000000000000000",
            "2021-07-01 12:00:00",
            "9999-12-31",
            "a  ",
            "1970-01-01 01:02:03");
    assertThat(
            sluice.rows(
                "SELECT * FROM " + own + " WHERE sky = 'rain' AND n = 1.5 AND code = 'a  '"))
        .containsExactly(row, row);
  }

  @Test
  void theDatabaseComputesOnlyTheWantedColumnsAndRows() throws SQLException {
    ask(
        """
        CREATE TABLE numbers AS SELECT g AS k, DATE '2024-01-01' + g AS day, 'n' || g AS word FROM generate_series(0, 99) g;
        CREATE VIEW mined AS SELECT *, 100 / k AS share FROM numbers\
        """);
    String mined = view("mined", "");

    assertThat(sluice.query("SELECT sum(k) FROM " + mined).column(0)).containsExactly("4950");
    for (String test :
        List.of("k = 50", "k IN (50, 500)", "word = 'n50'", "day = DATE'2024-02-20'")) {
      assertThat(sluice.query("SELECT share FROM " + mined + " WHERE " + test).column(0))
          .containsExactly("2");
    }
    assertThat(sluice.ask("SELECT sum(share) FROM " + mined))
        .asString()
        .contains("FAILED_JDBC", "division by zero");
  }

  @Test
  void readsInRangesOverSeveralConnections() throws SQLException {
    ask(
        """
        CREATE TABLE many AS SELECT nullif(g, 7) AS k FROM generate_series(1, 20000) g;
        CREATE VIEW served AS SELECT k, pg_backend_pid() AS backend FROM many\
        """);
    String ranged =
        view(
            "served",
            ", partitionColumn 'k', lowerBound 5000, upperBound 15000, numPartitions 4, fetchsize"
                + " 500");

    assertThat(sluice.rows("SELECT count(*), sum(k), count(DISTINCT backend) FROM " + ranged))
        .containsExactly(List.of("20000", "200009993", "4"));
  }

  @Test
  void anOverwriteIsOneTransactionAndMayReadItsOwnTable() throws SQLException {
    ask("CREATE TABLE stock (k int PRIMARY KEY); INSERT INTO stock VALUES (1), (2)");
    String stock = view("stock", "");
    String truncating =
        save(
            "stock",
            "mode = 'overwrite', truncate = 'true', batchsize = '1', isolationLevel ="
                + " 'SERIALIZABLE'");

    assertThat(sluice.ask(truncating + " SELECT 5 AS k FROM range(2)"))
        .asString()
        .contains("duplicate key");
    assertThat(ask("SELECT k FROM stock ORDER BY k")).containsExactly("1", "2");
    sluice.run(truncating + " SELECT k * 10 AS k FROM " + stock);
    assertThat(ask("SELECT k FROM stock ORDER BY k")).containsExactly("10", "20");
    assertThat(ask("SELECT indexname FROM pg_indexes WHERE tablename = 'stock'")).hasSize(1);
    sluice.run(save("stock", "mode = 'overwrite'") + " SELECT string(k) AS word FROM " + stock);
    assertThat(ask("SELECT word FROM stock ORDER BY word")).containsExactly("10", "20");
  }

  @Test
  void thePasswordIsNeverShown() throws SQLException {
    ask("CREATE TABLE secretive (k int)");
    String url =
        "%s?user=%s&password=%s".formatted(postgres.url(), Postgres.USER, Postgres.PASSWORD);
    sluice.run(
        "CREATE TABLE secretive USING jdbc OPTIONS (url '%s', dbtable 'secretive', password '%s')"
            .formatted(url, Postgres.PASSWORD));

    for (String report :
        List.of(
            "DESCRIBE EXTENDED secretive",
            "SHOW CREATE TABLE secretive",
            "SHOW TBLPROPERTIES secretive",
            "SHOW TABLE EXTENDED LIKE 'secretive'",
            "EXPLAIN EXTENDED SELECT * FROM secretive")) {
      assertThat(sluice.rows(report).toString()).as(report).doesNotContain(Postgres.PASSWORD);
    }
    ask("DROP TABLE secretive");
    assertThat(sluice.ask("SELECT * FROM secretive"))
        .asString()
        .contains("does not exist")
        .doesNotContain(Postgres.PASSWORD);
  }

  @Test
  void aUrlOutsideTheAllowedPrefixIsRefused() {
    String other = postgres.url().replace("/postgres", "/template1");

    assertThat(
            sluice.ask(
                "CREATE TEMP VIEW other USING jdbc OPTIONS (url '"
                    + other
                    + "', dbtable 'pg_class')"))
        .asString()
        .contains("ACCESS_DENIED");
  }

  private static String view(String table, String moreOptions) {
    sluice.run(
        "CREATE TEMP VIEW remote_%s USING jdbc OPTIONS (url '%s', dbtable '%s', user '%s', password '%s'%s)"
            .formatted(
                table, postgres.url(), table, Postgres.USER, Postgres.PASSWORD, moreOptions));
    return "remote_" + table;
  }

  private static String save(String table, String moreOptions) {
    return "INSERT INTO jdbc.`%s` WITH (dbtable = '%s', user = '%s', password = '%s', %s)"
        .formatted(postgres.url(), table, Postgres.USER, Postgres.PASSWORD, moreOptions);
  }

  /** The first column of what PostgreSQL itself answers. */
  private static List<String> ask(String sql) throws SQLException {
    List<String> column = new ArrayList<>();
    try (Connection connection = postgres.connect();
        Statement statement = connection.createStatement()) {
      if (statement.execute(sql)) {
        ResultSet rows = statement.getResultSet();
        while (rows.next()) {
          column.add(rows.getString(1));
        }
      }
    }
    return column;
  }
}
