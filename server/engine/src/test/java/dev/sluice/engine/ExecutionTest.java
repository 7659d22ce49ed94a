package dev.sluice.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.access.User;
import dev.sluice.engine.session.Result;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExecutionTest extends EngineFixture {
  @Test
  void executeImmediateHasTheKindAndColumnsOfItsText() {
    sql.run("DECLARE OR REPLACE text = 'SELECT ? AS n LIMIT ?'");
    assertThat(sql.session().prepare("EXECUTE IMMEDIATE text USING 7L, 1").columns())
        .containsExactly(new Field("n", Primitive.BIGINT));
    try (TestSession reader = new TestSession(engine, new User("reader", true))) {
      assertThat(reader.failure("SELECT text")).startsWith("[UNRESOLVED_COLUMN]");
      reader.run("DECLARE text = 'CREATE TABLE mine (n INT)'");
      assertThat(reader.failure("EXECUTE IMMEDIATE text")).startsWith("[READ_ONLY_USER]");
    }
    sql.run("SET VAR text = 'EXECUTE IMMEDIATE text'");
    assertThat(sql.failure("EXECUTE IMMEDIATE text")).contains("nested more than");
  }

  private static final String ENDLESS_ROWS = "SELECT id FROM range(1000000000000000)";
  private static final String ENDLESS_WORK = "SELECT max(id % 7) FROM range(1000000000000000)";

  @Test
  void prepareTellsColumnsAndParametersAndRunsNothing() {
    Signature signature =
        sql.session()
            .prepare("SELECT id, raise_error('ran') AS boom FROM range(3) WHERE id > ? OR id = ?");

    assertThat(signature.returnsRows()).isTrue();
    assertThat(signature.columns())
        .containsExactly(new Field("id", Primitive.BIGINT), new Field("boom", Primitive.NULL));
    assertThat(signature.parameterNames()).containsExactly("", "");

    assertThat(sql.session().prepare("CREATE TABLE unmade (a INT)").returnsRows()).isFalse();
    assertThat(sql.failure("SELECT * FROM unmade")).startsWith("[TABLE_OR_VIEW_NOT_FOUND]");
    assertThat(sql.session().prepare("SHOW DATABASES").columns())
        .extracting(Field::name)
        .containsExactly("namespace");
  }

  @Test
  void prepareFindsTheErrorsThatNoValueCouldMend() {
    assertThat(sql.session().prepare("SELECT 1 LIMIT ?").parameterNames()).hasSize(1);
    assertThatThrownBy(() -> sql.session().prepare("SELECT ? FROM nowhere"))
        .hasMessageStartingWith("[TABLE_OR_VIEW_NOT_FOUND]");
  }

  @Test
  void namedParametersAreGivenOnceEach() {
    String query = "SELECT :b, :a, :b + 1";

    assertThat(sql.session().prepare(query).parameterNames()).containsExactly("b", "a");
    assertThat(
            sql.run(query, new Parameter(Primitive.INT, 4), new Parameter(Primitive.STRING, "x")))
        .containsExactly("4|x|5");
    assertThat(sql.failure(query)).startsWith("[UNBOUND_SQL_PARAMETER]");
    assertThat(sql.failure("SELECT ?, :a")).startsWith("[INVALID_QUERY_MIXED_QUERY_PARAMETERS]");
  }

  @Test
  void kindIsKnownBeforeTheRun() {
    Map<String, StatementKind> kinds =
        Map.of(
            "VALUES 1",
            StatementKind.QUERY,
            "SHOW TABLES",
            StatementKind.REPORT,
            "CREATE TEMP VIEW v AS SELECT 1",
            StatementKind.SESSION,
            "DROP TABLE t",
            StatementKind.WRITE);
    kinds.forEach(
        (text, kind) -> {
          try (Execution execution = sql.session().newExecution(text)) {
            assertThat(execution.kind()).as(text).isEqualTo(kind);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"copied", "csv.`%s/copied`"})
  void laterQueryOfABatchReadsATableAsItIsThen(String target) {
    String numbers =
        "CREATE OR REPLACE TABLE numbers USING csv PARTITIONED BY (p) AS SELECT 1 AS p, ";
    sql.run(numbers + "1 AS n");
    sql.run("CREATE OR REPLACE TABLE copied (n INT)");
    AtomicBoolean isReplaced = new AtomicBoolean();
    storage.beforeOpen(
        file -> {
          if (!isReplaced.getAndSet(true)) {
            sql.run(numbers + "-1 AS other, 2 AS n");
          }
        });
    String name = target.formatted(data);
    try (Execution execution =
        sql.session().newExecution("INSERT INTO " + name + " SELECT n FROM numbers")) {
      assertThat(execution.runBatch(List.of(List.of(), List.of()))).containsExactly(1, 1);
    }
    assertThat(sql.run("TABLE " + name)).containsExactlyInAnyOrder("1", "2");
  }

  @Test
  void batchOfInsertsIsOneWrite() {
    sql.run("CREATE TABLE batched (n INT)");
    try (Execution execution = sql.session().newExecution("INSERT INTO batched VALUES (?)")) {
      List<List<Parameter>> batch =
          IntStream.range(0, 3).mapToObj(n -> List.of(new Parameter(Primitive.INT, n))).toList();
      assertThat(execution.runBatch(batch)).containsExactly(1, 1, 1);
    }
    assertThat(sql.run("SELECT sum(n), count(DISTINCT input_file_name()) FROM batched"))
        .containsExactly("3|1");
  }

  @Test
  void longListOfValuesKeepsItsOrderAndTypes() {
    String row = "(%d, 'é%<d', %<d.5, DATE '2020-01-01', NULL, array(%<d, NULL))";
    String values =
        IntStream.range(0, 200)
            .mapToObj(row::formatted)
            .collect(Collectors.joining(", ", "VALUES ", ", (NULL, NULL, NULL, NULL, NULL, NULL)"));
    String flat =
        IntStream.range(0, 200)
            .mapToObj("(%d, 'é%<d', %<d.5, DATE '2020-01-01', NULL)"::formatted)
            .collect(Collectors.joining(", ", "VALUES ", ""));

    assertThat(sql.run(values))
        .hasSize(201)
        .endsWith("199|é199|199.5|2020-01-01|NULL|[199,null]", "NULL|NULL|NULL|NULL|NULL|NULL");
    assertThat(sql.run(flat))
        .isEqualTo(
            IntStream.range(0, 200).mapToObj("%d|é%<d|%<d.5|2020-01-01|NULL"::formatted).toList());
  }

  @Test
  void maxRowsStopsTheScan() {
    try (Execution execution = sql.session().newExecution(ENDLESS_ROWS).maxRows(3)) {
      assertThat(sql.read((Result.Rows) execution.run(List.of()))).containsExactly("0", "1", "2");
    }
  }

  @Test
  void cancelledRowsFailAndNeverEnd() throws IOException {
    try (Execution execution = sql.session().newExecution(ENDLESS_ROWS)) {
      BatchReader rows = ((Result.Rows) execution.run(List.of())).batches();
      assertThat(rows.next()).isNotNull();
      execution.cancel();
      assertThatThrownBy(rows::next).hasMessageStartingWith("[OPERATION_CANCELED]");
      assertThatThrownBy(rows::next).hasMessageStartingWith("[OPERATION_CANCELED]");
    }
    assertThat(engine.memoryInUse()).isZero();
  }

  @Test
  void cancelReachesWorkThatReportsProgress() {
    try (Execution execution = sql.session().newExecution(ENDLESS_WORK)) {
      CompletableFuture<Result> run = CompletableFuture.supplyAsync(() -> execution.run(List.of()));
      while (execution.progress().orElse(0) == 0 && !run.isDone()) {
        Thread.onSpinWait();
      }
      assertThat(execution.progress().orElseThrow()).isBetween(0.0, 0.5);
      execution.cancel();
      assertThatThrownBy(run::join).cause().hasMessageStartingWith("[OPERATION_CANCELED]");
    }
    assertThat(sql.run("SELECT 1")).containsExactly("1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ENDLESS_WORK,
        ENDLESS_ROWS + " WHERE id < 3000000 OR id % 7 > 7",
        "SELECT repeat('a', 80 + int(id)) RLIKE '(a+)+\\\\1b' FROM range(2)"
      })
  void timeoutStopsTheRunAndTheFetch(String query) {
    try (Execution execution = sql.session().newExecution(query).timeout(Duration.ofMillis(300))) {
      assertThatThrownBy(
              () -> {
                BatchReader rows = ((Result.Rows) execution.run(List.of())).batches();
                while (rows.next() != null) {}
              })
          .hasMessage(
              "[QUERY_TIMEOUT] The statement was stopped at its time limit of 0.3 seconds.");
    }
  }

  /**
   * Whenever a statement is cancelled or closed, it gives all its rows or an error, and frees all.
   */
  @Test
  void racingCancelsAndClosesLeakNothing() throws IOException {
    for (int file = 0; file < 6; file++) {
      write("racing/" + file + ".csv", "1,text\n".repeat(5000));
    }
    sql.run(
        "CREATE TEMP VIEW racing (n INT, s STRING) USING csv OPTIONS (path '"
            + data.resolve("racing")
            + "')");
    List<String> queries =
        List.of(
            "SELECT n FROM racing",
            "SELECT n FROM racing ORDER BY s",
            "SELECT a.n FROM racing a JOIN (SELECT DISTINCT n FROM racing) b USING (n)");
    Random random = new Random(7);
    for (int round = 0; round < 60; round++) {
      Execution execution = sql.session().newExecution(queries.get(random.nextInt(queries.size())));
      CompletableFuture<Void> opened = new CompletableFuture<>();
      String trigger = random.nextInt(6) + ".csv";
      storage.beforeOpen(
          file -> {
            if (file.name().equals(trigger)) {
              opened.complete(null);
            }
          });
      CompletableFuture<Void> stopped =
          opened.thenRunAsync(random.nextBoolean() ? execution::cancel : execution::close);

      assertThat(countRows(execution)).isIn("30000", "OPERATION_CANCELED");
      stopped.join();
      execution.close();
    }
    assertThat(engine.memoryInUse()).isZero();
    assertThat(root.resolve("warehouse/.sluice/links")).isEmptyDirectory();
  }

  private static String countRows(Execution execution) throws IOException {
    try {
      BatchReader rows = ((Result.Rows) execution.run(List.of())).batches();
      int count = 0;
      for (VectorSchemaRoot batch = rows.next(); batch != null; batch = rows.next()) {
        count += batch.getRowCount();
      }
      return Integer.toString(count);
    } catch (SluiceException e) {
      return e.condition().name();
    }
  }

  @Test
  void closingTheSessionEndsItsCursors() {
    BatchReader rows =
        ((Result.Rows) sql.session().newExecution(ENDLESS_ROWS).run(List.of())).batches();
    sql.close();

    assertThatThrownBy(rows::next).hasMessageStartingWith("[OPERATION_CANCELED]");
    assertThat(engine.memoryInUse()).isZero();
  }
}
