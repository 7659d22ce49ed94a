package dev.sluice.suite.golden;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The verdicts on some golden files, and the reports made of them. */
public final class Score {
  public static final Path REPORTS = Project.TARGET.resolve("golden");

  private static final int SLOWEST_SHOWN = 30;
  private static final String TABLE_ROW = "%-66s %6s %8s %10s %9s %12s %12s\n";

  private final List<Outcome> outcomes;

  private Score(List<Outcome> outcomes) {
    this.outcomes = outcomes;
  }

  /** Runs the files. The sessions' warehouse must be empty, and nobody else may use it. */
  public static Score of(List<GoldenFile> files, Supplier<SqlSession> sessions) {
    return new Score(
        files.stream().flatMap(file -> GoldenRun.of(file, sessions).stream()).toList());
  }

  public long count(Verdict verdict) {
    return outcomes.stream().filter(outcome -> outcome.verdict() == verdict).count();
  }

  /** The queries with Spark's rows and types, whatever their labels and order. */
  public long same() {
    return count(Verdict.SAME) + count(Verdict.OTHER_LABEL) + count(Verdict.OTHER_ORDER);
  }

  public String summary() {
    long scored = same() + count(Verdict.REFUSED) + count(Verdict.DIFFERENT);
    double percent = 100.0 / Math.max(1, scored);
    return String.format(
        Locale.ROOT,
        "%d queries that return rows: %d same (%.1f%%; %d with another label, %d in another order), %d refused, %d"
            + " different (%.2f%%)\n"
            + "queries that fail in Spark: %d with the same condition, %d with another, %d"
            + " accepted",
        scored,
        same(),
        same() * percent,
        count(Verdict.OTHER_LABEL),
        count(Verdict.OTHER_ORDER),
        count(Verdict.REFUSED),
        count(Verdict.DIFFERENT),
        count(Verdict.DIFFERENT) * percent,
        count(Verdict.SAME_ERROR),
        count(Verdict.OTHER_ERROR),
        count(Verdict.ACCEPTED));
  }

  /** Each miss with one of these verdicts, in full. */
  public String describe(Set<Verdict> verdicts) {
    return outcomes.stream()
        .filter(outcome -> verdicts.contains(outcome.verdict()))
        .map(Outcome::describe)
        .collect(joining("\n"));
  }

  /** Writes a table by file, the causes of refusal, the slowest queries, and each kind of miss. */
  public void writeReports(Path folder) {
    Project.write(folder.resolve("summary.txt"), summary() + "\n\n" + byFile());
    Project.write(folder.resolve("causes.txt"), causes());
    Project.write(folder.resolve("slowest.txt"), slowest());
    for (Verdict verdict : Verdict.values()) {
      if (verdict.isMiss()) {
        Project.write(
            folder.resolve(verdict.name().toLowerCase(Locale.ROOT) + ".txt"),
            describe(EnumSet.of(verdict)));
      }
    }
  }

  private String byFile() {
    StringBuilder table =
        new StringBuilder(
            TABLE_ROW.formatted(
                "file", "same", "refused", "different", "accepted", "other error", "other label"));
    outcomes.stream()
        .collect(groupingBy(outcome -> outcome.file().name(), TreeMap::new, toList()))
        .forEach(
            (name, ofFile) -> {
              Score score = new Score(ofFile);
              table.append(
                  TABLE_ROW.formatted(
                      name,
                      score.same(),
                      score.count(Verdict.REFUSED),
                      score.count(Verdict.DIFFERENT),
                      score.count(Verdict.ACCEPTED),
                      score.count(Verdict.OTHER_ERROR),
                      score.count(Verdict.OTHER_LABEL)));
            });
    return table.toString();
  }

  private String slowest() {
    return outcomes.stream()
        .sorted(Comparator.comparing(Outcome::time).reversed())
        .limit(SLOWEST_SHOWN)
        .map(outcome -> outcome.time().toMillis() + " ms " + outcome.describe())
        .collect(joining("\n"));
  }

  private String causes() {
    return outcomes.stream()
        .filter(
            outcome ->
                outcome.verdict() == Verdict.REFUSED
                    || outcome.verdict() == Verdict.COMMAND_REFUSED)
        .collect(groupingBy(Score::cause, TreeMap::new, counting()))
        .entrySet()
        .stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(cause -> "%5d %s\n".formatted(cause.getValue(), cause.getKey()))
        .collect(joining());
  }

  /** The message with its numbers masked, so that like refusals fall together. */
  private static String cause(Outcome outcome) {
    return outcome.answer() instanceof Answer.Failure failure
        ? failure.toString().replaceAll("\\d+", "N")
        : "A setting of " + outcome.file().name() + " was refused";
  }
}
