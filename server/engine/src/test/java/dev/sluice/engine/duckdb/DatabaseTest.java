package dev.sluice.engine.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.error.SluiceException;
import dev.sluice.api.source.Location;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.duckdb.DuckDBConnection;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseTest {
  @TempDir static Path folder;
  private static Database database;

  @BeforeAll
  static void open() throws IOException {
    Files.writeString(folder.resolve("outside.csv"), "a\n1\n");
    database =
        Database.open(
            64 << 20, folder.resolve("spill"), List.of(Location.of(folder.resolve("allowed"))));
  }

  @AfterAll
  static void close() {
    database.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SET memory_limit = '1GB'",
        "SET enable_external_access = true",
        "SET lock_configuration = false",
        "LOAD '%s/outside.csv'",
        "FROM read_csv('%s/outside.csv')",
        "COPY (SELECT 1) TO '%s/made.csv'",
        "ATTACH '%s/made.db'"
      })
  void isLockedDown(String sql) throws SQLException {
    try (DuckDBConnection connection = database.borrow();
        Statement statement = connection.createStatement()) {
      assertThatThrownBy(() -> statement.execute(sql.replace("%s", folder.toString())))
          .hasMessageMatching("(?s).*(locked|disabled).*");
    }
  }

  /** The rules depend on DuckDB's wording, so each is tried on the real thing. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          2147483647 + 1                                  | [ARITHMETIC_OVERFLOW] 2147483647 + 1 overflows INT.
          127::TINYINT + 1::TINYINT                       | [BINARY_ARITHMETIC_OVERFLOW] 127 + 1 overflows TINYINT.
          abs((-2147483648)::INT)                         | [ARITHMETIC_OVERFLOW] A result overflows
          9999999999::DECIMAL(18) * 9999999999::DECIMAL(18) | [NUMERIC_VALUE_OUT_OF_RANGE] A result has more digits
          9223372036854775808::BIGINT                     | [ARITHMETIC_OVERFLOW] The result 9223372036854775808
          300::TINYINT                                    | [CAST_OVERFLOW] The value 300 does not fit into TINYINT.
          300.1::TINYINT                                  | [CAST_OVERFLOW] The value 300 does not fit into TINYINT.
          300.5::DECIMAL(2,1)                             | [NUMERIC_VALUE_OUT_OF_RANGE] The value 300.5 does not fit into DECIMAL(2,1).
          300::DECIMAL(2,1)                               | [NUMERIC_VALUE_OUT_OF_RANGE] The value 300 does not fit into DECIMAL(2,1).
          'Overflow'::INT                                 | [CAST_INVALID_INPUT] The value 'Overflow' is no INT.
          'a'::DATE                                       | [CAST_INVALID_INPUT] The value 'a' is no date.
          make_date(2020, 13, 1)                          | [DATETIME_FIELD_OUT_OF_BOUNDS] There is no date 2020-13-1.
          DATE '5000000-01-01' + 2000000000               | [DATETIME_OVERFLOW]
          DATE '5000000-01-01'::TIMESTAMP                 | [DATETIME_OVERFLOW]
          decode(unhex('ff'))                             | [INVALID_UTF8_STRING]
          1 // 0                                          | [DIVIDE_BY_ZERO]
          1 % 0                                           | [REMAINDER_BY_ZERO]
          (SELECT 1 FROM range(2))                        | [SCALAR_SUBQUERY_TOO_MANY_ROWS]
          map([1, 1], [1, 2])                             | [DUPLICATED_MAP_KEY]
          map([NULL], [1])                                | [NULL_MAP_KEY]
          repeat('aaaa', 4000000000)                      | [COLLECTION_SIZE_LIMIT_EXCEEDED]
          (SELECT list(range) FROM range(100000000))      | [OUT_OF_MEMORY]
          error('[INVALID_ARRAY_INDEX] No such index.')   | [INVALID_ARRAY_INDEX] No such index.
          '[[INVALID_ARRAY_INDEX]] It''s gone.'::BOOLEAN  | [INVALID_ARRAY_INDEX] It's gone.
          c17                                             | [INTERNAL_ERROR] The query engine failed
          """)
  void errorsAreSaidInSparksConditions(String expression, String start) {
    assertThatThrownBy(() -> database.execute("SELECT " + expression))
        .hasMessageStartingWith(start)
        .hasMessageNotContainingAny("Error:", "LINE", "c17", "INT32");
  }

  @Test
  void rowEstimateOutlivesAFilter() throws SQLException {
    String rows =
        "SELECT 1 AS n UNION ALL "
            + RowEstimate.select(StructType.of(new Field("n", Primitive.INT)), 5_000_000);
    try (DuckDBConnection connection = database.borrow();
        Statement statement = connection.createStatement();
        ResultSet plan =
            statement.executeQuery(
                "EXPLAIN (FORMAT json) SELECT * FROM (" + rows + ") WHERE n > 0")) {
      assertThat(plan.next()).isTrue();
      assertThat(plan.getString(2)).containsPattern("Estimated Cardinality\": \"\\d{7}");
    }
  }

  @Test
  void everyQueryLeavesTheDatabaseUsable() {
    assertThatThrownBy(() -> database.execute("SELECT list(range) FROM range(100000000)"))
        .isInstanceOf(SluiceException.class);
    assertThat(database.memoryInUse()).isZero();
  }
}
