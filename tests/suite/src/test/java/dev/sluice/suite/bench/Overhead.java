package dev.sluice.suite.bench;

import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.ServerProcess;
import dev.sluice.suite.harness.Spark;
import dev.sluice.suite.harness.SparkCluster;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.tpc.TpcData;
import dev.sluice.suite.tpc.TpcSuite;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code tests/tool overhead}. */
@Command(
    name = "overhead",
    showDefaultValues = true,
    description =
        "Times Sluice on the engine `spark` beside Spark alone, both as local[2] with the same settings.")
public final class Overhead implements Callable<Integer> {
  private static final int SMALL_QUERIES = 20;

  @Option(names = "--scale", description = "The TPC-H scale factor.")
  double scale = 1;

  @Option(names = "--runs", description = "Timed runs, after one to warm up. The median counts.")
  int runs = 3;

  private final List<String> differences = new ArrayList<>();

  @Override
  public Integer call() {
    TpcData data = TpcSuite.TPCH.data(Project.TPC_CACHE, scale);
    Path conf = Project.newScratchFolder("conf");
    Project.write(
        conf.resolve("spark-defaults.conf"),
        """
        spark.driver.memory 3g
        spark.driver.extraJavaOptions -XX:+UseParallelGC
        spark.sql.shuffle.partitions 4
        """);
    try (Spark alone = Spark.start(List.of());
        SqlSession spark = alone.session();
        ServerProcess server =
            ServerProcess.start(
                SparkCluster.environment(conf),
                Project.newScratchFolder("warehouse"),
                "--spark-master",
                "local[2]",
                "--allow",
                data.folder().toString());
        SqlSession sluice = JdbcSession.open(server.url())) {
      sluice.run("SET sluice.engine = spark");
      System.out.printf(
          "TPC-H scale %s, %d cores, Java %s.%n",
          scale, Runtime.getRuntime().availableProcessors(), Runtime.version());
      System.out.printf(
          "The first query, which starts Spark: %.1f s%n",
          Measurement.of(() -> sluice.rows("SELECT 1")).seconds());
      data.createViews(sluice);
      data.createViews(spark);
      race(
          "TPC-H, 22 queries",
          sluice,
          spark,
          session ->
              ask(session, TpcSuite.TPCH.queries().stream().map(TpcSuite.Query::sql).toList()));
      race(
          SMALL_QUERIES + " small queries",
          sluice,
          spark,
          session ->
              ask(
                  session,
                  Collections.nCopies(
                      SMALL_QUERIES, "SELECT n_name FROM nation WHERE n_nationkey = 7")));
      race("lineitem into partitions and buckets", sluice, spark, Overhead::write);
    }
    differences.forEach(System.out::println);
    return differences.isEmpty() ? 0 : 1;
  }

  private static Measurement ask(SqlSession session, List<String> queries) {
    return Measurement.of(
        () -> queries.stream().flatMap(sql -> session.rows(sql).stream()).toList());
  }

  private static Measurement write(SqlSession session) {
    session.run("DROP TABLE IF EXISTS copied");
    long start = System.nanoTime();
    session.run(
        "CREATE TABLE copied USING parquet PARTITIONED BY (l_shipmode) CLUSTERED BY (l_orderkey) INTO 4 BUCKETS AS SELECT * FROM lineitem");
    return Measurement.since(start, List.of())
        .withRows(
            session.rows("SELECT l_shipmode, count(*), sum(l_quantity) FROM copied GROUP BY 1"));
  }

  private void race(
      String title, SqlSession sluice, SqlSession spark, Function<SqlSession, Measurement> work) {
    List<Double> through = new ArrayList<>();
    List<Double> alone = new ArrayList<>();
    for (int round = 0; round <= runs; round++) {
      Measurement ours = work.apply(sluice);
      Measurement theirs = work.apply(spark);
      theirs
          .difference(Contender.SPARK, ours)
          .ifPresent(how -> differences.add(title + ": " + how));
      through.add(ours.seconds());
      alone.add(theirs.seconds());
    }
    System.out.printf(
        "%s: %.2f s through Sluice, %.2f s on Spark alone, %.2f times as long%n",
        title, median(through), median(alone), median(through) / median(alone));
  }

  private double median(List<Double> rounds) {
    return rounds.stream().skip(1).sorted().toList().get(runs / 2);
  }
}
