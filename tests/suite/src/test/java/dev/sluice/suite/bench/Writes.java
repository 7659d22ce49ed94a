package dev.sluice.suite.bench;

import static dev.sluice.suite.bench.Contender.DUCKDB;
import static dev.sluice.suite.bench.Contender.SPARK;

import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The benchmark's copies of lineitem. Each copy is checked by sums over what was written. */
final class Writes {
  private static final String SUMS =
      """
      SELECT l_shipmode, count(*), sum(l_orderkey), sum(l_extendedprice), max(l_shipdate), sum(length(trim(l_comment)))
      FROM %s GROUP BY l_shipmode\
      """;

  private Writes() {}

  static List<Result> parquet(Arena arena) {
    return copy(
        arena,
        "CTAS of lineitem to Parquet",
        arena.field(SPARK, DUCKDB),
        "USING parquet",
        "COPY lineitem TO '%s' (FORMAT parquet, PER_THREAD_OUTPUT)");
  }

  /** DuckDB has no buckets: it makes as many sorted files, by its own hash, in folders. */
  static List<Result> bucketed(Arena arena) {
    return copy(
        arena,
        "The same, 7 partitions x 8 sorted buckets",
        arena.field(SPARK, DUCKDB),
        "USING parquet PARTITIONED BY (l_shipmode) CLUSTERED BY (l_orderkey) SORTED BY (l_orderkey)"
            + " INTO 8 BUCKETS",
        "COPY (SELECT *, hash(l_orderkey) %% 8 AS bucket FROM lineitem ORDER BY l_orderkey) TO '%s'"
            + " (FORMAT parquet, PARTITION_BY (l_shipmode, bucket))");
  }

  static List<Result> csv(Arena arena) {
    return copy(
        arena,
        "CTAS of lineitem to CSV",
        arena.field(SPARK, DUCKDB),
        "USING csv",
        "COPY lineitem TO '%s' (FORMAT csv, PER_THREAD_OUTPUT)");
  }

  static List<Result> orc(Arena arena) {
    return copy(arena, "CTAS of lineitem to ORC", arena.field(SPARK), "USING orc", "");
  }

  private static List<Result> copy(
      Arena arena, String title, List<Contender> field, String clauses, String duckdbCopy) {
    Path folder = arena.scratch.resolve("copy");
    return List.of(
        arena.race(
            title,
            field,
            (contender, round) -> {
              SqlSession session = arena.session(contender);
              String sql =
                  contender == DUCKDB
                      ? duckdbCopy.formatted(folder)
                      : "CREATE TABLE copy %s LOCATION '%s' AS SELECT * FROM lineitem"
                          .formatted(clauses, folder);
              Measurement writing =
                  Measurement.of(
                      () -> {
                        session.run(sql);
                        return List.of();
                      });
              List<List<@Nullable String>> sums =
                  session.rows(
                      SUMS.formatted(
                          contender == DUCKDB ? duckdbFiles(folder, duckdbCopy) : "copy"));
              session.run("DROP TABLE IF EXISTS copy");
              Project.delete(folder);
              return writing.withRows(sums);
            }));
  }

  private static String duckdbFiles(Path folder, String copy) {
    return copy.contains("csv")
        ? "read_csv('%s/*.csv', types = {l_extendedprice: 'DECIMAL(15,2)'})".formatted(folder)
        : "'%s/**/*.parquet'".formatted(folder);
  }
}
