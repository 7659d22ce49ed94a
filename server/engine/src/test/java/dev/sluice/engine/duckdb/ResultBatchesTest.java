package dev.sluice.engine.duckdb;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.Cells;
import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.EngineFixture;
import dev.sluice.engine.Execution;
import dev.sluice.engine.session.Result;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultBatchesTest extends EngineFixture {
  private static final int ROWS = 20_000;

  /** DuckDB prints each value, and the same is printed here from the copy. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "id % 3 = 1",
        "CAST(id % 100 - 50 AS TINYINT)",
        "CAST(id - 9000 AS SMALLINT)",
        "CAST(id AS INT)",
        "-id",
        "CAST(id AS FLOAT)",
        "id / 4",
        "CAST(id % 100 - 50 AS DECIMAL(4,1))",
        "CAST(50 - id AS DECIMAL(9,2))",
        "CAST(50 - id AS DECIMAL(18,9))",
        "CAST(50 - id AS DECIMAL(38,30))",
        "repeat('é', CAST(id % 15 AS INT))",
        "date_from_unix_date(CAST(id AS INT))",
        "timestamp_micros(id * 987654321)",
        "make_interval(0, CAST(id AS INT), 0, 1, 0, 0, id % 59)",
        "slice(array(nullif(id % 2, 0), id, -id), 1, CAST(id % 4 AS INT))",
        "named_struct('a', CAST(nullif(id % 5, 0) AS STRING), 'b', if(id % 2 = 0, NULL,"
            + " array(array(id % 2 = 0), NULL)))",
        "map(repeat('key', 9), if(id % 3 = 0, NULL, named_struct('x', id)), CAST(id AS STRING),"
            + " NULL)"
      })
  void valuesSurviveTheCopy(String value) throws IOException {
    // The filter makes chunks of odd sizes, which land in the middle of a batch's validity bytes.
    String query =
        "SELECT v, CAST(v AS STRING) FROM (SELECT if(id % 11 = 0 AND id < 9000, NULL, "
            + value
            + ") AS v FROM range("
            + ROWS
            + ") WHERE id % 1000 <> 7)";
    int rows = 0;
    try (Execution execution = sql.session().newExecution(query)) {
      Result.Rows result = (Result.Rows) execution.run(List.of());
      DataType type = result.schema().field(0).type();
      for (VectorSchemaRoot batch = result.batches().next();
          batch != null;
          batch = result.batches().next()) {
        for (int row = 0; row < batch.getRowCount(); row++, rows++) {
          Object copied = Cells.get(batch.getVector(0), type, row);
          assertThat(copied == null ? null : ValueText.cast(copied, type, ZoneOffset.UTC))
              .isEqualTo(Cells.get(batch.getVector(1), Primitive.STRING, row));
        }
      }
    }
    assertThat(rows).isEqualTo(ROWS - ROWS / 1000);
  }

  @Test
  void largeValuesComeInSmallBatches() throws IOException {
    int rows = 0;
    try (Execution execution =
        sql.session()
            .newExecution("SELECT array(repeat('x', 1000000 + CAST(id AS INT))) FROM range(60)")) {
      BatchReader batches = ((Result.Rows) execution.run(List.of())).batches();
      for (VectorSchemaRoot batch = batches.next(); batch != null; batch = batches.next()) {
        assertThat(batch.getRowCount()).isLessThanOrEqualTo(16);
        rows += batch.getRowCount();
      }
    }
    assertThat(rows).isEqualTo(60);
  }
}
