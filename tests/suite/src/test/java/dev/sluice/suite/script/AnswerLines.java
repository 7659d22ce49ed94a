package dev.sluice.suite.script;

import static java.util.stream.Collectors.joining;

import dev.sluice.suite.harness.Agreement;
import dev.sluice.suite.harness.Answer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An answer as the lines of a script. */
public final class AnswerLines {
  private static final String HEADER = "--= ";
  private static final String ROW = "--| ";
  private static final String FAILURE = "--! ";
  private static final String NULL = "\\N";

  private AnswerLines() {}

  /** The lines that record an answer. Rows are sorted unless the statement orders them. */
  public static List<String> of(String sql, Answer answer) {
    if (answer instanceof Answer.Failure failure) {
      return List.of(FAILURE + failure.condition());
    }
    if (answer instanceof Answer.Rows result) {
      String header =
          HEADER + result.columns().stream().map(AnswerLines::column).collect(joining(", "));
      Stream<String> rows = result.rows().stream().map(AnswerLines::row);
      return Stream.concat(Stream.of(header), Agreement.isOrdered(sql) ? rows : rows.sorted())
          .toList();
    }
    return List.of();
  }

  /** One row as a line. */
  public static String row(List<@Nullable String> cells) {
    return ROW + cells.stream().map(AnswerLines::escape).collect(joining("\t"));
  }

  static boolean isAnswerLine(String line) {
    return line.matches("(?s)--[=|!].*");
  }

  /** Whether an answer is the one that the lines record. */
  public static boolean match(String sql, List<String> expected, Answer answer) {
    List<String> actual = of(sql, answer);
    if (expected.equals(List.of(FAILURE + Answer.Failure.UNNAMED))) {
      return answer instanceof Answer.Failure;
    }
    if (expected.isEmpty() || !(answer instanceof Answer.Rows)) {
      return expected.equals(actual);
    }
    return sameHeader(expected.get(0), actual.get(0))
        && Agreement.difference(cells(sql, expected), cells(sql, actual)).isEmpty();
  }

  private static boolean sameHeader(String expected, String actual) {
    return actual.matches(
        Stream.of(expected.split("\\?", -1)).map(Pattern::quote).collect(joining("[^,]+")));
  }

  private static List<List<@Nullable String>> cells(String sql, List<String> lines) {
    List<List<@Nullable String>> rows =
        lines.stream()
            .skip(1)
            .map(line -> List.of(line.replaceFirst("^--\\| ?", "").split("\t", -1)))
            .toList();
    return Agreement.isOrdered(sql) ? rows : Agreement.sorted(rows);
  }

  private static String column(Answer.Column column) {
    return (column.label().matches("[\\p{L}_][\\p{L}\\d_ ]*") ? column.label() : "?")
        + " "
        + column.type();
  }

  private static String escape(@Nullable String cell) {
    return cell == null
        ? NULL
        : cell.replace("\\", "\\\\").replace("\t", "\\t").replace("\n", "\\n").replace("\r", "\\r");
  }
}
