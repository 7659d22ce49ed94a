package dev.sluice.suite.golden;

import dev.sluice.suite.harness.Agreement;
import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs the one example that Spark's tests have for each function name, on Sluice and on Spark. */
public final class FunctionExamples {
  private static final Path TABLE =
      Project.SPARK_TESTS.resolve("sql-functions/sql-expression-schema.md");
  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| org\\.\\S+ \\| (\\S+) \\| (.*) \\| (?:struct<.*>|N/A) \\|$");

  /** Their values hang on the moment, the engine or chance, so only their types are compared. */
  private static final Pattern UNREPEATABLE =
      Pattern.compile(
          "curdate|current_(date|timestamp|user)|localtimestamp|now|unix_timestamp|session_user|user|version"
              + "|aes_encrypt|rand|randn|random|randstr|uniform|uuid|shuffle|monotonically_increasing_id|spark_partition_id");

  /**
   * The names by how their example went, the last two with what Sluice answered.
   *
   * @param working those with Spark's values and types
   */
  public record Tally(
      Set<String> working, Map<String, String> refused, Map<String, String> different) {
    public String summary() {
      return "%d function names: %d work, %d refused, %d different"
          .formatted(
              working.size() + refused.size() + different.size(),
              working.size(),
              refused.size(),
              different.size());
    }

    public String describe() {
      StringBuilder text = new StringBuilder();
      refused.forEach((name, why) -> text.append("REFUSED %s: %s\n".formatted(name, why)));
      different.forEach((name, how) -> text.append("DIFFERENT %s: %s\n".formatted(name, how)));
      return text + summary();
    }
  }

  private FunctionExamples() {}

  public static Tally run(SqlSession sluice, SqlSession spark) {
    Tally tally = new Tally(new TreeSet<>(), new TreeMap<>(), new TreeMap<>());
    sluice.run("SET TIME ZONE 'UTC'");
    for (Matcher row = ROW.matcher(Project.read(TABLE)); row.find(); ) {
      String name = row.group(1).replace("&#124;", "|");
      String sql = example(name, row.group(2).replace("&#124;", "|"));
      Answer actual = sluice.ask(sql);
      if (!(actual instanceof Answer.Rows rows)) {
        tally.refused().put(name, actual.toString());
        continue;
      }
      Answer expected = spark.ask(sql);
      if (expected instanceof Answer.Rows wanted && agree(name, wanted, rows)) {
        tally.working().add(name);
      } else {
        tally.different().put(name, "%s\n spark: %s\n sluice: %s".formatted(sql, expected, actual));
      }
    }
    return tally;
  }

  /** The functions that cast to the type of their name have no example in the table. */
  private static String example(String name, String listed) {
    return listed.equals("N/A")
        ? "SELECT %s('%s')".formatted(name, name.matches("date|timestamp") ? "2024-02-29" : "1")
        : listed;
  }

  private static boolean agree(String name, Answer.Rows expected, Answer.Rows actual) {

    return expected.types().equals(actual.types())
        && (UNREPEATABLE.matcher(name).matches()
            || Agreement.difference(
                    Agreement.sorted(expected.rows()), Agreement.sorted(actual.rows()))
                .isEmpty());
  }
}
