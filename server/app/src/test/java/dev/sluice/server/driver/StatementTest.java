package dev.sluice.server.driver;

import static dev.sluice.server.testing.Sql.assertFails;
import static dev.sluice.server.testing.Sql.rows;
import static dev.sluice.server.testing.Sql.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.sluice.server.testing.Servers;
import dev.sluice.server.testing.WithConnection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.BatchUpdateException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.sql.Types;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatementTest extends WithConnection {
  @Test
  void aWriteGivesItsCountAndAQueryItsRows() throws SQLException {
    Statement statement = connection.createStatement();
    assertThat(statement.execute("CREATE TABLE t (n BIGINT)")).isFalse();
    assertThat(statement.executeUpdate("INSERT INTO t SELECT * FROM range(3)")).isEqualTo(3);
    assertThat(statement.execute("SELECT * FROM t")).isTrue();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
    ResultSet rows = statement.getResultSet();
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(rows.isClosed()).isTrue();
    assertThat(statement.executeUpdate("SET spark.sql.ansi.enabled = true")).isZero();
  }

  @Test
  void executeQueryRefusesAWriteBeforeItRuns() throws SQLException {
    run(connection, "CREATE TABLE t (n INT)");
    assertFails(
        "UNEXPECTED_STATEMENT_KIND",
        () -> connection.createStatement().executeQuery("INSERT INTO t VALUES (1)"));
    assertFails(
        "UNEXPECTED_STATEMENT_KIND", () -> connection.createStatement().executeUpdate("SELECT 1"));
    assertThat(rows(connection, "SELECT * FROM t")).isEmpty();
  }

  @Test
  void anErrorHasItsConditionStateAndPlaceAndLeavesTheConnectionUsable() throws SQLException {
    SQLException error =
        assertFails("TABLE_OR_VIEW_NOT_FOUND", () -> rows(connection, "SELECT *\nFROM missing"));
    assertThat((Throwable) error)
        .isInstanceOf(SQLSyntaxErrorException.class)
        .hasMessageEndingWith("(line 2, column 6)");
    assertThat(error.getSQLState()).isEqualTo("42P01");
    assertThat(rows(connection, "SELECT 1")).containsExactly("1");
  }

  @Test
  void aFailureAmongTheRowsIsNeverTakenForTheirEnd() throws SQLException {
    ResultSet rows =
        connection.createStatement().executeQuery("SELECT 1 / (id - 3000000) FROM range(4000000)");
    assertFails(
        "DIVIDE_BY_ZERO",
        () -> {
          while (rows.next()) {
            rows.getDouble(1);
          }
        });
    assertFails("DIVIDE_BY_ZERO", rows::next);
  }

  @Test
  void maxRowsStopsTheScan() throws SQLException {
    PreparedStatement statement =
        connection.prepareStatement("SELECT * FROM range(9000000000000000)");
    statement.setMaxRows(3);
    assertThat(rows(statement.executeQuery())).hasSize(3);
  }

  @Test
  void aResultSetKnowsItsPlace() throws SQLException {
    ResultSet rows = connection.createStatement().executeQuery("SELECT * FROM range(2)");
    assertThat(rows.isBeforeFirst()).isTrue();
    assertFails("INVALID_CURSOR", () -> rows.getLong(1));
    assertThat(List.of(rows.next(), rows.isFirst(), rows.isLast(), rows.next(), rows.isLast()))
        .containsExactly(true, true, false, true, true);
    assertThat(rows.getLong("ID")).isEqualTo(1);
    assertFails("INVALID_INDEX", () -> rows.getLong(2));
    assertThat(List.of(rows.next(), rows.isAfterLast(), rows.next()))
        .containsExactly(false, true, false);
  }

  @Test
  void aPreparedBatchIsOneWrite() throws SQLException {
    run(connection, "CREATE TABLE t (n TINYINT, s STRING)");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?)");
    addRows(insert, 1, 2, 3);
    assertThat(insert.executeBatch()).containsExactly(1, 1, 1);
    assertThat(rows(connection, "SELECT count(*), count(DISTINCT input_file_name()) FROM t"))
        .containsExactly("3 1");

    addRows(insert, 4, 1000);
    assertThatExceptionOfType(BatchUpdateException.class)
        .isThrownBy(insert::executeBatch)
        .satisfies(e -> assertThat(e.getUpdateCounts()).isEmpty());
    assertThat(rows(connection, "SELECT count(*) FROM t")).containsExactly("3");
    assertThat(insert.executeBatch()).isEmpty();
  }

  @Test
  void aPlainBatchStopsAtItsFirstFailureAndSaysWhatWasDone() throws SQLException {
    Statement statement = connection.createStatement();
    for (String sql :
        List.of(
            "CREATE TABLE t (n INT)",
            "INSERT INTO t VALUES (1), (2)",
            "INSERT INTO missing VALUES (1)",
            "DROP TABLE t")) {
      statement.addBatch(sql);
    }
    assertThatExceptionOfType(BatchUpdateException.class)
        .isThrownBy(statement::executeBatch)
        .satisfies(e -> assertThat(e.getUpdateCounts()).containsExactly(0, 2));
    assertThat(rows(connection, "SELECT count(*) FROM t")).containsExactly("2");
  }

  @Test
  void aPreparedStatementIsDescribedWithoutRunning() throws SQLException {
    PreparedStatement statement =
        connection.prepareStatement(
            "SELECT 1 / 0 AS boom, '?' /* ? */ FROM range(9000000000000000) WHERE id > ?");
    assertThat(statement.getMetaData().getColumnLabel(1)).isEqualTo("boom");
    assertThat(statement.getParameterMetaData().getParameterCount()).isEqualTo(1);
    assertFails("INVALID_INDEX", () -> statement.setInt(2, 0));
    assertFails("UNBOUND_SQL_PARAMETER", statement::execute);
  }

  @Test
  void namedParametersAreBoundInTheOrderOfTheText() throws SQLException {
    PreparedStatement statement =
        connection.prepareStatement("SELECT :b, :a, :b, CAST(NULL AS STRUCT<x:INT>)");
    statement.setString(1, "first");
    statement.setObject(2, "7", Types.INTEGER);
    assertThat(rows(statement.executeQuery())).containsExactly("first 7 first null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          {d '2020-01-02'} + 1                                        | 2020-01-03
          {ts '2020-01-02 03:04:05.678'}                              | 2020-01-02 03:04:05.678
          {fn ucase({fn concat('a', '{d}')})}                         | A{D}
          {fn length('ab  ')}                                         | 2
          {fn convert('12', SQL_BIGINT)} + 1                          | 13
          {fn timestampadd(SQL_TSI_DAY, 1, {ts '2020-01-01 00:00:00'})} | 2020-01-02 00:00:00
          {fn truncate(-1.29, 1)}                                     | -1.2
          {fn insert('abcd', 2, 2, 'X')}                              | aXd
          {fn monthname({d '2020-01-02'})}                            | January
          'a_b' LIKE 'a\\_b' {escape '\\'}                            | true
          'a%' LIKE 'a!%' {escape '!'}                                | true
          count(*) FROM {oj range(2) a LEFT JOIN range(1) b ON a.id = b.id} {limit 1} | 2
          """)
  void escapesAreTranslated(String select, String expected) throws SQLException {
    assertThat(rows(connection, "SELECT " + select)).containsExactly(expected);
  }

  @Test
  void warningsArrive() throws IOException, SQLException {
    Path file = Files.writeString(Servers.FILES.resolve("ragged.json"), "{\"n\": 1}\n{oops\n");
    Statement statement = connection.createStatement();
    run(connection, "CREATE TEMP VIEW ragged (n INT) USING json OPTIONS (path '" + file + "')");
    assertThat(rows(statement.executeQuery("SELECT * FROM ragged"))).containsExactly("1", "null");
    assertThat((Throwable) statement.getWarnings()).hasMessageContaining("ragged.json");
    statement.execute("SELECT 1");
    assertThat((Throwable) statement.getWarnings()).isNull();
  }

  @Test
  void getSchemaFollowsUse() throws SQLException {
    String own = connection.getSchema();
    run(connection, "USE default");
    assertThat(connection.getSchema()).isEqualTo("default");
    connection.setSchema(own);
    assertThat(rows(connection, "SELECT current_database()")).containsExactly(own);
    assertFails("SCHEMA_NOT_FOUND", () -> connection.setSchema("no`such"));
  }

  @Test
  void rollbackSaysWhenItCannotUndo() throws SQLException {
    run(connection, "CREATE TABLE t (n INT)");
    connection.setAutoCommit(false);
    run(connection, "SELECT * FROM t", "SET TIME ZONE 'UTC'", "CREATE TEMP VIEW v AS SELECT 1");
    connection.rollback();
    run(connection, "INSERT INTO t VALUES (1)");
    connection.commit();
    connection.rollback();
    run(connection, "INSERT INTO t VALUES (2)");
    assertFails("CANNOT_ROLL_BACK", connection::rollback);
    assertThat(rows(connection, "SELECT count(*) FROM t")).containsExactly("2");
  }

  private static void addRows(PreparedStatement insert, int... numbers) throws SQLException {
    for (int number : numbers) {
      insert.setInt(1, number);
      insert.setString(2, number % 2 == 0 ? null : "odd");
      insert.addBatch();
    }
  }
}
