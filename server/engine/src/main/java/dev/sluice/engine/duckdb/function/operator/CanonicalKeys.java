package dev.sluice.engine.duckdb.function.operator;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.sql.function.TypeFamily;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The internal function {@code canonical}: of the values that group together, the one that stands
 * for them. It has no negative zero, and the entries of its maps are sorted.
 */
final class CanonicalKeys {
  private CanonicalKeys() {}

  static void declare(Family functions) {
    functions
        .scalar("canonical")
        .arg("expr", TypeFamily.ANY)
        .when(call -> !hasVariants(call.type(0)))
        .rewrite(call -> call.argument(0));
    functions
        .scalar("canonical")
        .arg("expr", TypeFamily.ANY)
        .returns(call -> call.type(0))
        .sql(call -> canonical(call, call.arg(0), call.type(0)));
  }

  private static boolean hasVariants(DataType type) {
    return type.contains(part -> part.isFloatingPoint() || part instanceof MapType);
  }

  private static String canonical(CallSite call, String value, DataType type) {
    if (!hasVariants(type)) {
      return value;
    }
    if (type instanceof ArrayType array) {
      return "list_transform("
          + value
          + ", "
          + call.lambda(element -> canonical(call, element, array.element()))
          + ")";
    }
    if (type instanceof StructType struct) {
      return call.let(
          value,
          row -> "CASE WHEN " + row + " IS NOT NULL THEN " + fields(call, row, struct) + " END");
    }
    if (type instanceof MapType map) {
      String entry =
          call.lambda(
              pair ->
                  DuckSql.struct(
                      List.of(
                          canonical(call, "struct_extract(" + pair + ", 'key')", map.key()),
                          canonical(call, "struct_extract(" + pair + ", 'value')", map.value()))));
      return "map_from_entries(list_sort(list_transform(map_entries("
          + value
          + "), "
          + entry
          + ")))";
    }
    return "(" + value + " + " + DuckSql.cast("0", type) + ")";
  }

  private static String fields(CallSite call, String row, StructType struct) {
    return DuckSql.struct(
        IntStream.range(0, struct.size())
            .mapToObj(
                index -> canonical(call, DuckSql.field(row, index), struct.field(index).type()))
            .toList());
  }
}
