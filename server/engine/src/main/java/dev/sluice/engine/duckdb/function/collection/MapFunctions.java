package dev.sluice.engine.duckdb.function.collection;

import static dev.sluice.api.type.Primitive.STRING;
import static dev.sluice.engine.duckdb.function.collection.Elements.ONLY_MAP;
import static dev.sluice.sql.function.TypeFamily.ANY;
import static dev.sluice.sql.function.TypeFamily.ARRAY;
import static dev.sluice.sql.function.TypeFamily.MAP;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.function.pattern.PatternFunctions;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Functions that make a map or look into one. */
final class MapFunctions {
  private MapFunctions() {}

  static void declare(Family functions) {
    declareConstructors(functions);
    declareLookups(functions);
  }

  /** The type of a new map. */
  static MapType type(Invocation call, DataType key, DataType value) {
    if (key.contains(MapType.class::isInstance)) {
      throw call.mismatch("the key of a map cannot be or hold a map");
    }
    return new MapType(key, value);
  }

  /** The call's map, of two lists of one length. DuckDB refuses NULL and repeated keys. */
  static String build(CallSite call, String keys, String values) {
    MapType type = (MapType) call.resultType();
    if (CollectionSettings.lastKeyWins(call.settings())) {
      return call.printer()
          .javaCalls()
          .call(
              Declaration.strict(lists -> keepLast((List<?>) lists.get(0), (List<?>) lists.get(1))),
              List.of(
                  new JavaCalls.Operand(keys, new ArrayType(type.key())),
                  new JavaCalls.Operand(values, new ArrayType(type.value()))),
              type);
    }
    // Adding zero turns -0.0 into 0.0.
    String plainKeys =
        type.key().isFloatingPoint() ? "list_transform(" + keys + ", lambda x: x + 0)" : keys;
    return "map(" + plainKeys + ", " + values + ")";
  }

  static String key(String entry) {
    return "struct_extract(" + entry + ", 'key')";
  }

  static String value(String entry) {
    return "struct_extract(" + entry + ", 'value')";
  }

  private static void declareConstructors(Family functions) {
    functions
        .scalar("map")
        .doc("A map of the arguments, which are keys and values in turn.")
        .rest("keyOrValue", ANY)
        .rewrite(MapFunctions::fromPairs);
    functions
        .scalar("map_from_arrays")
        .stopsAtNull()
        .doc("A map from an array of keys and an array of values.")
        .arg("keys", ARRAY)
        .arg("values", ARRAY)
        .returns(call -> type(call, Elements.of(call.type(0)), Elements.of(call.type(1))))
        .sql(
            call ->
                ListSql.withArguments(call, lists -> fromArrays(call, lists.get(0), lists.get(1))));
    functions
        .scalar("map_from_entries")
        .doc("A map from an array of structs, each a key and a value.")
        .arg(
            "entries",
            new TypeFamily(
                "an array of structs of two fields",
                type ->
                    type instanceof ArrayType array
                        && array.element() instanceof StructType entry
                        && entry.size() == 2,
                actual -> Optional.empty()))
        .returns(
            call -> {
              StructType entry = (StructType) Elements.of(call.type(0));
              return type(call, entry.field(0).type(), entry.field(1).type());
            })
        .sql(call -> ListSql.withArguments(call, lists -> fromEntries(call, lists.get(0))));
    functions
        .scalar("map_concat")
        .doc("The entries of all the maps.")
        .rest("map", ONLY_MAP)
        .sameType()
        .returns(call -> call.size() == 0 ? new MapType(STRING, STRING) : call.type(0))
        .sql(
            call ->
                call.size() == 0
                    ? "map()"
                    : ListSql.withArguments(
                        call,
                        maps ->
                            build(
                                call,
                                concatenated("map_keys", maps),
                                concatenated("map_values", maps))));
    functions
        .scalar("str_to_map")
        .doc(
            "A map from text that is split into pairs, and each pair once, by regular expressions.")
        .arg("text", STRING)
        .optional("pairDelim", Literal.of(","))
        .optional("keyValueDelim", Literal.of(":"))
        .returns(new MapType(STRING, STRING))
        .sql(MapFunctions::fromText);
  }

