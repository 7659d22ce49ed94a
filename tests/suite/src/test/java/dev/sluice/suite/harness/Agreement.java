package dev.sluice.suite.harness;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** When two answers count as the same. */
public final class Agreement {
  private static final Pattern FRACTION = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");
  private static final int FEWEST_LOOSE_DIGITS = 14;
  private static final int MOST_LOOSE_DIGITS = 19;
  private static final double RELATIVE_ROOM = 1e-12;
  private static final Comparator<String> CELL_ORDER =
      Comparator.nullsFirst(Comparator.naturalOrder());

  private Agreement() {}

  /** Whether the order of the rows is part of the answer: an ORDER BY outside all brackets. */
  public static boolean isOrdered(String sql) {
    String outer = sql.replaceAll("'[^']*'", "''");
    String before;
    do {
      before = outer;
      outer = outer.replaceAll("\\([^()]*\\)", " ");
    } while (!outer.equals(before));
    return outer.matches("(?is).*\\border\\s+by\\b.*");
  }

  /** The rows in an order that does not depend on the one they came in. */
  public static List<List<@Nullable String>> sorted(List<List<@Nullable String>> rows) {
    return rows.stream()
        .sorted(
            (a, b) ->
                Arrays.compare(a.toArray(String[]::new), b.toArray(String[]::new), CELL_ORDER))
        .toList();
  }

  /** The first place where the rows differ, in words, or empty if they agree in this order. */
  public static Optional<String> difference(
      List<List<@Nullable String>> expected, List<List<@Nullable String>> actual) {
    return difference(expected, actual, Agreement::sameCell);
  }

  /** The same, with another rule for cells. */
  public static Optional<String> difference(
      List<List<@Nullable String>> expected,
      List<List<@Nullable String>> actual,
      BiPredicate<@Nullable String, @Nullable String> sameCell) {
    for (int row = 0; row < Math.min(expected.size(), actual.size()); row++) {
      if (!sameRow(expected.get(row), actual.get(row), sameCell)) {
        return Optional.of(
            "row %d is %s, not %s".formatted(row + 1, actual.get(row), expected.get(row)));
      }
    }
    return expected.size() == actual.size()
        ? Optional.empty()
        : Optional.of("%d rows, not %d".formatted(actual.size(), expected.size()));
  }

  /** Compares labels, types and rows; the order of the rows only if the query gives one. */
  public static Optional<String> difference(String sql, Answer.Rows expected, Answer.Rows actual) {
    if (!expected.columns().equals(actual.columns())) {
      return Optional.of(
          "the columns are %s, not %s".formatted(actual.columns(), expected.columns()));
    }
    return isOrdered(sql)
        ? difference(expected.rows(), actual.rows())
        : difference(sorted(expected.rows()), sorted(actual.rows()));
  }

  /** Equal text, or numbers of 14 to 19 digits that differ as two orders of a float sum can. */
  public static boolean sameCell(@Nullable String expected, @Nullable String actual) {
    if (expected == null || actual == null || expected.equals(actual)) {
      return Objects.equals(expected, actual);
    }
    if (!FRACTION.matcher(expected).matches() || !FRACTION.matcher(actual).matches()) {
      return false;
    }
    int digits = Math.max(significantDigits(expected), significantDigits(actual));
    double value = Double.parseDouble(expected);
    return digits >= FEWEST_LOOSE_DIGITS
        && digits <= MOST_LOOSE_DIGITS
        && Math.abs(value - Double.parseDouble(actual)) <= RELATIVE_ROOM * Math.abs(value);
  }

  private static boolean sameRow(
      List<@Nullable String> expected,
      List<@Nullable String> actual,
      BiPredicate<@Nullable String, @Nullable String> sameCell) {
    return expected.size() == actual.size()
        && IntStream.range(0, expected.size())
            .allMatch(i -> sameCell.test(expected.get(i), actual.get(i)));
  }

  private static int significantDigits(String number) {
    return number.replaceAll("E.*|[-.]", "").replaceFirst("^0+", "").length();
  }
}
