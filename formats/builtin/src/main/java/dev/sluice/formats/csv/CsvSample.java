package dev.sluice.formats.csv;

import dev.sluice.formats.textual.ByteWindow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The first records of a file, under one dialect. */
record CsvSample(List<Row> rows) {
  private static final int MAX_ROWS = 500;

  /**
   * One record.
   *
   * @param followsGap whether a blank line lies just above it
   */
  record Row(
      List<String> cells,
      String text,
      boolean followsGap,
      boolean hasStrayQuotes,
      boolean neededSecondEscape) {
    int width() {
      return cells.size();
    }

    String cell(int index) {
      return index < cells.size() ? cells.get(index).strip() : "";
    }

    /** The number of cells that are not blank. */
    int filled() {
      return (int) cells.stream().filter(cell -> !cell.isBlank()).count();
    }
  }

  static CsvSample of(byte[] head, boolean isWhole, CsvDialect dialect) throws IOException {
    List<Row> rows = new ArrayList<>();
    try (CsvScanner scanner = new CsvScanner(new ByteWindow(head), dialect)) {
      long nextLine = 1;
      // The last record of a head is cut short, but may be all there is to go by.
      while (rows.size() < MAX_ROWS
          && scanner.next()
          && (isWhole || scanner.isTerminated() || rows.isEmpty())) {
        rows.add(
            new Row(
                scanner.fields().texts(),
                scanner.text(),
                scanner.lineNumber() > nextLine,
                scanner.hasStrayQuotes(),
                scanner.neededSecondEscape()));
        nextLine = scanner.lineNumber() + scanner.lineCount();
      }
    }
    return new CsvSample(rows);
  }

  CsvSample from(int first) {
    return new CsvSample(rows.subList(Math.min(first, rows.size()), rows.size()));
  }

  long count(Predicate<Row> test) {
    return rows.stream().filter(test).count();
  }

  /** The commonest number of fields, and of several the largest. */
  int usualWidth() {
    return rows.stream()
        .collect(Collectors.groupingBy(Row::width, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }
}
