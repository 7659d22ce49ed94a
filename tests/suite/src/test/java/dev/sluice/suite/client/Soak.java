package dev.sluice.suite.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Keeps a server of its own busy with well- and ill-behaved clients, and watches what the process
 * holds. Needs Linux.
 */
@Command(
    name = "soak",
    description =
        "Loads a server on loopback, and fails if its memory, threads or file handles grow.",
    showDefaultValues = true)
public final class Soak implements Callable<Integer> {
  private static final int SAMPLES = 20;
  private static final double ALLOWED_GROWTH = 1.15;
  private static final int ALLOWED_EXTRA = 16;

  @Option(names = "--seconds", defaultValue = "600")
  int seconds;

  @Option(names = "--clients", defaultValue = "4")
  int clients;

  private final LongAdder rounds = new LongAdder();

  /** The heap is what is left after a full collection. */
  private record Sample(long residentMegabytes, long heapMegabytes, long threads, long handles) {}

  @Override
  public Integer call() throws Exception {
    String[] limits = {
      "--memory",
      "1g",
      "--connection-timeout",
      "20s",
      "--cursor-timeout",
      "10s",
      "--client-timeout",
      "5s"
    };
    ExecutorService threads = Executors.newFixedThreadPool(clients);
    try (ServerProcess server = ServerProcess.start(Project.newScratchFolder("soak"), limits)) {
      Instant end = Instant.now().plusSeconds(seconds);
      List<Future<Void>> running =
          IntStream.range(0, clients)
              .mapToObj(client -> threads.<Void>submit(() -> work(server.url(), client, end)))
              .toList();
      List<Sample> samples = new ArrayList<>();
      while (samples.size() < SAMPLES) {
        // By the clock, or slow samples would push the last ones past the end of the load.
        Instant due = end.minusMillis(1000L * seconds * (SAMPLES - samples.size()) / (SAMPLES + 1));
        Thread.sleep(Math.max(0, Duration.between(Instant.now(), due).toMillis()));
        samples.add(sample(server));
        System.out.println(rounds.sum() + " rounds, " + samples.get(samples.size() - 1));
      }
      for (Future<Void> client : running) {
        client.get();
      }
      boolean isFlat =
          Stream.<ToLongFunction<Sample>>of(
                  Sample::residentMegabytes,
                  Sample::heapMegabytes,
                  Sample::threads,
                  Sample::handles)
              .allMatch(figure -> isFlat(samples, figure));
      System.out.println(isFlat ? "Memory, threads and handles are flat." : "Something grows.");
      return isFlat ? 0 : 1;
    } finally {
      threads.shutdownNow();
    }
  }

  /** Compares the last quarter with the second. The first is warm-up. */
  private static boolean isFlat(List<Sample> samples, ToLongFunction<Sample> figure) {
    double early =
        samples.subList(SAMPLES / 4, SAMPLES / 2).stream()
            .mapToLong(figure)
            .average()
            .orElseThrow();
    double late =
        samples.subList(SAMPLES * 3 / 4, SAMPLES).stream()
            .mapToLong(figure)
            .average()
            .orElseThrow();
    return late <= early * ALLOWED_GROWTH + ALLOWED_EXTRA;
  }

  private Void work(String url, int client, Instant end) throws SQLException {
    String table = "soak" + client;
    String avatica =
        "jdbc:avatica:remote:url="
            + url.replace("jdbc:sluice:", "http:")
            + ";serialization="
            + (client % 2 == 0 ? "JSON" : "PROTOBUF");
    for (int round = 0; Instant.now().isBefore(end); round++) {
      try (Connection connection = DriverManager.getConnection(round % 3 == 2 ? avatica : url);
          Statement statement = connection.createStatement()) {
        statement.execute(
            "CREATE OR REPLACE TABLE "
                + table
                + " USING "
                + List.of("parquet", "orc", "csv", "json").get(round % 4)
                + " PARTITIONED BY (p) AS SELECT id, string(id) AS s, id % 3 AS p FROM"
                + " range(5000)");
        statement.execute("INSERT INTO " + table + " VALUES (-1, 'round " + round + "', 0)");
        if (Clients.column(statement.executeQuery("SELECT * FROM " + table), "s").size() != 5001) {
          throw new IllegalStateException("Rows were lost in " + table);
        }
        Clients.column(connection.getMetaData().getColumns(null, null, table, null), "COLUMN_NAME");
        expectFailure(
            "DIVIDE_BY_ZERO",
            statement,
            "INSERT INTO " + table + " SELECT id, s, 1 / (id - 4000) FROM " + table);
      }
      if (round % 5 == 0) {
        misbehave(url, table);
      }
      rounds.increment();
    }
    return null;
  }

  /** Times a statement out, and then walks away from a half-read result and its connection. */
  private static void misbehave(String url, String table) throws SQLException {
    Statement statement = DriverManager.getConnection(url).createStatement();
    statement.setQueryTimeout(1);
    expectFailure("QUERY_TIMEOUT", statement, Clients.ENDLESS);
    statement.setQueryTimeout(0);
    statement.executeQuery("SELECT * FROM " + table + ", range(100000)").next();
  }

  private static void expectFailure(String condition, Statement statement, String sql)
      throws SQLException {
    try {
      statement.execute(sql);
    } catch (SQLException e) {
      if (e.getMessage().contains(condition)) {
        return;
      }
      throw e;
    }
    throw new IllegalStateException(sql + " did not fail");
  }

  private static Sample sample(ServerProcess server) throws IOException, InterruptedException {
    long pid = server.pid();
    Path process = Path.of("/proc", String.valueOf(pid));
    String histogram =
        Clients.run(
                Project.ROOT, Clients.jdkTool("jcmd"), String.valueOf(pid), "GC.class_histogram")
            .output();
    String status = Files.readString(process.resolve("status"), UTF_8);
    try (Stream<Path> handles = Files.list(process.resolve("fd"))) {
      return new Sample(
          server.megabytes("VmRSS"),
          number("Total\\s+\\d+\\s+(\\d+)", histogram) >> 20,
          number("Threads:\\s+(\\d+)", status),
          handles.count());
    }
  }

  private static long number(String pattern, String text) {
    return Long.parseLong(
        Pattern.compile(pattern).matcher(text).results().findFirst().orElseThrow().group(1));
  }
}
