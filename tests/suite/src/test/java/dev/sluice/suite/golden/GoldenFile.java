package dev.sluice.suite.golden;

import dev.sluice.suite.harness.Project;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of Spark's golden files.
 *
 * @param name its path under the results folder, without the extension
 */
public record GoldenFile(String name) {
  static final String LEGACY_INTERVALS = "spark.sql.legacy.interval.enabled";

  private static final Path RESULTS = Project.SPARK_TESTS.resolve("sql-tests/results");
  private static final Path INPUTS = Project.SPARK_TESTS.resolve("sql-tests/inputs");
  private static final String EXTENSION = ".sql.out";
  private static final Pattern BLOCK =
      Pattern.compile(
          "-- !query\\n(.*?)\\n-- !query schema\\n(.*?)\\n"
              + "-- !query output\\n(.*?)(?=\\n\\n\\n-- !query\\n|\\n?\\z)",
          Pattern.DOTALL);
  private static final Pattern DIRECTIVE = Pattern.compile("(?m)^--(SET|IMPORT) (.*)$");

  /** Every golden file, in scope or not. */
  public static List<GoldenFile> all() {
    return Project.files(RESULTS, EXTENSION).stream()
        .map(file -> RESULTS.relativize(file).toString().replace(File.separatorChar, '/'))
        .map(path -> new GoldenFile(path.substring(0, path.length() - EXTENSION.length())))
        .toList();
  }

  public boolean isInScope() {
    return Scope.reasonToLeaveOut(name).isEmpty();
  }

  /** The statements, those of imported files among them. */
  List<GoldenQuery> queries() {
    String text = Project.read(RESULTS.resolve(name + EXTENSION));
    List<GoldenQuery> queries = new ArrayList<>();
    Matcher block = BLOCK.matcher(text);
    int line = 1;
    int counted = 0;
    while (block.find()) {
      line += (int) text.substring(counted, block.start(1)).chars().filter(c -> c == '\n').count();
      counted = block.start(1);
      queries.add(new GoldenQuery(line, block.group(1), block.group(2), block.group(3)));
    }
    return queries;
  }

  /** The {@code key=value} pairs that Spark recorded the file under: its folder's, then its own. */
  List<String> settings() {
    List<String> settings = new ArrayList<>();
    if (name.startsWith("nonansi/")) {
      settings.add("spark.sql.ansi.enabled=false");
    }
    if (name.startsWith("postgreSQL/")) {
      settings.add(LEGACY_INTERVALS + "=true");
    }
    if (name.startsWith("timestampNTZ/")) {
      settings.add("spark.sql.timestampType=TIMESTAMP_NTZ");
    }
    addSettings(name + ".sql", settings);
    return settings;
  }

  private static void addSettings(String input, List<String> settings) {
    Matcher directive = DIRECTIVE.matcher(Project.read(INPUTS.resolve(input)));
    while (directive.find()) {
      String argument = directive.group(2).strip();
      if (directive.group(1).equals("IMPORT")) {
        addSettings(argument, settings);
      } else {
        settings.addAll(List.of(argument.split(",", -1)));
      }
    }
  }
}
