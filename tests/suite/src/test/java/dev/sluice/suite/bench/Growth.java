package dev.sluice.suite.bench;

import com.google.errorprone.annotations.FormatMethod;
import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.tpc.TpcSuite;
import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code tests/tool growth}. It needs Linux. */
@Command(
    name = "growth",
    showDefaultValues = true,
    description = "Shows how Sluice's time and memory grow with the data and the clients.")
public final class Growth implements Callable<Integer> {
  private static final int SAMPLES = 6;
  private static final int MANY_CLIENTS = 16;

  @Option(names = "--from", description = "The smaller TPC-H scale factor.")
  double smallScale = 1;

  @Option(names = "--to", description = "The larger one.")
  double largeScale = 10;

  @Option(names = "--runs", description = "Timed runs, after one to warm up. The median counts.")
  int runs = 1;

  @Option(names = "--memory", description = "The server's --memory.")
  String memory = "2g";

  @Override
  public Integer call() throws Exception {
    List<Double> small;
    try (Arena arena = arena(smallScale)) {
      small = times(arena);
      for (int clients : List.of(2, MANY_CLIENTS)) {
        print("%d clients: %.1f queries a second", clients, throughput(arena, clients));
      }
    }
    try (Arena arena = arena(largeScale)) {
      List<Double> large = times(arena);
      print(
          "The queries take %.1f times as long, and the write %.1f times.",
          large.get(0) / small.get(0), large.get(1) / small.get(1));
      return streamsEveryRow(arena) ? 0 : 1;
    }
  }

  private Arena arena(double scale) {
    return new Arena(TpcSuite.TPCH.data(Project.TPC_CACHE, scale), scale, memory, runs, Set.of());
  }

  private static List<Double> times(Arena arena) {
    List<Result> queries = Reads.tpch(arena);
    List<Double> seconds =
        Stream.of(queries.get(queries.size() - 1), Writes.bucketed(arena).get(0))
            .map(result -> result.seconds().get(Contender.SLUICE))
            .toList();
    print(
        "Scale %s: 22 queries %.1f s, bucketed CTAS %.1f s, the server's peak memory %d MB",
        arena.scale, seconds.get(0), seconds.get(1), arena.server().megabytes("VmHWM"));
    return seconds;
  }

  /** The clients share the same work, whatever their number: each query four times. */
  private static double throughput(Arena arena, int clients) throws Exception {
    Queue<TpcSuite.Query> work = new ConcurrentLinkedQueue<>();
    Collections.nCopies(4, TpcSuite.TPCH.queries()).forEach(work::addAll);
    int count = work.size();
    Callable<Boolean> client =
        () -> {
          try (SqlSession session = JdbcSession.open(arena.sluiceUrl())) {
            arena.data.createViews(session);
            for (TpcSuite.Query query = work.poll(); query != null; query = work.poll()) {
              session.rows(query.sql());
            }
            return true;
          }
        };
    ExecutorService threads = Executors.newFixedThreadPool(clients);
    try {
      long start = System.nanoTime();
      for (Future<Boolean> done : threads.invokeAll(Collections.nCopies(clients, client))) {
        done.get();
      }
      return count / Measurement.since(start, List.of()).seconds();
    } finally {
      threads.shutdown();
    }
  }

  private static boolean streamsEveryRow(Arena arena) throws SQLException {
    String table = "parquet.`%s`".formatted(arena.data.table("lineitem"));
    long expected =
        Long.parseLong(
            arena
                .session(Contender.SLUICE)
                .query("SELECT count(*) FROM " + table)
                .column(0)
                .get(0));
    long count = 0;
    try (Connection connection = DriverManager.getConnection(arena.sluiceUrl());
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT * FROM " + table)) {
      while (rows.next()) {
        if (++count % (expected / SAMPLES) == 0) {
          print(
              "After %,d streamed rows: the server holds %d MB, the client's live heap %d MB",
              count, arena.server().megabytes("VmRSS"), liveHeapMegabytes());
        }
      }
    }
    return count == expected;
  }

  private static long liveHeapMegabytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
  }

  @FormatMethod
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
