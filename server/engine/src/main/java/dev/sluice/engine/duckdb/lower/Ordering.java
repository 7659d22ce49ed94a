package dev.sluice.engine.duckdb.lower;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.StructType;
import java.util.ArrayList;
import java.util.List;

/**
 * Spark's order of arrays and structs, in which NULL is the least element. In DuckDB's it is last.
 */
public final class Ordering {
  private Ordering() {}

  /** A value that DuckDB orders as Spark orders the given one. It is NULL where that one is. */
  public static String key(String sql, DataType type, ExprPrinter printer) {
    if (type instanceof ArrayType array) {
      String element = printer.newVariable();
      String key = DuckSql.struct(parts(element, array.element(), printer));
      return "list_transform(" + sql + ", lambda " + element + ": " + key + ")";
    }
    if (type instanceof StructType struct) {
      String row = printer.newVariable();
      List<String> parts = new ArrayList<>();
      for (int index = 0; index < struct.size(); index++) {
        parts.addAll(parts(DuckSql.field(row, index), struct.field(index).type(), printer));
      }
      String key = "CASE WHEN " + row + " IS NOT NULL THEN " + DuckSql.struct(parts) + " END";
      return "invoke(lambda " + row + ": " + key + ", " + sql + ")";
    }
    return sql;
  }

  private static List<String> parts(String value, DataType type, ExprPrinter printer) {
    return List.of("(" + value + " IS NOT NULL)", key(value, type, printer));
  }
}
