package dev.sluice.formats.csv;

import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.SourceContext;
import dev.sluice.formats.columnar.Damage;
import dev.sluice.formats.textual.ByteWindow;
import dev.sluice.formats.textual.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Where the table is in one file.
 *
 * @param titleRows the number of records above the header, or above the data if there is none
 */
record CsvLayout(TextFile file, CsvDialect dialect, int titleRows, boolean hasHeader) {
  /** The layout that the options state, with a separator and an escape detected unless stated. */
  static CsvLayout of(InputFile input, SourceContext context) throws IOException {
    Options options = context.options();
    TextFile file = new TextFile(input, context);
    Sniffer sniffer = new Sniffer(file);
    boolean hasSepLine =
        options.stated(CsvOptions.SEP).isEmpty() && sniffer.declaredSeparator().isPresent();
    return new CsvLayout(
        file,
        sniffer.dialect(options, Sniffer.Origin.PROGRAM),
        hasSepLine ? 1 : 0,
        options.get(CsvOptions.HEADER));
  }

  /** The cells of the header, or of the first row of data. None if the file has no rows. */
  List<String> firstRow() throws IOException {
    try (CsvScanner scanner = new CsvScanner(new ByteWindow(file.head()), dialect)) {
      boolean found = skip(scanner, titleRows) && scanner.next();
      if (file.headIsWhole() || (found && scanner.isTerminated() && !scanner.hasStrayQuotes())) {
        return found ? scanner.fields().texts() : List.of();
      }
    }
    try (CsvScanner scanner = new CsvScanner(new ByteWindow(file.openQuietly()), dialect)) {
      return skip(scanner, titleRows) && scanner.next() ? scanner.fields().texts() : List.of();
    }
  }

  /** A name for each column, as Spark makes them of a header: none blank, and no two alike. */
  List<String> columnNames(int width) throws IOException {
    List<String> header = hasHeader ? firstRow() : List.of();
    Map<String, Long> uses =
        header.stream().collect(Collectors.groupingBy(Names::fold, Collectors.counting()));
    String nullValue = dialect.options().get(CsvOptions.NULL_VALUE);
    List<String> names = new ArrayList<>();
    for (int index = 0; index < width; index++) {
      String name = index < header.size() ? header.get(index) : "";
      if (name.isEmpty() || name.equals(nullValue)) {
        names.add("_c" + index);
      } else {
        names.add(uses.getOrDefault(Names.fold(name), 0L) > 1 ? name + index : name);
      }
    }
    return names;
  }

  /** Scans the rows of data that start in a split. */
  CsvScanner scan(FileSplit split) throws IOException {
    long from = RecordStarts.atOrAfter(split.start(), this);
    long to = RecordStarts.atOrAfter(split.start() + split.length(), this);
    ByteWindow window = new ByteWindow(file.open(from, to));
    return Damage.closeOnFailure(
        window,
        () -> {
          CsvScanner scanner = new CsvScanner(window, dialect);
          skip(scanner, from == 0 ? leadingRecords() : 0);
          return scanner;
        });
  }

  int leadingRecords() {
    return titleRows + (hasHeader ? 1 : 0);
  }

  static boolean skip(CsvScanner scanner, int records) throws IOException {
    int left = records;
    while (left > 0 && scanner.skip()) {
      left--;
    }
    return left == 0;
  }
}