  private static void declareLookups(Family functions) {
    functions
        .scalar("[]")
        .stopsAtNull()
        .when(call -> call.type(0) instanceof MapType)
        .arg("map", MAP)
        .arg("key", ANY)
        .adjust(MapFunctions::castKey)
        .returns(call -> Elements.map(call, 0).value())
        .sql("map_extract_value({0}, {1})");
    functions
        .scalar("element_at", "try_element_at")
        .stopsAtNull()
        .doc("The value of a key, or NULL if the map lacks it.")
        .when(call -> call.type(0) instanceof MapType)
        .arg("map", MAP)
        .arg("key", ANY)
        .adjust(MapFunctions::matchKey)
        .returns(call -> Elements.map(call, 0).value())
        .sql("map_extract_value({0}, {1})");
    functions
        .scalar("map_contains_key")
        .doc("Whether the map has a key.")
        .arg("map", ONLY_MAP)
        .arg("key", ANY)
        .rewrite(
            call ->
                call.call(
                    "array_contains", call.call("map_keys", call.argument(0)), call.argument(1)));
    functions
        .scalar("map_keys")
        .doc("The keys, as an array.")
        .arg("map", MAP)
        .returns(call -> new ArrayType(Elements.map(call, 0).key()))
        .sql("map_keys({0})");
    functions
        .scalar("map_values")
        .doc("The values, as an array.")
        .arg("map", MAP)
        .returns(call -> new ArrayType(Elements.map(call, 0).value()))
        .sql("map_values({0})");
    functions
        .scalar("map_entries")
        .doc("The entries, as an array of structs of `key` and `value`.")
        .arg("map", MAP)
        .returns(call -> new ArrayType(entryType(Elements.map(call, 0))))
        .sql(
            call ->
                call.sql(
                    "list_transform(map_entries({0}), lambda x: {})",
                    DuckSql.struct(List.of(key("x"), value("x")))));
  }

  static StructType entryType(MapType map) {
    return StructType.of(new Field("key", map.key()), new Field("value", map.value()));
  }

  private static Expr fromPairs(Invocation call) {
    if (call.size() % 2 != 0) {
      throw Condition.WRONG_NUM_ARGS.error(
          "The function `map` needs a value for each key, and was given %d arguments.",
          call.size());
    }
    return call.call("map_from_arrays", everyOther(call, 0), everyOther(call, 1));
  }

  private static Expr everyOther(Invocation call, int first) {
    List<Expr> values =
        IntStream.range(0, call.size() / 2)
            .mapToObj(pair -> call.argument(2 * pair + first))
            .toList();

    return call.binder().call("array", values);
  }

  private static String fromText(CallSite call) {
    Function<String, Pattern> betweenPairs =
        StrictKernels.rememberingLast(PatternFunctions::compile);
    Function<String, Pattern> withinPair = StrictKernels.rememberingLast(PatternFunctions::compile);
    Declaration.StrictKernel split =
        StrictKernels.of(
            String.class,
            String.class,
            String.class,
            (text, between, within) ->
                Arrays.stream(betweenPairs.apply(between).split(text, -1))
                    .map(
                        pair ->
                            Arrays.asList(
                                Arrays.copyOf(withinPair.apply(within).split(pair, 2), 2)))
                    .toList());
    String pairs =
        call.printer()
            .javaCalls()
            .call(
                Declaration.strict(split),
                call.operands(),
                new ArrayType(entryType((MapType) call.resultType())));
    return ListSql.let(call, pairs, entries -> fromEntries(call, entries));
  }

  private static String fromArrays(CallSite call, String keys, String values) {
    String failure =
        ListSql.raise(
            call, Condition.INVALID_PARAMETER_VALUE, "'A map needs as many values as keys.'");
    return "CASE WHEN len("
        + keys
        + ") <> len("
        + values
        + ") THEN "
        + failure
        + " ELSE "
        + build(call, keys, values)
        + " END";
  }

  private static String fromEntries(CallSite call, String entries) {
    IntFunction<String> column =
        index -> "list_transform(" + entries + ", lambda x: " + DuckSql.field("x", index) + ")";
    return "CASE WHEN len(list_filter("
        + entries
        + ", lambda x: x IS NULL)) = 0 THEN "
        + build(call, column.apply(0), column.apply(1))
        + " END";
  }

  private static String concatenated(String function, List<String> maps) {
    return maps.stream().map(map -> function + "(" + map + ")").collect(Collectors.joining(" || "));
  }

  private static Invocation castKey(Invocation call) {
    DataType key = Elements.map(call, 0).key();
    if (Coercion.castsImplicitly(call.type(1), key) || call.type(1) == Primitive.NULL) {
      return call.cast(1, key);
    }
    return matchKey(call);
  }

  private static Invocation matchKey(Invocation call) {
    MapType map = Elements.map(call, 0);
    DataType key = Elements.tightest(call, map.key(), call.type(1));
    return call.cast(0, new MapType(key, map.value())).cast(1, key);
  }

  private static MapValue keepLast(List<?> keys, List<?> values) {
    MapValue map = new MapValue(new ArrayList<>(), new ArrayList<>());
    Map<@Nullable Object, Integer> positions = new HashMap<>();
    for (int index = 0; index < keys.size(); index++) {
      Object key = Elements.withoutNegativeZero(keys.get(index));
      if (key == null) {
        throw Condition.NULL_MAP_KEY.error("The key of a map cannot be NULL.");
      }
      Integer earlier = positions.putIfAbsent(Elements.identity(key), map.size());
      if (earlier == null) {
        map.keys().add(key);
        map.values().add(values.get(index));
      } else {
        map.values().set(earlier, values.get(index));
      }
    }
    return map;
  }
}
