package dev.sluice.server.cli;

import dev.sluice.jdbc.client.JsonCells;
import dev.sluice.jdbc.value.ValueJson;
import java.io.PrintWriter;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.StringJoiner;

/**
 * Prints {@link OutputFormat#JSON}. Binary is Base64; dates, intervals and the keys of a map are
 * their text.
 */
final class JsonPrinter implements OutputFormat.Printer {
  private final int columnCount;
  private final ResultSetMetaData columns;
  private final PrintWriter out;

  JsonPrinter(ResultSetMetaData columns, PrintWriter out) throws SQLException {
    this.columnCount = columns.getColumnCount();
    this.columns = columns;
    this.out = out;
  }

  @Override
  public void print(ResultSet row) throws SQLException {
    JsonCells cells = row.unwrap(JsonCells.class);
    StringJoiner line = new StringJoiner(",", "{", "}\n");
    for (int column = 1; column <= columnCount; column++) {
      line.add(ValueJson.quote(columns.getColumnLabel(column)) + ":" + cells.getJson(column));
    }
    out.print(line);
  }
}
