package dev.sluice.api.internal.summary;

import dev.sluice.api.type.StructType;
import java.util.List;
import java.util.Map;

/**
 * What a file's footer tells a planner.
 *
 * @param columnNames all the top-level columns, spelled as in the file
 * @param plainParquet those columns, with the file's own names and types, that any standard Parquet
 *     reader reads to the values that {@link FileFormat#read} gives. The engine may read them with
 *     its own, faster reader. Empty for a file that is not Parquet
 * @param integerDigits by name, for the decimal columns whose bounds are known, the most digits
 *     that a value has before the point. Arithmetic on small values is quicker
 * @param unsignedLeaves the paths of the integers that are stored without a sign, which their SQL
 *     type does not show
 */
public record FileSummary(
    long rowCount,
    List<String> columnNames,
    StructType plainParquet,
    Map<String, Integer> integerDigits,
    List<String> unsignedLeaves) {
  public FileSummary {
    columnNames = List.copyOf(columnNames);
    integerDigits = Map.copyOf(integerDigits);
    unsignedLeaves = List.copyOf(unsignedLeaves);
  }

  public FileSummary(long rowCount, List<String> columnNames) {
    this(rowCount, columnNames, StructType.of(), Map.of(), List.of());
  }
}
