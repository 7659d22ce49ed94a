package dev.sluice.metastore;

import dev.sluice.api.internal.layout.PartitionPaths;
import dev.sluice.api.source.Location;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A partition of a table.
 *
 * @param values for each partition column the unescaped text of its folder, which a cast turns into
 *     the value, or null for NULL
 * @param location empty if the files are where the values say, below the table's folder
 */
public record Partition(List<@Nullable String> values, Optional<Location> location) {
  public Partition {
    List<@Nullable String> normal = new ArrayList<>(values);
    normal.replaceAll(
        value -> "".equals(value) || PartitionPaths.NULL_VALUE.equals(value) ? null : value);
    values = Collections.unmodifiableList(normal);
  }

  public static Partition of(List<@Nullable String> values) {
    return new Partition(values, Optional.empty());
  }

  public Partition at(Location newLocation) {
    return new Partition(values, Optional.of(newLocation));
  }
}
