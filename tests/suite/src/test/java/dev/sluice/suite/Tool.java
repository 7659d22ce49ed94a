package dev.sluice.suite;

import dev.sluice.suite.bench.Benchmark;
import dev.sluice.suite.bench.Growth;
import dev.sluice.suite.bench.Overhead;
import dev.sluice.suite.client.Soak;
import dev.sluice.suite.expression.ExpressionTrial;
import dev.sluice.suite.golden.FunctionExamples;
import dev.sluice.suite.golden.GoldenFile;
import dev.sluice.suite.golden.Score;
import dev.sluice.suite.golden.Verdict;
import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.Spark;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.harness.TestServer;
import dev.sluice.suite.script.AnswerLines;
import dev.sluice.suite.script.Script;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands of {@code tests/tool}. Each exits with 1 if it finds a difference. */
@Command(
    name = "tests/tool",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    subcommands = {Benchmark.class, Growth.class, Overhead.class, Soak.class})
public final class Tool {
  private static final String SCRIPTS =
      "Files, folders, or patterns for the names of the project's scripts.";

  private Tool() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Tool()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }

  @Command(
      description =
          "Runs SQL scripts on Sluice, and prints each answer that is not the recorded one.")
  int check(
      @Parameters(arity = "1..*", paramLabel = "SCRIPT", description = SCRIPTS)
          List<String> names) {
    int statements = 0;
    int failed = 0;
    for (Path file : scripts(names)) {
      Script script = Script.read(file);
      try (SqlSession sluice = TestServer.shared().connect()) {
        List<String> differences = script.check(sluice);
        differences.forEach(difference -> System.out.println("FAIL " + difference));
        System.out.printf(
            "== %s: %d of %d%n",
            file.getFileName(), script.size() - differences.size(), script.size());
        statements += script.size();
        failed += differences.size();
      }
    }
    System.out.printf("%d passed, %d failed%n", statements - failed, failed);
    return Math.min(failed, 1);
  }

  @Command(description = "Writes Spark's answers into SQL scripts.")
  void record(
      @Parameters(arity = "1..*", paramLabel = "SCRIPT", description = SCRIPTS)
          List<String> names) {
    for (Path file : scripts(names)) {
      try (SqlSession spark = Spark.connect()) {
        Script.read(file)
            .record(spark)
            .forEach(error -> System.out.println("Recorded an error at " + error));
      }
    }
  }

  @Command(description = "Prints Sluice's answers to statements.")
  int sql(
      @Option(
              names = "--compare",
              description = "Print only the answers that are not Spark's, with Spark's.")
          boolean compare,
      @Parameters(arity = "1..*", paramLabel = "STATEMENT") List<String> statements) {
    try (SqlSession sluice = TestServer.shared().connect()) {
      sluice.useFreshDatabase("trial");
      if (compare) {
        return compareWithSpark(sluice, statements);
      }
      statements.forEach(sql -> System.out.println("> " + sql + "\n" + show(sluice.ask(sql))));
      return 0;
    }
  }

  @Command(description = "Scores Sluice on Spark's golden files, and writes reports of the misses.")
  int golden(
      @Option(
              names = "--show",
              split = ",",
              description = "Print the statements with these verdicts: ${COMPLETION-CANDIDATES}.")
          List<Verdict> shown,
      @Parameters(
              arity = "0..*",
              paramLabel = "NAME",
              description = "Patterns such as 'subquery/.*'. Default: all in scope.")
          List<String> names) {
    List<GoldenFile> files =
        GoldenFile.all().stream()
            .filter(
                file ->
                    names == null
                        ? file.isInScope()
                        : names.stream().anyMatch(file.name()::matches))
            .toList();
    Score score = Score.of(files, TestServer.shared()::connect);
    score.writeReports(Score.REPORTS);
    if (shown != null) {
      System.out.println(score.describe(Set.copyOf(shown)));
    }
    System.out.println(score.summary() + "\nReports are in " + Score.REPORTS);
    return score.count(Verdict.DIFFERENT) == 0 ? 0 : 1;
  }

  @Command(
      description = "Runs Spark's example of each function, and prints those that do not work.")
  int functions() {
    try (SqlSession sluice = TestServer.shared().connect();
        SqlSession spark = Spark.connect()) {
      FunctionExamples.Tally tally = FunctionExamples.run(sluice, spark);
      System.out.println(tally.describe());
      return Math.min(tally.different().size(), 1);
    }
  }

  @Command(description = "Compares generated expressions with Spark.", showDefaultValues = true)
  int expressions(
      @Option(names = "--count", defaultValue = "5000") int count,
      @Option(names = "--seed", defaultValue = "1") long seed) {
    try (SqlSession sluice = TestServer.shared().connect();
        SqlSession spark = Spark.connect()) {
      ExpressionTrial.Findings findings = new ExpressionTrial(sluice, spark).run(seed, count);
      findings.differences().forEach(difference -> System.out.println(difference + "\n"));
      System.out.printf(
          "%d expressions, %d with values, %d different%n",
          count, findings.withValues(), findings.differences().size());
      return Math.min(findings.differences().size(), 1);
    }
  }

  private static int compareWithSpark(SqlSession sluice, List<String> statements) {
    int different = 0;
    try (SqlSession spark = Spark.connect()) {
      spark.useFreshDatabase("trial");
      for (String sql : statements) {
        Answer expected = spark.ask(sql);
        Answer actual = sluice.ask(sql);
        if (!AnswerLines.match(sql, AnswerLines.of(sql, expected), actual)) {
          different++;
          System.out.printf("> %s%nspark:%n%s%nsluice:%n%s%n", sql, show(expected), show(actual));
        }
      }
    }
    System.out.printf("%d same, %d different%n", statements.size() - different, different);
    return Math.min(different, 1);
  }

  private static String show(Answer answer) {
    if (answer instanceof Answer.Rows result) {
      return result.columns()
          + result.rows().stream()
              .map(row -> "\n" + AnswerLines.row(row))
              .collect(Collectors.joining());
    }
    return answer instanceof Answer.Failure failure ? failure.message() : answer.toString();
  }

  private static List<Path> scripts(List<String> names) {
    List<Path> files = new ArrayList<>();
    for (String name : names) {
      List<Path> found =
          Files.exists(Path.of(name))
              ? Project.files(Path.of(name), ".sql")
              : Script.all().stream()
                  .filter(file -> file.getFileName().toString().matches("(" + name + ")(\\.sql)?"))
                  .toList();
      if (found.isEmpty()) {
        throw new CommandLine.ParameterException(
            new CommandLine(new Tool()), "No script is named " + name + ".");
      }
      files.addAll(found);
    }
    return files;
  }
}
