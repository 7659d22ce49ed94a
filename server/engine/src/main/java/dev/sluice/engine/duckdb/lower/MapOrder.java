package dev.sluice.engine.duckdb.lower;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.StructType;
import java.util.List;
import java.util.stream.IntStream;

/** Maps whose entries differ only in order are one group in Spark, and two in DuckDB. */
public final class MapOrder {
  private MapOrder() {}

  /** The value with the entries of each map in it, at any depth, sorted by key. */
  public static String sorted(String sql, DataType type, ExprPrinter printer) {
    if (!type.contains(MapType.class::isInstance)) {
      return sql;
    }
    String part = printer.newVariable();
    if (type instanceof ArrayType array) {
      return "list_transform("
          + sql
          + ", lambda "
          + part
          + ": "
          + sorted(part, array.element(), printer)
          + ")";
    }
    if (type instanceof MapType map) {
      String entry =
          DuckSql.struct(
              List.of(
                  sorted(part + ".key", map.key(), printer),
                  sorted(part + ".value", map.value(), printer)));
      return "map_from_entries(list_sort(list_transform(map_entries("
          + sql
          + "), lambda "
          + part
          + ": "
          + entry
          + ")))";
    }
    StructType struct = (StructType) type;
    String fields =
        DuckSql.struct(
            IntStream.range(0, struct.size())
                .mapToObj(
                    index ->
                        sorted(DuckSql.field(part, index), struct.field(index).type(), printer))
                .toList());
    return "invoke(lambda "
        + part
        + ": CASE WHEN "
        + part
        + " IS NOT NULL THEN "
        + fields
        + " END, "
        + sql
        + ")";
  }
}
