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

  /** How often to ask whether anybody still reads the output. Asking flushes it. */
  private static final int ROWS_BETWEEN_CHECKS = 4096;

  /** Prints the rows of one result. */
  interface Printer {
    void print(ResultSet row) throws SQLException;

    default void finish() {}
  }

  void print(ResultSet rows, PrintWriter out) throws SQLException {
    Printer printer =
        switch (this) {
          case TABLE -> new TablePrinter(rows.getMetaData(), out);
          case CSV -> new CsvPrinter(rows.getMetaData(), out);
          case JSON -> new JsonPrinter(rows.getMetaData(), out);
        };
    for (long count = 1; rows.next(); count++) {
      printer.print(rows);
      if (count % ROWS_BETWEEN_CHECKS == 0 && out.checkError()) {
        return;
      }
    }
    printer.finish();
  }
}
