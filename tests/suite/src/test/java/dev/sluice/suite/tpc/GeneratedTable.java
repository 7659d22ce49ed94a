package dev.sluice.suite.tpc;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One table of a TPC generator.
 *
 * @param columns each as its name and a type that Spark and DuckDB both know
 * @param lines the rows, with a bar after each cell; an empty cell is NULL
 */
record GeneratedTable(String name, List<String> columns, Supplier<Stream<String>> lines) {
  /** DuckDB encodes the file: it is quick, and it is neither of the engines being compared. */
  void writeParquet(Path folder) throws IOException, SQLException {
    Path text = Files.createDirectories(folder).resolve(name + ".txt");
    try (Writer out = Files.newBufferedWriter(text)) {
      for (Iterator<String> rows = lines.get().iterator(); rows.hasNext(); ) {
        String row = rows.next();
        out.write(row, 0, row.length() - 1);
        out.write('\n');
      }
    }
    String types =
        columns.stream()
            .map(column -> "'" + column.replace(" ", "': '") + "'")
            .collect(Collectors.joining(", "));
    try (Connection duckdb = DriverManager.getConnection("jdbc:duckdb:");
        java.sql.Statement statement = duckdb.createStatement()) {
      statement.execute(
          "COPY (FROM read_csv('%s', delim = '|', quote = '', header = false, auto_detect = false, columns = {%s})) TO '%s'"
              .formatted(text, types, folder.resolve("part-0.parquet")));
    }
    Files.delete(text);
  }
}
