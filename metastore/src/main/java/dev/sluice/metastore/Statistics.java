package dev.sluice.metastore;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** What {@code ANALYZE} found. A later write removes it. */
public record Statistics(long bytes, OptionalLong rows, Map<String, ColumnStatistics> columns) {
  /** The values of one column. The extremes are text, and empty for types that Spark gives none. */
  public record ColumnStatistics(
      Optional<String> min,
      Optional<String> max,
      long nulls,
      long distinct,
      long averageLength,
      long maxLength) {}

  public Statistics {
    columns = Map.copyOf(columns);
  }
}
