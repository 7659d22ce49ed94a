package dev.sluice.metastore;

import java.util.List;
import java.util.Optional;

/** How a table's rows are spread over folders and files. Columns are spelled as in the table. */
public record Layout(
    List<String> partitionColumns, Optional<Buckets> buckets, List<String> clusterColumns) {
  public static final Layout NONE = new Layout(List.of(), Optional.empty(), List.of());

  /** {@code CLUSTERED BY (columns) SORTED BY (sortColumns) INTO count BUCKETS}. */
  public record Buckets(int count, List<String> columns, List<String> sortColumns) {
    public Buckets {
      columns = List.copyOf(columns);
      sortColumns = List.copyOf(sortColumns);
    }
  }

  public Layout {
    partitionColumns = List.copyOf(partitionColumns);
    clusterColumns = List.copyOf(clusterColumns);
  }

  public boolean isPartitioned() {
    return !partitionColumns.isEmpty();
  }
}
