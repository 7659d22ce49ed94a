package dev.sluice.suite.bench;

import dev.sluice.suite.harness.Project;
import dev.sluice.suite.tpc.TpcData;
import dev.sluice.suite.tpc.TpcSuite;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code tests/tool bench}. */
@Command(
    name = "bench",
    showDefaultValues = true,
    description =
        "Times Sluice, Spark and DuckDB on TPC-H data, and checks that their answers agree.")
public final class Benchmark implements Callable<Integer> {
  private interface Work {
    List<Result> run(Arena arena) throws Exception;
  }

  enum Row {
    TPCH(Reads::tpch),
    ORC(Reads::orc),
    CSV(Reads::csv),
    WRITE_PARQUET(Writes::parquet),
    WRITE_BUCKETED(Writes::bucketed),
    WRITE_CSV(Writes::csv),
    WRITE_ORC(Writes::orc),
    FETCH(Fetch::lineitem),
    LOOKUP(Reads::lookup),
    START(Start::firstAnswer),
    PARTITION(Reads::partition),
    BUCKET(Reads::bucket),
    CACHED(Reads::cached);

    private final Work work;

    Row(Work work) {
      this.work = work;
    }
  }

  @Option(names = "--rows", split = ",", description = "The work to time.")
  List<Row> rows = List.of(Row.values());

  @Option(names = "--against", split = ",", description = "The rivals.")
  List<Contender> rivals = List.of(Contender.SPARK, Contender.DUCKDB, Contender.AVATICA);

  @Option(names = "--scale", description = "The TPC-H scale factor.")
  double scale = 1;

  @Option(names = "--runs", description = "Timed runs, after one to warm up. The median counts.")
  int runs = 3;

  @Option(names = "--memory", description = "The server's --memory.")
  String memory = "2g";

  @Option(names = "--data", description = "Where generated data is kept between runs.")
  Path cache = Project.TPC_CACHE;

  @Option(names = "--chart", paramLabel = "FILE", description = "Draws the results as SVG.")
  Optional<Path> chart = Optional.empty();

  @Override
  public Integer call() throws Exception {
    TpcData data = TpcSuite.TPCH.data(cache.toAbsolutePath(), scale);
    System.out.printf(
        "TPC-H scale %s, %d cores, Java %s. A ratio above 1 means that Sluice is faster.%n",
        scale, Runtime.getRuntime().availableProcessors(), Runtime.version());
    Set<String> differences = new LinkedHashSet<>();
    List<Result> totals = new ArrayList<>();
    try (Arena arena = new Arena(data, scale, memory, runs, Set.copyOf(rivals))) {
      for (Row row : rows) {
        List<Result> results = row.work.run(arena);
        for (Result result : results) {
          System.out.println(result);
          differences.addAll(result.differences());
        }
        totals.add(results.get(results.size() - 1));
      }
    }
    chart.ifPresent(file -> Project.write(file, Chart.of(totals)));
    differences.forEach(System.out::println);
    return differences.isEmpty() ? 0 : 1;
  }
}
