package dev.sluice.suite.bench;

import static dev.sluice.suite.bench.Contender.DUCKDB;
import static dev.sluice.suite.bench.Contender.SLUICE;
import static dev.sluice.suite.bench.Contender.SPARK;

import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.tpc.TpcSuite;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The benchmark's queries. */
final class Reads {
  private static final int LOOKUPS = 20;

  /** Enough for the JVMs' compilers to have done their work after the round that warms up. */
  private static final int SMALL_LOOKUPS = 200;

  private static final int PARTITIONS_AT_SCALE_ONE = 10_000;

  private static final int SUPPLIERS_AT_SCALE_ONE = 10_000;
  private static final int PARTS_AT_SCALE_ONE = 200_000;

  /** A prime, so that its multiples visit every key once. */
  private static final long KEY_STRIDE = 7919;

  private Reads() {}

  static List<Result> tpch(Arena arena) {
    return allQueries(arena, "22 queries on Parquet", arena.field(SPARK, DUCKDB));
  }

  static List<Result> cached(Arena arena) {
    SqlSession sluice = arena.session(SLUICE);
    arena.data.tables().forEach(table -> sluice.run("CACHE TABLE " + table));
    List<Result> results =
        allQueries(arena, "22 queries cached; DuckDB on Parquet", arena.field(DUCKDB));
    sluice.run("CLEAR CACHE");
    return results;
  }

  static List<Result> orc(Arena arena) {
    return List.of(firstQuery(arena, "orc", arena.field(SPARK)));
  }

  static List<Result> csv(Arena arena) {
    return List.of(firstQuery(arena, "csv", arena.field(SPARK, DUCKDB)));
  }

  static List<Result> lookup(Arena arena) {
    return List.of(
        arena.raceQueries(
            SMALL_LOOKUPS + " small lookups",
            arena.field(SPARK, DUCKDB),
            (contender, round) ->
                lookups(
                    "SELECT s_name, s_acctbal FROM supplier WHERE s_suppkey = ",
                    SMALL_LOOKUPS,
                    round,
                    Math.round(SUPPLIERS_AT_SCALE_ONE * arena.scale))));
  }

  static List<Result> partition(Arena arena) {
    long partitions = Math.round(PARTITIONS_AT_SCALE_ONE * Math.min(1, arena.scale));
    Path folder = arena.scratch.resolve("parted");
    arena
        .session(SLUICE)
        .run(
            "CREATE TABLE parted USING parquet PARTITIONED BY (slice) LOCATION '%s' AS SELECT *, o_custkey %% %d AS slice FROM orders"
                .formatted(folder, partitions));
    arena
        .session(DUCKDB)
        .run(
            "CREATE VIEW parted AS FROM read_parquet('%s/slice=*/*.parquet', hive_partitioning = true)"
                .formatted(folder));
    return List.of(
        arena.raceQueries(
            "%d reads of one partition of %d".formatted(LOOKUPS, partitions),
            arena.field(DUCKDB),
            (contender, round) ->
                lookups(
                    "SELECT count(*), sum(o_totalprice) FROM parted WHERE slice = ",
                    LOOKUPS,
                    round,
                    partitions)));
  }

  static List<Result> bucket(Arena arena) {
    long parts = Math.round(PARTS_AT_SCALE_ONE * arena.scale);
    Path folder = arena.scratch.resolve("bucketed");
    arena
        .session(SLUICE)
        .run(
            "CREATE TABLE bucketed USING parquet CLUSTERED BY (l_partkey) INTO 64 BUCKETS LOCATION '%s' AS SELECT * FROM lineitem"
                .formatted(folder));
    arena.session(DUCKDB).run("CREATE VIEW bucketed AS FROM '%s/*.parquet'".formatted(folder));
    return List.of(
        arena.raceQueries(
            LOOKUPS + " reads of one key in 64 buckets",
            arena.field(DUCKDB),
            (contender, round) ->
                lookups(
                    "SELECT count(*), sum(l_quantity) FROM bucketed WHERE l_partkey = ",
                    LOOKUPS,
                    round,
                    parts)));
  }

  private static List<Result> allQueries(Arena arena, String title, List<Contender> field) {
    List<Result> each =
        TpcSuite.TPCH.queries().stream()
            .map(
                query ->
                    arena.raceQueries(
                        "  " + query.name(), field, (contender, round) -> List.of(query.sql())))
            .toList();
    return Stream.concat(each.stream(), Stream.of(Result.sum(title, each))).toList();
  }

  private static Result firstQuery(Arena arena, String format, List<Contender> field) {
    String view = "lineitem_" + format;
    Path folder = arena.scratch.resolve(view);
    arena
        .session(SLUICE)
        .run(
            "INSERT OVERWRITE DIRECTORY '%s' USING %s SELECT * FROM lineitem"
                .formatted(folder, format));
    List<Answer.Column> columns =
        arena.session(SLUICE).query("SELECT * FROM lineitem LIMIT 0").columns();
    for (Contender contender : field) {
      arena
          .session(contender)
          .run(
              contender == DUCKDB
                  ? "CREATE VIEW %s AS FROM read_csv('%s/*.csv', auto_detect = false, header = false, columns = {%s})"
                      .formatted(view, folder, list(columns, "%s: '%s'"))
                  : "CREATE TEMPORARY VIEW %s (%s) USING %s OPTIONS (path '%s')"
                      .formatted(view, list(columns, "%s %s"), format, folder));
    }
    String sql = TpcSuite.TPCH.queries().get(0).sql().replace("lineitem", view);
    return arena.raceQueries("Query 1 on " + format, field, (contender, round) -> List.of(sql));
  }

  private static String list(List<Answer.Column> columns, String form) {
    return columns.stream()
        .map(column -> form.formatted(column.label(), column.type()))
        .collect(Collectors.joining(", "));
  }

  /**
   * No literal comes twice, so that no cache of plans or results can help. The keys are spread over
   * their range, since the least values in a file's statistics would rule out the first few.
   */
  private static List<String> lookups(String prefix, int count, int round, long keys) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(index -> prefix + (round * count + index) * KEY_STRIDE % keys)
        .toList();
  }
}
