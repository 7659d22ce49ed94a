package dev.sluice.suite.golden;

import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.SqlSession;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs one golden file as Spark's suite does: in the default database, in Los Angeles time. */
final class GoldenRun {
  private static final Pattern SETTING =
      Pattern.compile("(?is)\\s*(?:re)?set\\s+(spark\\.[\\w.]+).*");

  /** Settings that pick a plan and never change an answer, so refusing one excuses nothing. */
  private static final Pattern TUNING =
      Pattern.compile(
          "spark\\.sql\\.(adaptive|analyzer\\.singlePass|autoBroadcast|cbo|codegen|leafNode"
              + "|optimizer(?!.*(LegacyIncorrect|insertMapSort))).*");

  /** A file on the web, which no test may ask for. */
  private static final Pattern REMOTE_FILE = Pattern.compile("\\.`\\w+://");

  private final GoldenFile file;
  private final SqlSession session;
  private final Set<String> refusedSettings = new HashSet<>();
  private final List<Outcome> outcomes = new ArrayList<>();

  private GoldenRun(GoldenFile file, SqlSession session) {
    this.file = file;
    this.session = session;
  }

  /** Runs the file, and leaves the warehouse empty again. */
  static List<Outcome> of(GoldenFile file, Supplier<SqlSession> sessions) {
    List<Outcome> outcomes;
    try (SqlSession session = sessions.get()) {
      outcomes = new GoldenRun(file, session).run();
    }
    try (SqlSession session = sessions.get()) {
      dropEverything(session);
    }
    return outcomes;
  }

  private List<Outcome> run() {
    List<GoldenQuery> queries = file.queries();
    prepare("SET TIME ZONE 'America/Los_Angeles'");
    Fixtures.statementsFor(queries).forEach(this::prepare);
    file.settings().forEach(setting -> prepare("SET " + setting));
    queries.stream().filter(query -> !REMOTE_FILE.matcher(query.sql()).find()).forEach(this::judge);
    return outcomes;
  }

  private void prepare(String sql) {
    judge(new GoldenQuery(0, sql, "struct<>", ""));
  }

  private void judge(GoldenQuery query) {
    long start = System.nanoTime();
    Answer answer = session.ask(query.sql());
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    if (query.isQuery()) {
      Verdict verdict = query.failsInSpark() ? judgeError(query, answer) : judgeRows(query, answer);
      outcomes.add(new Outcome(file, query, answer, verdict, time));
    } else if (!query.failsInSpark()) {
      trackSetting(query.sql(), answer);
      if (answer instanceof Answer.Failure) {
        outcomes.add(new Outcome(file, query, answer, Verdict.COMMAND_REFUSED, time));
      }
    }
  }

  private Verdict judgeRows(GoldenQuery query, Answer answer) {
    if (answer instanceof Answer.Rows result
        && query.hasRowsOf(result)
        && Schemas.haveTypes(query.schema(), result.columns())) {
      if (!query.hasOrderOf(result)) {
        return Verdict.OTHER_ORDER;
      }
      return Schemas.haveLabelsAndTypes(query.schema(), result.columns())
          ? Verdict.SAME
          : Verdict.OTHER_LABEL;
    }
    return answer instanceof Answer.Failure || needsRefusedSetting(query)
        ? Verdict.REFUSED
        : Verdict.DIFFERENT;
  }

  /**
   * A whole folder runs with legacy intervals, so that setting excuses only queries that show one.
   */
  private boolean needsRefusedSetting(GoldenQuery query) {
    return refusedSettings.stream()
        .anyMatch(
            key ->
                !key.equals(GoldenFile.LEGACY_INTERVALS) || query.schema().contains(":interval"));
  }

  private static Verdict judgeError(GoldenQuery query, Answer answer) {
    if (answer instanceof Answer.Failure failure) {
      return query.condition().map(failure.condition()::equals).orElse(true)
          ? Verdict.SAME_ERROR
          : Verdict.OTHER_ERROR;
    }
    return Verdict.ACCEPTED;
  }

  private void trackSetting(String sql, Answer answer) {
    Matcher setting = SETTING.matcher(sql);
    if (!setting.matches() || TUNING.matcher(setting.group(1)).matches()) {
      return;
    }
    if (answer instanceof Answer.Failure) {
      refusedSettings.add(setting.group(1));
    } else {
      refusedSettings.remove(setting.group(1));
    }
  }

  private static void dropEverything(SqlSession session) {
    for (String database : session.query("SHOW DATABASES").column(0)) {
      if (!database.equals("default")) {
        session.run("DROP DATABASE `" + database + "` CASCADE");
      }
    }
    for (String database : List.of("global_temp", "default")) {
      for (String view : session.query("SHOW VIEWS IN " + database).column(1)) {
        session.run("DROP VIEW " + database + ".`" + view + "`");
      }
    }
    for (String table : session.query("SHOW TABLES").column(1)) {
      session.run("DROP TABLE `" + table + "`");
    }
  }
}
