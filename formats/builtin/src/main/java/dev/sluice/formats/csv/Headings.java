package dev.sluice.formats.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the header of a table, and any title above it, from the rows of data. */
final class Headings {
  private static final int MAX_TITLE_ROWS = 30;

  /** A number, date, time or truth value, in any spelling. */
  private static final Pattern VALUE =
      Pattern.compile(
          "(?i)true|false|nan|[-+]?inf(inity)?|[-+(\\u2212$€£ ]*\\.?\\d[\\d.,:/\\-+"
              + " \\u00a0\\u202f']*(e[-+]?\\d+|t[\\d:.+-]+z?|[ap]m|[)%$€£z])?|\\d{1,2}["
              + " -][a-z]{3,9}[ -]\\d{2,4}.*|[a-z]{3,9} \\d{1,2}, \\d{4}.*");

  /** What tells a title, or a detail of an export, from a header with as many cells. */
  private static final Pattern PROSE = Pattern.compile(", |[:\\d]");

  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  /** What the first row of a table is. */
  enum Verdict {
    HEADER,
    DATA,
    /** Every column is text, so the first row looks like the others. */
    UNCLEAR
  }

  private Headings() {}

  /** The number of rows above the header. It is 0 unless the row below them is surely one. */
  static int titleRows(CsvSample sample) {
    List<CsvSample.Row> rows = sample.rows();
    int width = sample.from(rows.size() / 2).usualWidth();
    for (int first = 1; first < Math.min(rows.size(), MAX_TITLE_ROWS); first++) {
      CsvSample.Row above = rows.get(first - 1);
      CsvSample.Row row = rows.get(first);
      if (row.filled() > 0 && startsTable(sample, first, width)) {
        return first;
      }
      // A full row with more rows right below is part of the table itself.
      if (above.width() == width
          && above.filled() > 2
          && 2 * above.filled() > width
          && !isGap(row)) {
        return 0;
      }
    }
    return 0;
  }

  static Verdict firstRow(CsvSample table) {
    CsvSample.Row first = table.rows().get(0);
    List<String> overValues = new ArrayList<>();
    boolean recurs = false;
    for (int index = 0; index < first.width(); index++) {
      String name = first.cell(index);
      List<String> column = cells(table.from(1), index);
      if (!name.isEmpty()
          && 2 * column.stream().filter(Headings::isValue).count() > column.size()) {
        overValues.add(name);
      }
      recurs |= column.contains(name);
    }
    long values = overValues.stream().filter(Headings::isValue).count();
    if (values == 0 && !overValues.isEmpty()) {
      return Verdict.HEADER;
    }
    if (values > 0) {
      // A word such as "n/a" above one column of numbers does not outweigh numbers above others.
      return areYears(overValues, table) || (!recurs && 2 * values <= overValues.size())
          ? Verdict.HEADER
          : Verdict.DATA;
    }
    boolean hasValues = first.cells().stream().anyMatch(Headings::isValue);
    return hasValues || (recurs && table.rows().size() > 1) ? Verdict.DATA : Verdict.UNCLEAR;
  }

  private static boolean startsTable(CsvSample sample, int first, int width) {
    CsvSample table = sample.from(first);
    CsvSample.Row header = table.rows().get(0);
    List<CsvSample.Row> title = sample.rows().subList(0, first);
    boolean hasGap = header.followsGap() || title.get(first - 1).filled() == 0;
    int fullest = title.stream().mapToInt(CsvSample.Row::filled).max().orElse(0);
    if (width == 1) {
      return hasGap && header.width() == 1 && firstRow(table) == Verdict.HEADER;
    }
    if (header.width() != width || header.filled() < 2 || (!hasGap && fullest >= header.filled())) {
      return false;
    }
    long used = IntStream.range(0, width).filter(index -> !cells(table, index).isEmpty()).count();
    if (header.filled() < used - 1) {
      return false;
    }
    return switch (firstRow(table)) {
      case HEADER ->
          title.stream()
              .allMatch(row -> row.filled() < header.filled() || PROSE.matcher(row.text()).find());
      case UNCLEAR ->
          table.rows().size() > 1
              && fullest < header.filled()
              && (hasGap || (fullest <= 1 && width > 2));
      case DATA -> false;
    };
  }

  private static boolean isGap(CsvSample.Row row) {
    return row.followsGap() || row.filled() == 0;
  }

  /** Columns named 2019, 2020, 2021, in a table whose other rows hold no years there. */
  private static boolean areYears(List<String> names, CsvSample table) {
    List<String> numbers = names.stream().filter(Headings::isValue).toList();
    return numbers.size() > 1
        && numbers.stream().allMatch(YEAR.asMatchPredicate())
        && numbers.stream().distinct().count() == numbers.size()
        && table
                .from(1)
                .count(
                    row ->
                        row.cells().stream().filter(YEAR.asMatchPredicate()).count()
                            >= numbers.size())
            == 0;
  }

  private static List<String> cells(CsvSample sample, int index) {
    return sample.rows().stream()
        .map(row -> row.cell(index))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private static boolean isValue(String cell) {
    return VALUE.matcher(cell.strip()).matches();
  }
}
