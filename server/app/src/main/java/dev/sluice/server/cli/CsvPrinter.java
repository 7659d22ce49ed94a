package dev.sluice.server.cli;

import java.io.PrintWriter;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Prints {@link OutputFormat#CSV}. */
final class CsvPrinter implements OutputFormat.Printer {
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\\r\\n]");

  private final int columnCount;
  private final PrintWriter out;

  CsvPrinter(ResultSetMetaData columns, PrintWriter out) throws SQLException {
    this.columnCount = columns.getColumnCount();
    this.out = out;
    for (int column = 1; column <= columnCount; column++) {
      printField(columns.getColumnLabel(column), column);
    }
  }

  @Override
  public void print(ResultSet row) throws SQLException {
    for (int column = 1; column <= columnCount; column++) {
      printField(row.getString(column), column);
    }
  }

  private void printField(@Nullable String text, int column) {
    if (text != null) {
      out.print(
          text.isEmpty() || NEEDS_QUOTES.matcher(text).find()
              ? '"' + text.replace("\"", "\"\"") + '"'
              : text);
    }
    out.print(column < columnCount ? ',' : '\n');
  }
}
