package dev.sluice.suite.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.ServerProcess;
import dev.sluice.suite.harness.SqlSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The guarantees, with the packaged server in a process of its own and on the real disk. */
class RealServerIT {
  private static final int KILLS = 6;
  private static final int LOT_ROWS = 500;
  private static final long POLL_NANOS = 50_000;

  private final Path warehouse = Project.newScratchFolder("warehouse");

  @AfterEach
  void delete() {
    Project.delete(warehouse);
  }

  @Test
  void noAcknowledgedWriteIsLostToAKill() throws IOException {
    Random random = new Random(9);
    Set<Integer> acknowledged = ConcurrentHashMap.newKeySet();
    AtomicInteger lots = new AtomicInteger();
    for (int round = 0; round <= KILLS; round++) {
      try (ServerProcess server = ServerProcess.start(warehouse)) {
        try (SqlSession session = JdbcSession.open(server.url())) {
          session.run(
              "CREATE TABLE IF NOT EXISTS t (lot INT, generation INT, p INT) USING parquet"
                  + " PARTITIONED BY (p)");
          checkWhole(session, acknowledged);
        }
        if (round < KILLS) {
          killWhileWriting(server, random, lots, acknowledged);
        }
      }
    }
    assertThat(acknowledged).hasSizeGreaterThanOrEqualTo(KILLS);
  }

  @Test
  void twentyThousandPartitionsFitInFewFileHandlesAndLittleMemory() {
    try (ServerProcess server = ServerProcess.startLimited("-n 1024", warehouse, "--memory", "1g");
        SqlSession session = JdbcSession.open(server.url())) {
      session.run(
          "CREATE TABLE t USING parquet PARTITIONED BY (p) AS SELECT id, id % 20000 AS p FROM"
              + " range(200000)");
      assertThat(session.rows("SHOW PARTITIONS t")).hasSize(20_000);
      assertThat(
              session.rows("SELECT count(*), count(DISTINCT p), count_if(id % 20000 = p) FROM t"))
          .containsExactly(List.of("200000", "20000", "200000"));
      assertThat(Site.refusal(session, "INSERT OVERWRITE t SELECT id, id FROM range(100001)"))
          .isEqualTo("DYNAMIC_PARTITION_WRITE_PARTITION_NUM_LIMIT_EXCEEDED");
      session.run("DROP TABLE t");
      assertThat(warehouse.resolve("t")).doesNotExist();
    }
  }

  /**
   * A limit on the size of files makes the system refuse a write as a full disk does, without
   * filling one.
   */
  @Test
  void aWriteThatTheDiskRefusesChangesNothing() {
    try (ServerProcess server = ServerProcess.startLimited("-f 250000", warehouse);
        SqlSession session = JdbcSession.open(server.url())) {
      session.run(
          "CREATE TABLE t USING text AS SELECT 'kept' AS value",
          "SET sluice.write.maxBytesPerFile = 2000000000");
      assertThat(
              Site.refusal(
                  session,
                  "INSERT OVERWRITE t SELECT repeat('x', 1000) || id FROM range(300000) ORDER BY"
                      + " id"))
          .isEqualTo("STORAGE_FAILURE");
      assertThat(Site.listing(warehouse.resolve("t"))).containsExactly("_SUCCESS", "part.c000.txt");
      session.run("INSERT INTO t VALUES ('more')");
      assertThat(session.query("TABLE t ORDER BY value").column(0)).containsExactly("kept", "more");
    }
  }

  /**
   * Kills the server once the table's folders have changed a random number of times, which is
   * mostly during a publish.
   */
  private void killWhileWriting(
      ServerProcess server, Random random, AtomicInteger lots, Set<Integer> acknowledged)
      throws IOException {
    CompletableFuture<Void> started = new CompletableFuture<>();
    List<CompletableFuture<Void>> writers = new ArrayList<>();
    for (int writer = 0; writer < 3; writer++) {
      boolean overwrites = writer == 0;
      SqlSession session = JdbcSession.open(server.url());
      writers.add(
          CompletableFuture.runAsync(
              () -> write(session, overwrites, lots, acknowledged, started),
              task -> new Thread(task).start()));
    }
    CompletableFuture<Void> ended =
        CompletableFuture.allOf(writers.toArray(CompletableFuture[]::new));
    CompletableFuture.anyOf(started, ended).join();
    Path watched = warehouse.resolve("t/p=" + random.nextInt(20));
    FileTime last = Files.getLastModifiedTime(watched);
    for (int changes = 1 + random.nextInt(4); changes > 0 && !ended.isDone(); ) {
      LockSupport.parkNanos(POLL_NANOS);
      FileTime now = Files.getLastModifiedTime(watched);
      changes -= now.equals(last) ? 0 : 1;
      last = now;
    }
    assertThat(ended).as("the writers are still at work").isNotDone();
    server.kill();
    ended.join();
  }

  private static void write(
      SqlSession session,
      boolean overwrites,
      AtomicInteger lots,
      Set<Integer> acknowledged,
      CompletableFuture<Void> started) {
    Answer answer = new Answer.Done();
    for (int count = 0; count < 1000 && answer instanceof Answer.Done; count++) {
      int lot = lots.incrementAndGet();
      answer =
          session.ask(
              overwrites
                  ? "INSERT OVERWRITE t SELECT lot, generation + 1, p FROM t"
                  : "INSERT INTO t SELECT " + lot + ", 0, id % 20 FROM range(" + LOT_ROWS + ")");
      if (answer instanceof Answer.Done && !overwrites) {
        acknowledged.add(lot);
        started.complete(null);
      }
    }
  }

  private void checkWhole(SqlSession session, Set<Integer> acknowledged) {
    assertThat(Site.listing(warehouse.resolve("t"))).noneMatch(name -> name.contains("staging"));
    String lots =
        "SELECT lot, count(*), count(DISTINCT generation) FROM %s GROUP BY lot ORDER BY lot";
    List<List<String>> rows = session.rows(lots.formatted("t"));
    assertThat(rows)
        .allSatisfy(
            lot -> assertThat(lot.subList(1, 3)).containsExactly(Integer.toString(LOT_ROWS), "1"));
    assertThat(rows.stream().map(lot -> Integer.valueOf(lot.get(0))).toList())
        .containsAll(acknowledged);
    if (!rows.isEmpty()) {
      assertThat(session.rows(lots.formatted("parquet.`" + warehouse + "/t`"))).isEqualTo(rows);
    }
  }
}
