package dev.sluice.formats.jdbc;

import static dev.sluice.api.source.ColumnFilter.Operator.EQUAL;
import static dev.sluice.api.source.ColumnFilter.Operator.GREATER;
import static dev.sluice.api.source.ColumnFilter.Operator.LESS;
import static dev.sluice.formats.SourceHarness.comparable;
import static dev.sluice.formats.SourceHarness.options;
import static dev.sluice.formats.SourceHarness.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.batch.BatchSink;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.source.ExternalSource;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SaveMode;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.RandomTable;
import dev.sluice.formats.SourceFixture;
import dev.sluice.formats.SourceHarness;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against Derby in memory. The end-to-end suite has the same for PostgreSQL. */
class JdbcSourceTest extends SourceFixture {
  private static final String URL = "jdbc:derby:memory:source;create=true";
  private static final JdbcSource JDBC = new JdbcSource();
  private static final StructType STOCK = columns("k", Primitive.INT, "item", Primitive.STRING);
  private static final List<List<Object>> ROWS =
      List.of(row(1, "rope"), row(2, "o'ring"), row(null, null));

  private Options table;

  @BeforeAll
  static void keepDerbysLogOutOfTheProject(@TempDir Path logs) {
    System.setProperty("derby.stream.error.file", logs.resolve("derby.log").toString());
  }

  @BeforeEach
  void nameTheTable(TestInfo test) {
    table = options("url", URL, "dbtable", test.getTestMethod().orElseThrow().getName());
  }

  @Test
  void randomRowsComeBack() throws IOException {
    StructType schema =
        columns(
            "id",
            Primitive.INT,
            "b",
            Primitive.BOOLEAN,
            "n",
            Primitive.BIGINT,
            "cost",
            new DecimalType(20, 4),
            "Unit \"name\"",
            Primitive.STRING,
            "bin",
            Primitive.BINARY,
            "day",
            Primitive.DATE,
            "ts",
            Primitive.TIMESTAMP);
    List<List<Object>> rows =
        new RandomTable(1, type -> true, value -> true).table(schema, 300).rows();

    write(schema, rows, SaveMode.ERROR_IF_EXISTS, table.with("batchsize", "7"));

    assertThat(JDBC.schema(harness.context(table))).contains(schema);
    assertThat(comparable(read(table))).isEqualTo(comparable(rows));
  }

  @Test
  void aTimestampWithoutZoneIsInTheSessionsZone() throws IOException {
    harness.setZone("Asia/Tokyo");
    write(columns("ts", Primitive.TIMESTAMP), List.of(row(0L)), SaveMode.APPEND, table);

    assertThat(read(table)).containsExactly(row(0L));
    assertThat(read(table.with("preferTimestampNTZ", "true")))
        .containsExactly(row(9 * IntervalUnit.HOUR.size()));
  }

  @Test
  void obeysTheSaveModes() throws IOException {
    assertThat(JDBC.schema(harness.context(table))).isEmpty();
    write(STOCK, ROWS, SaveMode.IGNORE, table);
    write(STOCK, ROWS, SaveMode.IGNORE, table);
    assertThat(read(table)).isEqualTo(ROWS);
    assertThatThrownBy(() -> write(STOCK, ROWS, SaveMode.ERROR_IF_EXISTS, table))
        .hasMessageStartingWith("[TABLE_OR_VIEW_ALREADY_EXISTS]");
    write(columns("ITEM", Primitive.STRING), List.of(row("oar")), SaveMode.APPEND, table);
    assertThat(read(table)).hasSize(4).contains(row(null, "oar"));
    write(
        columns("k", Primitive.INT),
        List.of(row(5)),
        SaveMode.OVERWRITE,
        table.with("truncate", "true"));
    assertThat(read(table)).containsExactly(row(5, null));
    write(columns("k", Primitive.INT), List.of(row(6)), SaveMode.OVERWRITE, table);
    assertThat(read(table)).containsExactly(row(6));
  }

  @Test
  void aFailedOverwriteChangesNothingUnlessIsolationIsOff() throws IOException {
    write(STOCK, ROWS, SaveMode.APPEND, table);
    Options narrow = table.with("createTableColumnTypes", "item VARCHAR(4)").with("batchsize", "1");

    assertThatThrownBy(() -> write(STOCK, ROWS, SaveMode.OVERWRITE, narrow))
        .hasMessageStartingWith("[FAILED_JDBC]");
    assertThat(read(table)).isEqualTo(ROWS);
    assertThatThrownBy(
            () -> write(STOCK, ROWS, SaveMode.OVERWRITE, narrow.with("isolationLevel", "NONE")))
        .hasMessageContaining("truncation");
    assertThat(read(table)).containsExactly(row(1, "rope"));
  }

