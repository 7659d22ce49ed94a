package dev.sluice.engine.duckdb.function.collection;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Functions that turn one row into many. Each gives its rows as an array of structs. */
final class Generators {
  private static final TypeFamily COLLECTION = Elements.ONLY_ARRAY.or(Elements.ONLY_MAP);

  private Generators() {}

  static void declare(Family functions) {
    functions
        .generator("explode")
        .doc("A row for each element, as `col`, or for each entry, as `key` and `value`.")
        .arg("collection", COLLECTION)
        .returns(call -> rows(List.of(), call.type(0)))
        .sql(call -> each(call, call.lambda(element -> DuckSql.struct(columns(call, element)))));
    functions
        .generator("posexplode")
        .doc("Like `explode`, with the index from 0 first, as `pos`.")
        .arg("collection", COLLECTION)
        .returns(call -> rows(List.of(new Field("pos", Primitive.INT)), call.type(0)))
        .sql(
            call ->
                each(
                    call,
                    call.lambda(
                        (element, position) ->
                            DuckSql.struct(
                                Stream.concat(
                                        Stream.of(DuckSql.cast(position + " - 1", Primitive.INT)),
                                        columns(call, element).stream())
                                    .toList()))));
    functions
        .generator("inline")
        .doc("A row for each struct, with its fields as columns.")
        .arg(
            "input",
            new TypeFamily(
                "an array of structs",
                type -> type instanceof ArrayType array && array.element() instanceof StructType,
                actual -> Optional.empty()))
        .returns(call -> call.type(0))
        .sql("{0}");
    functions
        .generator("stack")
        .doc("`n` rows of the values, as `col0`, `col1` and so on. NULLs fill the last row.")
        .arg("n", TypeFamily.ANY)
        .arg("first", TypeFamily.ANY)
        .rest("value", TypeFamily.ANY)
        .rewrite(Generators::stack);
  }

  private static ArrayType rows(List<Field> leading, DataType collection) {
    List<Field> fields = new ArrayList<>(leading);
    fields.addAll(
        collection instanceof MapType map
            ? MapFunctions.entryType(map).fields()
            : List.of(new Field("col", Elements.of(collection))));
    return new ArrayType(new StructType(fields));
  }

  private static List<String> columns(CallSite call, String element) {
    return call.type(0) instanceof MapType
        ? List.of(MapFunctions.key(element), MapFunctions.value(element))
        : List.of(element);
  }

  private static String each(CallSite call, String lambda) {
    return call.sql(
        call.type(0) instanceof MapType
            ? "list_transform(map_entries({0}), {})"
            : "list_transform({0}, {})",
        lambda);
  }

  private static Expr stack(Invocation call) {
    if (call.type(0) != Primitive.INT
        || !(call.constant(0).value() instanceof Integer count)
        || count < 1) {
      throw call.mismatch("the number of rows must be a positive INT");
    }
    List<Expr> values = call.arguments().subList(1, call.size());
    int width = (values.size() - 1) / count + 1;
    List<DataType> types =
        IntStream.range(0, width).mapToObj(column -> columnType(call, column, width)).toList();
    List<Expr> rows = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      List<Expr> fields = new ArrayList<>();
      for (int column = 0; column < width; column++) {
        int index = row * width + column;
        fields.add(Literal.of("col" + column));
        fields.add(
            call.binder()
                .cast(index < values.size() ? values.get(index) : Literal.NULL, types.get(column)));
      }
      rows.add(call.binder().call("named_struct", fields));
    }
    return call.call("inline", call.binder().call("array", rows));
  }

  private static DataType columnType(Invocation call, int column, int width) {
    List<DataType> types =
        IntStream.iterate(column + 1, index -> index < call.size(), index -> index + width)
            .mapToObj(call::type)
            .filter(type -> type != Primitive.NULL)
            .distinct()
            .toList();
    if (types.size() > 1) {
      throw call.mismatch("the values of column " + column + " must be of one type");
    }
    return types.isEmpty() ? Primitive.NULL : types.get(0);
  }
}
