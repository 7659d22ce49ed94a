package dev.sluice.server.cli;

import java.io.PrintWriter;
import java.sql.ResultSet;
import java.sql.SQLException;

/** The ways in which {@code sluice sql} prints rows. All of them stream. */
enum OutputFormat {
  TABLE,
  /** RFC 4180, with a header. NULL is nothing, and the empty string is {@code ""}. */
  CSV,
  /** One object a line. */
  JSON;

  /** The width of a file or a pipe. */
  static final int ANY_WIDTH = Integer.MAX_VALUE;

  /** How often to ask whether anybody still reads the output. Asking flushes it. */
  private static final int ROWS_BETWEEN_CHECKS = 4096;

  /** Prints the rows of one result. */
  interface Printer {
    void print(ResultSet row) throws SQLException;

    default void finish() {}
  }

  /** Gives the number of rows printed. Only a table heeds the width. */
  long print(ResultSet rows, PrintWriter out, int width) throws SQLException {
    Printer printer =
        switch (this) {
          case TABLE -> new TablePrinter(rows.getMetaData(), out, width);
          case CSV -> new CsvPrinter(rows.getMetaData(), out);
          case JSON -> new JsonPrinter(rows.getMetaData(), out);
        };
    long count = 0;
    while (rows.next()) {
      printer.print(rows);
      if (++count % ROWS_BETWEEN_CHECKS == 0 && out.checkError()) {
        return count;
      }
    }
    printer.finish();
    return count;
  }
}
