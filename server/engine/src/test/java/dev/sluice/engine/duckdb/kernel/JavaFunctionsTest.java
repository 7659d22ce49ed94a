package dev.sluice.engine.duckdb.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class JavaFunctionsTest {
  private static final Map<DataType, List<Object>> SAMPLES = samples();

  private Connection connection;
  private JavaFunctions.StatementCalls calls;

  @BeforeEach
  void open() throws SQLException {
    connection = DriverManager.getConnection("jdbc:duckdb:");
    calls = new JavaFunctions(connection).open(() -> {});
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void everyValueCrossesExactlyAtAnyDepth() throws SQLException {
    for (Map.Entry<DataType, List<Object>> sample : SAMPLES.entrySet()) {
      DataType type = sample.getKey();
      List<@Nullable Object> values = new ArrayList<>(sample.getValue());
      values.add(null);
      for (Object value : values) {
        assertCrosses(value, type);
      }
      ArrayType array = new ArrayType(type);
      assertCrosses(values, array);
      assertCrosses(Arrays.asList(values, List.of(), null), new ArrayType(array));
      StructType struct = StructType.of(new Field("a", type), new Field("b", array));
      for (Object value : sample.getValue()) {
        MapValue map = new MapValue(List.of(value), List.of(List.of(value, values)));
        assertCrosses(List.of(map), new ArrayType(new MapType(type, struct)));
        assertCrosses(
            new MapValue(List.of(List.of(value, values)), List.of(value)),
            new MapType(struct, type));
      }
    }
  }

  @Test
  void structWithoutFieldsCrosses() throws SQLException {
    assertCrosses(Arrays.asList(List.of(), null, List.of()), new ArrayType(StructType.of()));
  }

  @Test
  void failureOfAKernelKeepsItsMessage() {
    String sql =
        calls.call(
            arguments -> {
              throw Condition.DIVIDE_BY_ZERO.error("No.");
            },
            List.of(),
            Primitive.INT);
    assertThatThrownBy(() -> evaluate(sql)).hasMessageEndingWith(": [DIVIDE_BY_ZERO] No.");
  }

  @Test
  void kernelEndsWithItsStatement() {
    String sql = calls.call(arguments -> 1, List.of(), Primitive.INT);
    calls.close();
    assertThatThrownBy(() -> evaluate(sql)).hasMessageContaining("[OPERATION_CANCELED]");
  }

  @Test
  void volatileKernelRunsForEachRow() throws SQLException {
    AtomicLong counter = new AtomicLong();
    String sql =
        calls.callForEachRow(arguments -> counter.incrementAndGet(), List.of(), Primitive.BIGINT);
    assertThat(evaluate("count(DISTINCT " + sql + ") FROM range(5000)")).isEqualTo(5000L);
  }

  private void assertCrosses(@Nullable Object value, DataType type) throws SQLException {
    String made = calls.call(arguments -> value, List.of(), type);
    String literal = DuckSql.literal(value, type);
    assertThat(evaluate(made + " IS NOT DISTINCT FROM " + literal)).as(literal).isEqualTo(true);

    AtomicReference<@Nullable Object> seen = new AtomicReference<>();
    evaluate(
        calls.call(
            arguments -> {
              seen.set(arguments.get(0));
              return true;
            },
            List.of(new JavaCalls.Operand(made, type)),
            Primitive.BOOLEAN));
    assertThat(comparable(seen.get())).as(literal).isEqualTo(comparable(value));
  }

  private static @Nullable Object comparable(@Nullable Object value) {
    if (value instanceof MapValue map) {
      return comparable(List.of(map.keys(), map.values()));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(JavaFunctionsTest::comparable).toList();
    }
    return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
  }

  private Object evaluate(String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT " + sql)) {
      rows.next();
      return rows.getObject(1);
    }
  }

  private static Map<DataType, List<Object>> samples() {
    Map<DataType, List<Object>> samples = new LinkedHashMap<>();
    samples.put(Primitive.NULL, List.of());
    samples.put(Primitive.BOOLEAN, List.of(true, false));
    samples.put(Primitive.TINYINT, List.of(Byte.MIN_VALUE));
    samples.put(Primitive.SMALLINT, List.of(Short.MAX_VALUE));
    samples.put(Primitive.INT, List.of(Integer.MIN_VALUE));
    samples.put(Primitive.BIGINT, List.of(Long.MAX_VALUE));
    samples.put(Primitive.FLOAT, List.of(Float.NaN, -0f, Float.MIN_VALUE, Float.MAX_VALUE, 0.1f));
    samples.put(
        Primitive.DOUBLE,
        List.of(Double.NaN, -0d, Double.MIN_VALUE, Double.NEGATIVE_INFINITY, 0.1 + 0.2));
    samples.put(new DecimalType(38, 0), List.of(new BigDecimal("-" + "9".repeat(38))));
    samples.put(new DecimalType(38, 38), List.of(new BigDecimal("-1e-38")));
    samples.put(new DecimalType(4, 2), List.of(new BigDecimal("-1.50")));
    samples.put(
        Primitive.STRING,
        List.of(
            "",
            "NULL",
            "null",
            " a ",
            "\0",
            "a\0b",
            "\\",
            "a\\",
            "\\'\\\\",
            "\"",
            "[{(",
            "a, b=c: }]",
            "\n",
            "é😀"));
    samples.put(
        Primitive.BINARY, List.of(new byte[0], new byte[] {0, -1, '\\', '\'', '"', ',', 'x', ' '}));
    samples.put(
        Primitive.DATE,
        List.of(0, -719_163, -719_162, Integer.MAX_VALUE - 1, -Integer.MAX_VALUE + 1));
    samples.put(
        Primitive.TIMESTAMP,
        List.of(
            0L,
            -1L,
            120_000L,
            -70_000_000_000_000_001L,
            Long.MAX_VALUE - 1,
            -9_223_372_022_400_000_000L));
    samples.put(DayTimeIntervalType.DAY_TO_SECOND, List.of(Long.MIN_VALUE));
    samples.put(
        Primitive.CALENDAR_INTERVAL,
        List.of(
            new CalendarInterval(0, 0, 0),
            new CalendarInterval(-13, 1, -1),
            new CalendarInterval(Integer.MAX_VALUE, -Integer.MAX_VALUE, Long.MAX_VALUE)));
    return samples;
  }
}
