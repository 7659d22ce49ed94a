package dev.sluice.jdbc;

import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.text.Quoting;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The partitions, buckets and clustering that a writer has been asked for. */
final class TableLayout {
  private List<String> partitionColumns = List.of();
  private int bucketCount;
  private List<String> bucketColumns = List.of();
  private List<String> sortColumns = List.of();
  private List<String> clusterColumns = List.of();

  void partitionBy(List<String> columns) {
    partitionColumns = columns;
  }

  void bucketBy(int count, List<String> columns) {
    bucketCount = count;
    bucketColumns = columns;
  }

  void sortBy(List<String> columns) {
    sortColumns = columns;
  }

  void clusterBy(List<String> columns) {
    clusterColumns = columns;
  }

  /** The clauses of CREATE TABLE, each with a blank before it. */
  String clauses() throws SQLException {
    if (bucketColumns.isEmpty() && !sortColumns.isEmpty()) {
      throw SqlErrors.invalidArgument("sortBy() sorts within buckets, so it needs bucketBy().");
    }
    return clause(" PARTITIONED BY", partitionColumns)
        + clause(" CLUSTERED BY", bucketColumns)
        + clause(" SORTED BY", sortColumns)
        + (bucketColumns.isEmpty() ? "" : " INTO " + bucketCount + " BUCKETS")
        + clause(" CLUSTER BY", clusterColumns);
  }

  /** The options of a save to a path. */
  Map<String, String> asOptions() throws SQLException {
    if (!bucketColumns.isEmpty() || !sortColumns.isEmpty()) {
      throw SqlErrors.unsupported(
          "bucketBy() or sortBy() with save(), since a path cannot record buckets; use"
              + " saveAsTable()");
    }
    Map<String, String> options =
        new HashMap<>(
            Map.of("partitionBy", quoted(partitionColumns), "clusterBy", quoted(clusterColumns)));
    options.values().removeIf(String::isEmpty);
    return options;
  }

  /** Fails if anything that was asked for differs from what DESCRIBE EXTENDED says of the table. */
  void checkAgainst(ResultSet description, @Nullable String format) throws SQLException {
    Map<String, List<String>> namesInSection = new HashMap<>();
    Map<String, String> details = new HashMap<>();
    String section = "";
    while (description.next()) {
      String name = description.getString(1);
      if (name.startsWith("# ") && !name.equals("# col_name")) {
        section = name;
      } else if (section.equals("# Detailed Table Information")) {
        details.put(name, description.getString(2));
      } else if (!name.isEmpty() && !name.equals("# col_name")) {
        namesInSection.computeIfAbsent(section, key -> new ArrayList<>()).add(name);
      }
    }
    check("format", format == null ? "" : format, details.getOrDefault("Provider", ""));
    check(
        "partition columns",
        quoted(partitionColumns),
        quoted(namesInSection.getOrDefault("# Partition Information", List.of())));
    check(
        "clustering columns",
        quoted(clusterColumns),
        quoted(namesInSection.getOrDefault("# Clustering Information", List.of())));
    if (!bucketColumns.isEmpty()) {
      check(
          "number of buckets",
          String.valueOf(bucketCount),
          details.getOrDefault("Num Buckets", ""));
      check(
          "bucket columns",
          "[" + quoted(bucketColumns) + "]",
          details.getOrDefault("Bucket Columns", ""));
      check(
          "sort columns",
          "[" + quoted(sortColumns) + "]",
          details.getOrDefault("Sort Columns", "[]"));
    }
  }

  private static void check(String what, String wanted, String actual) throws SQLException {
    if (!wanted.isEmpty() && !wanted.equalsIgnoreCase(actual)) {
      throw SqlErrors.invalidArgument(
          "The append gives the "
              + what
              + " as "
              + wanted
              + ", and the table has "
              + (actual.isEmpty() ? "none" : actual)
              + ".");
    }
  }

  private static String clause(String words, List<String> columns) {
    return columns.isEmpty() ? "" : words + " (" + quoted(columns) + ")";
  }

  private static String quoted(List<String> columns) {
    return columns.stream().map(Quoting::identifier).collect(Collectors.joining(", "));
  }
}
