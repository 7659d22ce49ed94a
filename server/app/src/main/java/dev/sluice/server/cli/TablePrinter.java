package dev.sluice.server.cli;

import java.io.PrintWriter;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jline.utils.WCWidth;

/**
 * Prints {@link OutputFormat#TABLE}. The first rows set the widths; a later, longer value is never
 * cut.
 */
final class TablePrinter implements OutputFormat.Printer {
  private static final int MEASURED_ROWS = 1000;
  private static final Set<Integer> NUMBERS =
      Set.of(
          Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.FLOAT,
          Types.DOUBLE,
          Types.DECIMAL);

  private final PrintWriter out;
  private final List<String> labels = new ArrayList<>();
  private final boolean[] alignsRight;
  private final int[] widths;
  private final List<List<String>> heldRows = new ArrayList<>();
  private boolean hasHeader;

  TablePrinter(ResultSetMetaData columns, PrintWriter out) throws SQLException {
    this.out = out;
    widths = new int[columns.getColumnCount()];
    alignsRight = new boolean[widths.length];
    for (int index = 0; index < widths.length; index++) {
      labels.add(visible(columns.getColumnLabel(index + 1)));
      alignsRight[index] = NUMBERS.contains(columns.getColumnType(index + 1));
    }
    measure(labels);
  }

  @Override
  public void print(ResultSet row) throws SQLException {
    List<String> cells = new ArrayList<>();
    for (int column = 1; column <= widths.length; column++) {
      cells.add(Objects.requireNonNullElse(row.getString(column), "NULL"));
    }
    List<List<String>> lines = linesOf(cells);
    heldRows.addAll(lines);
    if (!hasHeader) {
      lines.forEach(this::measure);
    }
    if (hasHeader || heldRows.size() >= MEASURED_ROWS) {
      printHeldRows();
    }
  }

  @Override
  public void finish() {
    printHeldRows();
    printRule();
  }

  /** A value of several lines, such as a plan, is shown on several lines. */
  private static List<List<String>> linesOf(List<String> cells) {
    List<List<String>> split =
        cells.stream().map(cell -> cell.lines().map(TablePrinter::visible).toList()).toList();
    int height = Math.max(1, split.stream().mapToInt(List::size).max().orElse(1));
    return IntStream.range(0, height)
        .mapToObj(
            line -> split.stream().map(cell -> line < cell.size() ? cell.get(line) : "").toList())
        .toList();
  }

  private void measure(List<String> cells) {
    for (int index = 0; index < widths.length; index++) {
      widths[index] = Math.max(widths[index], widthOf(cells.get(index)));
    }
  }

  private void printHeldRows() {
    if (!hasHeader) {
      hasHeader = true;
      printRule();
      printLine(labels);
      printRule();
    }
    heldRows.forEach(this::printLine);
    heldRows.clear();
  }

  private void printRule() {
    out.println(
        Arrays.stream(widths).mapToObj("-"::repeat).collect(Collectors.joining("-+-", "+-", "-+")));
  }

  private void printLine(List<String> cells) {
    StringJoiner line = new StringJoiner(" | ", "| ", " |");
    for (int index = 0; index < widths.length; index++) {
      String padding = " ".repeat(Math.max(0, widths[index] - widthOf(cells.get(index))));
      line.add(alignsRight[index] ? padding + cells.get(index) : cells.get(index) + padding);
    }
    out.println(line);
  }

  /** Control characters in data must not reach a terminal, which would obey them. */
  private static String visible(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .forEach(
            character -> {
              if (character == '\t') {
                shown.append("\\t");
              } else if (Character.isISOControl(character)) {
                shown.append("\\x%02x".formatted(character));
              } else {
                shown.appendCodePoint(character);
              }
            });
    return shown.toString();
  }

  private static int widthOf(String text) {
    return text.codePoints().map(character -> Math.max(0, WCWidth.wcwidth(character))).sum();
  }
}
