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

/**
 * Prints {@link OutputFormat#TABLE}. The first rows set the widths, and no value is ever cut. On a
 * terminal long values wrap, and rows that are still too wide are printed a column to a line.
 */
final class TablePrinter implements OutputFormat.Printer {
  private static final int MEASURED_ROWS = 1000;

  /** Holds a timestamp. */
  private static final int NARROWEST_WRAP = 26;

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
  private final int maxWidth;
  private final List<String> labels = new ArrayList<>();
  private final boolean[] alignsRight;
  private final int[] widths;
  private final List<List<String>> heldRows = new ArrayList<>();
  private boolean isLaidOut;
  private boolean isUpright;
  private int wrapWidth = OutputFormat.ANY_WIDTH;
  private long rowNumber;

  TablePrinter(ResultSetMetaData columns, PrintWriter out, int maxWidth) throws SQLException {
    this.out = out;
    this.maxWidth = maxWidth;
    widths = new int[columns.getColumnCount()];
    alignsRight = new boolean[widths.length];
    for (int index = 0; index < widths.length; index++) {
      labels.add(TerminalText.visible(columns.getColumnLabel(index + 1)));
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
    heldRows.add(cells);
    if (isLaidOut || heldRows.size() >= MEASURED_ROWS) {
      printHeldRows();
    }
  }

  @Override
  public void finish() {
    printHeldRows();
    if (!isUpright) {
      printRule();
    }
  }

  private void printHeldRows() {
    if (!isLaidOut) {
      isLaidOut = true;
      layOut();
    }
    heldRows.forEach(isUpright ? this::printUpright : this::printAcross);
    heldRows.clear();
  }

  private void layOut() {
    heldRows.forEach(this::measure);
    if (widthIfWrappedAt(wrapWidth) > maxWidth) {
      wrapWidth = maxWidth;
      while (wrapWidth > NARROWEST_WRAP && widthIfWrappedAt(wrapWidth) > maxWidth) {
        wrapWidth--;
      }
      wrapWidth = Math.max(wrapWidth, NARROWEST_WRAP);
      isUpright = !heldRows.isEmpty() && widthIfWrappedAt(wrapWidth) > maxWidth;
      Arrays.setAll(widths, index -> Math.min(widths[index], wrapWidth));
    }
    if (!isUpright) {
      printRule();
      printAcross(labels);
      printRule();
    }
  }

  private long widthIfWrappedAt(int limit) {
    return 1 + Arrays.stream(widths).mapToLong(width -> Math.min(width, limit) + 3L).sum();
  }

  private void measure(List<String> cells) {
    for (int index = 0; index < widths.length; index++) {
      for (String line : linesOf(cells.get(index), OutputFormat.ANY_WIDTH)) {
        widths[index] = Math.max(widths[index], TerminalText.widthOf(line));
      }
    }
  }

  /** A value of several lines, such as a plan, is shown on several lines. */
  private static List<String> linesOf(String cell, int width) {
    List<String> lines = new ArrayList<>();
    cell.lines()
        .forEach(line -> lines.addAll(TerminalText.wrap(TerminalText.visible(line), width)));
    return lines.isEmpty() ? List.of("") : lines;
  }

  private void printRule() {
    out.println(
        Arrays.stream(widths).mapToObj("-"::repeat).collect(Collectors.joining("-+-", "+-", "-+")));
  }

  private void printAcross(List<String> row) {
    List<List<String>> cells = row.stream().map(cell -> linesOf(cell, wrapWidth)).toList();
    int height = cells.stream().mapToInt(List::size).max().orElse(1);
    for (int depth = 0; depth < height; depth++) {
      StringJoiner line = new StringJoiner(" | ", "| ", " |");
      for (int index = 0; index < widths.length; index++) {
        String text = depth < cells.get(index).size() ? cells.get(index).get(depth) : "";
        String padding = padding(text, widths[index]);
        line.add(alignsRight[index] ? padding + text : text + padding);
      }
      out.println(line);
    }
  }

  private void printUpright(List<String> row) {
    int margin = labels.stream().mapToInt(TerminalText::widthOf).max().orElse(0);
    String heading = "-- row " + ++rowNumber + " ";
    out.println(heading + "-".repeat(Math.max(2, margin + NARROWEST_WRAP - heading.length())));
    for (int index = 0; index < widths.length; index++) {
      String label = labels.get(index);
      for (String line : linesOf(row.get(index), Math.max(NARROWEST_WRAP, maxWidth - margin - 3))) {
        out.println(label + padding(label, margin) + " | " + line);
        label = "";
      }
    }
  }

  private static String padding(String text, int width) {
    return " ".repeat(Math.max(0, width - TerminalText.widthOf(text)));
  }
}
