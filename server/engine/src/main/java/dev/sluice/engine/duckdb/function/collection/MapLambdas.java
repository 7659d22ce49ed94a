package dev.sluice.engine.duckdb.function.collection;

import static dev.sluice.engine.duckdb.function.collection.Elements.ONLY_MAP;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.sql.function.Invocation;
import java.util.List;

/** Functions that apply a lambda to the entries of a map. */
final class MapLambdas {
  private MapLambdas() {}

  static void declare(Family functions) {
    overEntries(functions, "map_filter")
        .doc("The entries for which `(key, value)` holds.")
        .adjust(call -> Lambdas.requireCondition(call, 1))
        .returns(call -> call.type(0))
        .sql(
            call ->
                call.sql("map_from_entries(list_filter(map_entries({0}), {}))", entryLambda(call)));
    overEntries(functions, "transform_keys")
        .doc("The map with each key replaced by the result of `(key, value)`.")
        .returns(call -> MapFunctions.type(call, call.type(1), Elements.map(call, 0).value()))
        .sql(
            call ->
                ListSql.withArguments(
                    call,
                    maps ->
                        MapFunctions.build(
                            call,
                            transformed(call, maps.get(0)),
                            "map_values(" + maps.get(0) + ")")));
    overEntries(functions, "transform_values")
        .doc("The map with each value replaced by the result of `(key, value)`.")
        .returns(call -> new MapType(Elements.map(call, 0).key(), call.type(1)))
        .sql(
            call ->
                ListSql.withArguments(
                    call,
                    maps ->
                        "map(map_keys("
                            + maps.get(0)
                            + "), "
                            + transformed(call, maps.get(0))
                            + ")"));
    functions
        .scalar("map_zip_with")
        .doc("A map from each key of either map to the result of `(key, value1, value2)`.")
        .arg("map1", ONLY_MAP)
        .arg("map2", ONLY_MAP)
        .adjust(MapLambdas::matchKeys)
        .adjust(call -> Lambdas.requireParameters(call, 2, 3))
        .lambda(
            "func",
            call ->
                List.of(
                    Elements.map(call, 0).key(),
                    Elements.map(call, 0).value(),
                    Elements.map(call, 1).value()))
        .returns(call -> new MapType(Elements.map(call, 0).key(), call.type(2)))
        .sql(call -> ListSql.withArguments(call, maps -> zip(call, maps.get(0), maps.get(1))));
  }

  private static Declaration overEntries(Family functions, String name) {
    return functions
        .scalar(name)
        .arg("map", ONLY_MAP)
        .adjust(call -> Lambdas.requireParameters(call, 1, 2))
        .lambda(
            "func", call -> List.of(Elements.map(call, 0).key(), Elements.map(call, 0).value()));
  }

  private static String entryLambda(CallSite call) {
    return call.lambda(entry -> call.apply(1, MapFunctions.key(entry), MapFunctions.value(entry)));
  }

  private static String transformed(CallSite call, String map) {
    return "list_transform(map_entries(" + map + "), " + entryLambda(call) + ")";
  }

  private static Invocation matchKeys(Invocation call) {
    MapType left = Elements.map(call, 0);
    MapType right = Elements.map(call, 1);
    List<DataType> sets =
        List.of(new MapType(left.key(), Primitive.NULL), new MapType(right.key(), Primitive.NULL));
    DataType key = ((MapType) call.commonType(sets)).key();
    return call.cast(0, new MapType(key, left.value())).cast(1, new MapType(key, right.value()));
  }

  private static String zip(CallSite call, String left, String right) {
    String keys =
        "map_keys("
            + left
            + ") || list_filter(map_keys("
            + right
            + "), "
            + call.lambda(key -> "NOT map_contains(" + left + ", " + key + ")")
            + ")";
    String value =
        call.lambda(
            key ->
                call.apply(
                    2,
                    key,
                    "map_extract_value(" + left + ", " + key + ")",
                    "map_extract_value(" + right + ", " + key + ")"));
    return ListSql.let(
        call, keys, all -> "map(" + all + ", list_transform(" + all + ", " + value + "))");
  }
}
