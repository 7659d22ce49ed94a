package dev.sluice.server.driver;

import static dev.sluice.server.testing.Sql.assertFails;
import static dev.sluice.server.testing.Sql.firstRow;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.server.testing.Servers;
import dev.sluice.server.testing.Sql;
import dev.sluice.server.testing.WithConnection;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Connection;
import java.sql.Date;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values arrive whole, in both directions. */
class ValuesTest extends WithConnection {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          1e10                                               | 1.0E10
          float('NaN')                                       | NaN
          -double(0)                                         | -0.0
          CAST(0.0000001 AS DECIMAL(20,10))                  | 0.0000001000
          -99999999999999999999999999999999999999BD          | -99999999999999999999999999999999999999
          9223372036854775808BD                              | 9223372036854775808
          X'4142'                                            | AB
          DATE '1582-10-10'                                  | 1582-10-10
          DATE '-0044-03-15'                                 | -0044-03-15
          DATE '12345-01-01'                                 | +12345-01-01
          TIMESTAMP '2020-01-01 01:02:03.123456'             | 2020-01-01 01:02:03.123456
          TIMESTAMP_NTZ '1969-12-31 23:59:59.5'              | 1969-12-31 23:59:59.5
          TIMESTAMP '0001-01-01 00:00:00'                    | 0001-01-01 00:00:00
          INTERVAL '-1-2' YEAR TO MONTH                      | -1-2
          INTERVAL -3 HOURS                                  | -0 03:00:00.000000000
          array(make_interval(1, 2, 0, 4), NULL)             | [1 years 2 months 4 days,null]
          array(1, NULL)                                     | [1,null]
          array(array(), NULL, array('a'))                   | [[],null,["a"]]
          map(2, 'y', 10, NULL)                              | {10:null,2:"y"}
          named_struct('a', 'x', 'b', array(map(1.5, true))) | {"a":"x","b":[{1.5:true}]}
          """)
  void getStringIsWhatSparksShellPrints(String expression, String text) throws SQLException {
    assertThat(firstRow(connection, "SELECT " + expression).getString(1)).isEqualTo(text);
  }

  static Stream<Object> boundValues() {
    return Stream.of(
        true,
        Byte.MIN_VALUE,
        Short.MIN_VALUE,
        Integer.MIN_VALUE,
        Long.MIN_VALUE,
        0.1f,
        Float.NaN,
        Double.MIN_VALUE,
        Double.NEGATIVE_INFINITY,
        -0.0,
        new BigDecimal("-1234567890123456789012345678.9012345678"),
        new BigDecimal("0.00"),
        "",
        "it's \\ \"q\" ? \0 😀",
        new byte[] {0, -1, 127},
        LocalDate.of(1582, 10, 10),
        LocalDate.of(-44, 3, 15),
        LocalDateTime.parse("1500-02-28T01:02:03.000001"),
        Instant.parse("1969-12-31T23:59:59.999999Z"),
        OffsetDateTime.parse("2024-06-01T10:00:00.123456Z"),
        Date.valueOf("1500-03-01"),
        Date.valueOf("2024-02-29"),
        Timestamp.valueOf("1200-01-01 01:02:03.123456"),
        Timestamp.valueOf("2024-06-01 10:00:00.000001"),
        Period.of(-1, -2, 0),
        Duration.ofNanos(-86_400_000_001_000L));
  }

  @ParameterizedTest
  @MethodSource("boundValues")
  void aBoundValueComesBackEqual(Object value) throws SQLException {
    assertThat(echo(value).getObject(1, value.getClass())).isEqualTo(value);
  }

  @Test
  void everyColumnSurvivesTheCutsBetweenFrames() throws SQLException {
    ResultSet rows =
        connection
            .createStatement()
            .executeQuery(
                """
                SELECT id, if(id % 3 = 0, NULL, repeat('é', int(id % 40))), if(id % 5 = 0, NULL, id % 2 = 0), CAST(-id AS DECIMAL(30,2)),
                  if(id % 7 = 0, NULL, array(string(id), NULL)), map(id, named_struct('n', if(id % 2 = 0, NULL, id)))
                FROM range(40000) ORDER BY id\
                """);
    long id = 0;
    for (; rows.next(); id++) {
      List<Object> expected =
          Arrays.asList(
              id,
              id % 3 == 0 ? null : "é".repeat((int) (id % 40)),
              id % 5 == 0 ? null : id % 2 == 0,
              BigDecimal.valueOf(-id * 100, 2),
              id % 7 == 0 ? null : "[\"" + id + "\",null]",
              "{" + id + ":{\"n\":" + (id % 2 == 0 ? null : id) + "}}");
      assertThat(
              Arrays.asList(
                  rows.getObject(1),
                  rows.getObject(2),
                  rows.getObject(3),
                  rows.getObject(4),
                  rows.getString(5),
                  rows.getString(6)))
          .isEqualTo(expected);
    }
    assertThat(id).isEqualTo(40000);
  }

  @Test
  void nestedValuesAreArraysStructsAndMaps() throws SQLException {
    ResultSet row =
        firstRow(
            connection,
            "SELECT array(named_struct('day', DATE '2020-01-02', 'tags', map('k', array(1,"
                + " NULL))))");
    Array array = row.getArray(1);
    assertThat(array.getBaseType()).isEqualTo(Types.STRUCT);
    Struct struct = ((Struct[]) array.getArray())[0];
    assertThat(struct.getSQLTypeName())
        .isEqualTo("STRUCT<day: DATE, tags: MAP<STRING, ARRAY<INT>>>");
    assertThat(struct.getAttributes()[0]).isEqualTo(Date.valueOf("2020-01-02"));
    Array inner = (Array) ((Map<?, ?>) struct.getAttributes()[1]).get("k");
    assertThat((Integer[]) inner.getArray()).containsExactly(1, null);
    assertThat(Sql.rows(inner.getResultSet())).containsExactly("1 1", "2 null");
    assertThat(echo(array).getString(1)).isEqualTo(row.getString(1));
  }

  @Test
  void nestedParametersTakeTheCommonTypeOfTheirElements() throws SQLException {
    assertThat(echo(List.of(new BigDecimal("1.5"), new BigDecimal("100"))).getString(1))
        .isEqualTo("[1.5,100.0]");
    assertThat(echo(Map.of("a", new int[] {1, 2})).getString(1)).isEqualTo("{\"a\":[1,2]}");
    assertThat(
            echo(connection.createArrayOf("bigint", new Integer[] {1, null}))
                .getMetaData()
                .getColumnTypeName(1))
        .isEqualTo("ARRAY<BIGINT>");
    assertThat(echo(connection.createStruct("point", new Object[] {1, "x"})).getString(1))
        .isEqualTo("{\"col1\":1,\"col2\":\"x\"}");
    assertFails("DATATYPE_MISMATCH", () -> echo(List.of(1, "x")));
  }

  @Test
  void whatNoTypeCanHoldIsRefused() {
    assertFails(
        "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", () -> echo(new BigDecimal("1E+999999999")));
    assertFails("DATETIME_OVERFLOW", () -> echo(Instant.MAX));
    assertFails("DATETIME_OVERFLOW", () -> echo(LocalDate.MAX));
    assertFails("DATETIME_OVERFLOW", () -> echo(Duration.ofSeconds(Long.MAX_VALUE)));
    assertFails("UNSUPPORTED_FEATURE", () -> echo(LocalTime.NOON));
    assertFails("CAST_INVALID_INPUT", () -> echo(new Object()));
    assertFails("CAST_INVALID_INPUT", () -> echo(Period.ofDays(1)));
  }

  @Test
  void gettersConvertButNeverWrapRound() throws SQLException {
    ResultSet row =
        firstRow(
            connection, "SELECT 3000000000, ' 12 ', 1.9, double('NaN'), CAST(NULL AS INT), 'x'");
    assertThat(row.getInt(2)).isEqualTo(12);
    assertThat(row.getInt(3)).isEqualTo(1);
    assertThat(row.getInt(5)).isZero();
    assertThat(row.wasNull()).isTrue();
    assertFails("NUMERIC_VALUE_OUT_OF_RANGE", () -> row.getInt(1));
    assertFails("CAST_INVALID_INPUT", () -> row.getLong(4));
    assertFails("CAST_INVALID_INPUT", () -> row.getDate(6));
  }

  @Test
  void anInstantIsTheSameInEveryZoneAndAWallClockIsToo() throws SQLException {
    Calendar lima = Calendar.getInstance(TimeZone.getTimeZone("America/Lima"));
    Sql.run(connection, "SET TIME ZONE 'Asia/Tokyo'");
    ResultSet row =
        firstRow(
            connection,
            "SELECT TIMESTAMP '2020-01-01 09:00:00', TIMESTAMP_NTZ '2020-01-01 09:00:00', DATE"
                + " '2020-01-01'");
    assertThat(row.getString(1)).isEqualTo("2020-01-01 09:00:00");
    assertThat(row.getTimestamp(1, lima).toInstant()).isEqualTo("2020-01-01T00:00:00Z");
    assertThat(row.getObject(1, OffsetDateTime.class)).hasToString("2020-01-01T09:00+09:00");
    assertThat(row.getTimestamp(2)).hasToString("2020-01-01 09:00:00.0");
    assertThat(row.getTimestamp(2, lima).toInstant()).isEqualTo("2020-01-01T14:00:00Z");
    Date day = row.getDate(3, lima);
    assertThat(day).hasTime(Instant.parse("2020-01-01T05:00:00Z").toEpochMilli());
    PreparedStatement back = connection.prepareStatement("SELECT ?");
    back.setDate(1, day, lima);
    assertThat(Sql.rows(back.executeQuery())).containsExactly("2020-01-01");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Pacific/Kiritimati", "America/Sao_Paulo", "Europe/Amsterdam"})
  void aSessionStartsInItsClientsZone(String zone) throws SQLException {
    TimeZone before = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone(zone));
    try (Connection abroad = DriverManager.getConnection(Servers.SHARED.jdbcUrl())) {
      for (String text :
          List.of(
              "2018-11-04 12:00:00.000001", "1850-01-01 00:00:00.5", "1000-06-01 23:59:59.25")) {
        ResultSet row =
            firstRow(
                abroad,
                "SELECT TIMESTAMP '%1$s', TIMESTAMP_NTZ '%1$s', DATE '%1$s'".formatted(text));
        assertThat(row.getObject(1)).hasToString(text);
        assertThat(row.getObject(2)).hasToString(text);
        assertThat(row.getObject(3)).hasToString(text.substring(0, 10));
      }
    } finally {
      TimeZone.setDefault(before);
    }
  }

  @Test
  void columnsDescribeThemselves() throws SQLException {
    ResultSet row =
        firstRow(
            connection,
            "SELECT 1.50 AS price, 'x', 1Y, float(1), X'00', current_date(), now(), array(1),"
                + " map(1, 1), struct(1), INTERVAL 1 DAY, true");
    ResultSetMetaData columns = row.getMetaData();
    assertThat(
            List.of(
                columns.getColumnLabel(1),
                columns.getColumnTypeName(1),
                columns.getPrecision(1),
                columns.getScale(1)))
        .containsExactly("price", "DECIMAL", 3, 2);
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      List<String> classes =
          Stream.concat(
                  Stream.of(row.getObject(column).getClass()),
                  Arrays.stream(row.getObject(column).getClass().getInterfaces()))
              .map(Class::getName)
              .toList();
      assertThat(classes).contains(columns.getColumnClassName(column));
    }
  }

  private ResultSet echo(Object value) throws SQLException {
    PreparedStatement statement = connection.prepareStatement("SELECT ?");
    statement.setObject(1, value);
    ResultSet row = statement.executeQuery();
    assertThat(row.next()).isTrue();
    return row;
  }
}
