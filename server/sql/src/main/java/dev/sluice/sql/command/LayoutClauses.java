package dev.sluice.sql.command;

import java.util.List;
import java.util.Optional;

/** {@code PARTITIONED BY}, {@code CLUSTERED BY} and {@code CLUSTER BY}. */
public record LayoutClauses(
    List<String> partitionColumns, Optional<Buckets> buckets, List<String> clusterColumns) {
  /** {@code CLUSTERED BY (columns) SORTED BY (sortColumns) INTO count BUCKETS}. */
  public record Buckets(int count, List<String> columns, List<String> sortColumns) {}
}
