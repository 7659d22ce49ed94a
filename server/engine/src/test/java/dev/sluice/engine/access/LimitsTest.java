package dev.sluice.engine.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.engine.EngineConfig;
import dev.sluice.engine.EngineFixture;
import dev.sluice.engine.Execution;
import dev.sluice.engine.TestSession;
import dev.sluice.engine.session.Result;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.junit.jupiter.api.Test;

class LimitsTest extends EngineFixture {
  private static final long MEMORY_BYTES = 128 << 20;

  @Override
  protected EngineConfig configure(EngineConfig config) {
    return config.withMemoryBytes(MEMORY_BYTES).withLimits(new Limits(100_000, 50, 1, 1));
  }

  @Test
  void longStatementIsRefused() {
    assertThat(sql.failure("SELECT '" + "x".repeat(100_000) + "'"))
        .startsWith("[STATEMENT_TOO_LONG]")
        .contains("100000");
  }

  @Test
  void nestingIsCountedOutsideTextAndComments() {
    assertThat(sql.run("SELECT " + "(".repeat(50) + "1" + ")".repeat(50))).containsExactly("1");
    assertThat(sql.run("SELECT length('\\'" + "(".repeat(99) + "') /* " + "[".repeat(99) + " */"))
        .containsExactly("100");
    assertThat(sql.failure("SELECT " + "(".repeat(51) + "1" + ")".repeat(51)))
        .startsWith("[FAILED_TO_PARSE_TOO_COMPLEX]");
    assertThat(sql.failure("SELECT " + "CASE WHEN true THEN ".repeat(51) + "1" + " END".repeat(51)))
        .startsWith("[FAILED_TO_PARSE_TOO_COMPLEX]");
  }

  @Test
  void longChainRunsOrIsRefusedButNeverCrashes() {
    assertThat(sql.run("SELECT id" + " + id".repeat(300) + " FROM range(1, 2)"))
        .containsExactly("301");
    assertThat(sql.failure("SELECT id" + " + id".repeat(5000) + " FROM range(1, 2)"))
        .startsWith("[FAILED_TO_PARSE_TOO_COMPLEX]");
  }

  @Test
  void statementsWaitTheirTurnUpToALimit() throws IOException {
    write("slow.csv", "1\n");
    CompletableFuture<Void> entered = new CompletableFuture<>();
    CompletableFuture<Void> released = new CompletableFuture<>();
    storage.beforeOpen(
        file -> {
          entered.complete(null);
          released.join();
        });
    ExecutorService clients = Executors.newCachedThreadPool();
    try (TestSession slow = new TestSession(engine);
        TestSession one = new TestSession(engine);
        TestSession two = new TestSession(engine)) {
      CompletableFuture<List<String>> running =
          CompletableFuture.supplyAsync(
              () -> slow.run("SELECT * FROM " + at("csv", "slow.csv")), clients);
      entered.join();
      List<CompletableFuture<String>> late =
          Stream.of(one, two)
              .map(
                  client ->
                      CompletableFuture.supplyAsync(() -> client.run("SELECT 2").get(0), clients)
                          .exceptionally(e -> e.getCause().getMessage().split(" ", 2)[0]))
              .toList();
      Object first = CompletableFuture.anyOf(late.get(0), late.get(1)).join();
      released.complete(null);

      assertThat(first).isEqualTo("[TOO_MANY_STATEMENTS]");
      assertThat(running.join()).containsExactly("1");
      assertThat(late)
          .extracting(CompletableFuture::join)
          .containsExactlyInAnyOrder("2", "[TOO_MANY_STATEMENTS]");
    } finally {
      clients.shutdown();
    }
  }

  @Test
  void sortLargerThanTheMemorySpills() throws IOException {
    long rows = 0;
    try (Execution execution =
        sql.session()
            .newExecution(
                "SELECT id, id + 1, id + 2, id + 3, id + 4 FROM range(4000000) ORDER BY id % 1000,"
                    + " id")) {
      BatchReader batches = ((Result.Rows) execution.run(List.of())).batches();
      assertThat(root.resolve("warehouse/.sluice/spill")).isNotEmptyDirectory();
      assertThat(engine.memoryInUse()).isLessThanOrEqualTo(MEMORY_BYTES);
      for (VectorSchemaRoot batch = batches.next(); batch != null; batch = batches.next()) {
        rows += batch.getRowCount();
      }
    }
    assertThat(rows).isEqualTo(4_000_000);
  }

  @Test
  void queryThatRunsOutOfMemoryFailsAlone() throws IOException {
    write("huge/file.bin", "x".repeat(30 << 20));
    try (Execution bystander = sql.session().newExecution("SELECT id FROM range(20000)")) {
      Result.Rows rows = (Result.Rows) bystander.run(List.of());

      assertThat(sql.failure("SELECT size(collect_list(id)) FROM range(200000000)"))
          .startsWith("[OUT_OF_MEMORY]");
      assertThat(sql.failure("SELECT content FROM " + at("binaryFile", "huge")))
          .startsWith("[OUT_OF_MEMORY]");
      assertThat(sql.read(rows)).hasSize(20_000);
    }
    assertThat(engine.memoryInUse()).isZero();
  }
}
