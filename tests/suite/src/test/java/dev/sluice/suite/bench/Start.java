package dev.sluice.suite.bench;

import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.ServerProcess;
import dev.sluice.suite.harness.Spark;
import dev.sluice.suite.harness.SqlSession;
import java.nio.file.Path;
import java.util.List;

/** From the start of a process to its first answer. Stopping it is not timed. */
final class Start {
  private Start() {}

  static List<Result> firstAnswer(Arena arena) {
    String sql =
        "SELECT count(*), max(n_name) FROM parquet.`%s`".formatted(arena.data.table("nation"));
    // The warm-up round creates the warehouse; the timed ones open it, as a user's restart does.
    Path warehouse = Project.newScratchFolder("warehouse");
    return List.of(
        arena.race(
            "Process start to first answer",
            arena.field(Contender.SPARK),
            (contender, round) -> {
              long start = System.nanoTime();
              if (contender == Contender.SPARK) {
                try (Spark spark = Spark.start(List.of());
                    SqlSession session = spark.session()) {
                  return Measurement.since(start, session.rows(sql));
                }
              }
              try (ServerProcess server = arena.startSluice(warehouse);
                  SqlSession session = JdbcSession.open(server.url())) {
                return Measurement.since(start, session.rows(sql));
              }
            }));
  }
}
