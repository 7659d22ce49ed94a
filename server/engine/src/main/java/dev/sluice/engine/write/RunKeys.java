package dev.sluice.engine.write;

import dev.sluice.api.batch.Cells;
import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.type.StructType;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/**
 * The columns that follow the data in the batches of an {@link Arrangement}, and say which files a
 * row belongs in.
 *
 * @param first the position of the first key
 * @param levels the number of partition columns. A further key is the bucket
 */
record RunKeys(int first, StructType columns, int levels, ZoneId zone) {
  List<@Nullable Object> at(VectorSchemaRoot batch, int row) {
    return Cells.getRow(
        batch.getFieldVectors().subList(first, first + columns.size()), columns, row);
  }

  /** Rows with one key follow one another, so a search by halves finds where they end. */
  int endOfRun(VectorSchemaRoot batch, List<@Nullable Object> key, int start) {
    int inside = start;
    int outside = batch.getRowCount();
    for (int probe = outside - 1; outside - inside > 1; probe = (inside + outside) >>> 1) {
      if (at(batch, probe).equals(key)) {
        inside = probe;
      } else {
        outside = probe;
      }
    }
    return outside;
  }

  List<@Nullable String> partition(List<@Nullable Object> key) {
    List<@Nullable String> partition = new ArrayList<>();
    for (int level = 0; level < levels; level++) {
      Object value = key.get(level);
      partition.add(
          value == null ? null : ValueText.cast(value, columns.field(level).type(), zone));
    }
    return partition;
  }

  OptionalInt bucket(List<@Nullable Object> key) {
    return key.size() > levels
        ? OptionalInt.of((Integer) Objects.requireNonNull(key.get(levels)))
        : OptionalInt.empty();
  }
}
