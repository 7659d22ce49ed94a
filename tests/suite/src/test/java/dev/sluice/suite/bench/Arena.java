package dev.sluice.suite.bench;

import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.ServerProcess;
import dev.sluice.suite.harness.Spark;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.tpc.TpcData;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The engines of one benchmark run, each with the TPC-H tables as views, and the way to race them.
 */
final class Arena implements AutoCloseable {
  /** One go at a piece of work. Rounds count from 0, which is the warm-up. */
  interface Attempt {
    Measurement make(Contender contender, int round);
  }

  private static final Duration POLL = Duration.ofMillis(50);
  private static final int MOST_POLLS = 100;

  final TpcData data;
  final double scale;

  /** For what the work writes. */
  final Path scratch = Project.newScratchFolder("bench");

  private final String memory;
  private final int runs;
  private final Set<Contender> chosen;
  private final Map<Contender, SqlSession> sessions = new EnumMap<>(Contender.class);
  private final Deque<Runnable> stops = new ArrayDeque<>();
  private final ServerProcess server;

  Arena(TpcData data, double scale, String memory, int runs, Set<Contender> chosen) {
    this.data = data;
    this.scale = scale;
    this.memory = memory;
    this.runs = runs;
    this.chosen = chosen;
    ServerProcess.warm();
    this.server = startSluice(Project.newScratchFolder("warehouse"));
    stops.push(server::close);
  }

  ServerProcess server() {
    return server;
  }

  ServerProcess startSluice(Path warehouse) {
    return ServerProcess.start(
        warehouse,
        "--memory",
        memory,
        "--allow",
        data.folder().toString(),
        "--allow",
        scratch.toString());
  }

  String sluiceUrl() {
    return server.url();
  }

  /** The one session of an engine, which starts on first use. */
  SqlSession session(Contender contender) {
    return sessions.computeIfAbsent(contender, this::open);
  }

  /** Those of the rivals that were chosen, after Sluice. */
  List<Contender> field(Contender... rivals) {
    return Stream.concat(Stream.of(Contender.SLUICE), Stream.of(rivals).filter(chosen::contains))
        .toList();
  }

  /** Times each contender, taking turns: one round to warm up, then the median of the others. */
  Result race(String title, List<Contender> field, Attempt attempt) {
    Map<Contender, List<Double>> times = new EnumMap<>(Contender.class);
    Set<String> differences = new LinkedHashSet<>();
    for (int round = 0; round <= runs; round++) {
      Map<Contender, Measurement> measured = new EnumMap<>(Contender.class);
      for (Contender contender : field) {
        awaitIdleEngines();
        Measurement measurement = attempt.make(contender, round);
        measured.put(contender, measurement);
        times.computeIfAbsent(contender, first -> new ArrayList<>()).add(measurement.seconds());
        measurement
            .difference(contender, measured.get(Contender.SLUICE))
            .ifPresent(
                how ->
                    differences.add("%s, against %s: %s".formatted(title, contender.title, how)));
      }
    }
    Map<Contender, Double> medians = new EnumMap<>(Contender.class);
    times.forEach(
        (contender, all) ->
            medians.put(contender, all.stream().skip(1).sorted().toList().get(runs / 2)));
    return new Result(title, medians, List.copyOf(differences));
  }

  /** Races queries, which may differ by contender and round, and keeps all their rows. */
  Result raceQueries(
      String title, List<Contender> field, BiFunction<Contender, Integer, List<String>> queries) {
    return race(
        title,
        field,
        (contender, round) -> {
          SqlSession session = session(contender);
          List<String> texts = queries.apply(contender, round);
          return Measurement.of(
              () -> texts.stream().flatMap(sql -> session.rows(sql).stream()).toList());
        });
  }

  @Override
  public void close() {
    sessions.values().forEach(SqlSession::close);
    stops.forEach(Runnable::run);
  }

  /** A JVM goes on compiling after it has answered, which would slow whoever is timed next. */
  private static void awaitIdleEngines() {
    Duration before = cpuOfEngines();
    for (int poll = 0; poll < MOST_POLLS; poll++) {
      LockSupport.parkNanos(POLL.toNanos());
      Duration now = cpuOfEngines();
      if (now.minus(before).compareTo(POLL.dividedBy(4)) < 0) {
        return;
      }
      before = now;
    }
  }

  private static Duration cpuOfEngines() {
    return ProcessHandle.current()
        .descendants()
        .flatMap(process -> process.info().totalCpuDuration().stream())
        .reduce(Duration.ZERO, Duration::plus);
  }

  private SqlSession open(Contender contender) {
    return switch (contender) {
      case SLUICE -> withViews(JdbcSession.open(server.url()));
      case SPARK -> {
        Spark spark = Spark.start(List.of());
        stops.push(spark::close);
        yield withViews(spark.session());
      }
      case DUCKDB -> {
        SqlSession duckdb = JdbcSession.open("jdbc:duckdb:");
        data.tables()
            .forEach(
                table ->
                    duckdb.run(
                        "CREATE VIEW %s AS FROM '%s/*.parquet'"
                            .formatted(table, data.table(table))));
        yield duckdb;
      }
      case AVATICA ->
          throw new IllegalArgumentException("Stock Avatica takes part only in fetching");
    };
  }

  private SqlSession withViews(SqlSession session) {
    data.createViews(session);
    return session;
  }
}
