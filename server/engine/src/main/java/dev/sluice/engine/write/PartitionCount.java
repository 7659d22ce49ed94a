package dev.sluice.engine.write;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.engine.session.Settings;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Refuses a write into too many partitions, and tells which column is the cause. */
final class PartitionCount {
  private final List<String> columns;
  private final int limit;
  private final Set<List<@Nullable String>> partitions = new HashSet<>();

  PartitionCount(List<String> columns, int limit) {
    this.columns = columns;
    this.limit = limit;
  }

  void add(List<@Nullable String> values) {
    if (!columns.isEmpty() && partitions.add(values) && partitions.size() > limit) {
      int level =
          IntStream.range(0, columns.size())
              .boxed()
              .max(Comparator.comparingLong(this::distinctValues))
              .orElseThrow();
      throw Condition.DYNAMIC_PARTITION_WRITE_PARTITION_NUM_LIMIT_EXCEEDED.error(
          "The statement would write more than %d partitions: the column %s has %d or more values."
              + " Partition by a coarser column, use CLUSTER BY, or raise `%s`.",
          limit,
          Names.quote(columns.get(level)),
          distinctValues(level),
          Settings.MAX_PARTITIONS_PER_WRITE.name());
    }
  }

  private long distinctValues(int level) {
    return partitions.stream().map(values -> values.get(level)).distinct().count();
  }
}
