package dev.sluice.suite.golden;

import dev.sluice.suite.harness.Agreement;
import dev.sluice.suite.harness.Answer;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One statement of a golden file, with what Spark made of it.
 *
 * @param schema as {@code struct<label:type,...>}
 */
record GoldenQuery(int line, String sql, String schema, String output) {
  private static final Pattern QUERY =
      Pattern.compile(
          "(?is)(?:[\\s(]|--[^\\n]*+|/\\*.*?\\*/)*+(select|with|values|from|table)\\b.*");
  private static final Pattern EXCEPTION =
      Pattern.compile("(?s)[\\w.$]+(Exception|Error|Throwable)\\b.*");
  private static final Pattern CONDITION = Pattern.compile("\"errorClass\" : \"([A-Z]\\w+)");
  private static final String NO_COLUMNS = "struct<>";

  /** Whether it is a query rather than a command. */
  boolean isQuery() {
    return QUERY.matcher(sql).matches() && (failsInSpark() || !schema.equals(NO_COLUMNS));
  }

  boolean failsInSpark() {
    return schema.equals(NO_COLUMNS) && EXCEPTION.matcher(output).matches();
  }

  /** The condition that Spark raised, if it has a name. */
  Optional<String> condition() {
    Matcher condition = CONDITION.matcher(output);
    return condition.find() ? Optional.of(condition.group(1)) : Optional.empty();
  }

  /** Whether the rows are Spark's, in any order. */
  boolean hasRowsOf(Answer.Rows result) {
    return Agreement.difference(
            Agreement.sorted(cells(output)), Agreement.sorted(cells(print(result))))
        .isEmpty();
  }

  /**
   * Whether Spark's rows also come in its order, as far as the file tells: Spark's suite sorts the
   * lines of a query that it does not take for ordered.
   */
  boolean hasOrderOf(Answer.Rows result) {
    List<String> lines = output.lines().toList();
    return !Agreement.isOrdered(sql)
        || lines.equals(lines.stream().sorted().toList())
        || Agreement.difference(cells(output), cells(print(result))).isEmpty();
  }

  /** Rows as a golden file shows them. */
  static String print(Answer.Rows result) {
    StringJoiner text = new StringJoiner("\n");
    for (List<@Nullable String> row : result.rows()) {
      text.add(String.join("\t", row.stream().map(cell -> cell == null ? "NULL" : cell).toList()));
    }
    // Spark's suite masks what looks like the number of an expression.
    return text.toString().replaceAll("#\\d+", "#x");
  }

  private static List<List<@Nullable String>> cells(String text) {
    return text.lines()
        .map(String::stripTrailing)
        .filter(line -> !line.isEmpty())
        .map(line -> List.of(line.split("\t", -1)))
        .toList();
  }
}