  @Test
  void pushesDownOnlyTheFiltersThatLoseNoRow() throws IOException {
    write(STOCK, ROWS, SaveMode.APPEND, table.with("createTableColumnTypes", "item VARCHAR(9)"));

    assertThat(read(table, compare(STOCK, "k", GREATER, 1))).containsExactly(row(2, "o'ring"));
    assertThat(read(table, compare(STOCK, "item", EQUAL, "o'ring")))
        .containsExactly(row(2, "o'ring"));
    assertThat(read(table, compare(STOCK, "item", EQUAL, "longer than the column"))).isEmpty();
    assertThat(read(table, new ColumnFilter.In(STOCK.field(0), List.of(1, 7))))
        .containsExactly(row(1, "rope"));
    assertThat(read(table, compare(STOCK, "item", LESS, "a"))).isEqualTo(ROWS);
    assertThat(read(table.with("pushDownPredicate", "false"), compare(STOCK, "k", GREATER, 1)))
        .isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource({
    "k, 2, 10, 3",
    "k, 5, 7, 2",
    "k, -9223372036854775808, 9223372036854775807, 3",
    "day, 1970-01-03, 1970-01-12, 3",
    "ts, 1970-01-03, 1970-01-12 10:00:00, 3"
  })
  void rangesHoldEachRowOnce(String column, String lower, String upper, int parts)
      throws IOException {
    StructType schema =
        columns("k", Primitive.INT, "day", Primitive.DATE, "ts", Primitive.TIMESTAMP);
    List<List<Object>> rows =
        generate(
            20, id -> id == 0 ? row(null, null, null) : row(id, id, id * Epoch.MICROS_PER_DAY));
    write(schema, rows, SaveMode.OVERWRITE, table);
    Options ranged =
        table.overriddenBy(
            options(
                "partitionColumn",
                column,
                "lowerBound",
                lower,
                "upperBound",
                upper,
                "numPartitions",
                "3"));

    assertThat(JDBC.plan(new ReadRequest(schema, schema, List.of(), harness.context(ranged))))
        .hasSize(parts);
    assertThat(read(ranged)).containsExactlyInAnyOrderElementsOf(rows);
  }

  @Test
  void readsAQueryUnderStatedTypes() throws IOException {
    Options query =
        options(
            "url",
            URL,
            "query",
            "SELECT * FROM (VALUES (1, 2)) t(a, b) -- a comment",
            "customSchema",
            "`b` DECIMAL(5, 1)");

    assertThat(read(query)).containsExactly(row(1, new BigDecimal("2.0")));
  }

  @Test
  void refusesBadOptionsByNameAndShowsNoPassword() {
    assertThatThrownBy(() -> read(table.with("query", "VALUES 1")))
        .hasMessageContaining("`dbtable` and `query`");
    assertThatThrownBy(() -> read(table.with("driver", "java.lang.String")))
        .hasMessageContaining("no JDBC driver");
    assertThatThrownBy(() -> read(table.with("restoreFrom", folder.toString())))
        .hasMessageStartingWith("[ACCESS_DENIED]");
    assertThatThrownBy(() -> read(table.with("url", "jdbc:unknown:x;password=hunter2")))
        .hasMessageContaining("No suitable driver")
        .hasMessageNotContaining("hunter2");
  }

  private void write(StructType schema, List<List<Object>> rows, SaveMode mode, Options options)
      throws IOException {
    try (BatchSink sink = JDBC.write(schema, mode, harness.context(options))) {
      harness.append(sink, schema, rows);
      sink.finish();
    }
  }

  private List<List<Object>> read(Options options, ColumnFilter... filters) throws IOException {
    SourceContext context = harness.context(options);
    StructType schema = JDBC.schema(context).orElseThrow();
    List<List<Object>> rows = new ArrayList<>();
    for (ExternalSource.Part part :
        JDBC.plan(new ReadRequest(schema, schema, List.of(filters), context))) {
      rows.addAll(SourceHarness.rows(part.open(), schema));
    }
    return rows;
  }
}
