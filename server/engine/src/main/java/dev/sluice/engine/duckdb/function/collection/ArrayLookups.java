package dev.sluice.engine.duckdb.function.collection;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.BOOLEAN;
import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.engine.duckdb.function.collection.Elements.ONLY_ARRAY;
import static dev.sluice.sql.function.TypeFamily.ANY;
import static dev.sluice.sql.function.TypeFamily.ARRAY;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.CastMode;
import java.util.Optional;

/** Functions that measure an array or find an element in it. */
final class ArrayLookups {
  private ArrayLookups() {}

  static void declare(Family functions) {
    declareSizes(functions);
    declareByPosition(functions);
    declareByValue(functions);
  }

  static String indexOfZero(CallSite call) {
    return ListSql.raise(
        call,
        Condition.INVALID_INDEX_OF_ZERO,
        "'There is no position 0: the first element is at 1, and the last at -1.'");
  }

  private static void declareSizes(Family functions) {
    functions
        .scalar("size", "cardinality")
        .doc("The number of elements or entries. For NULL it is NULL, or -1 with ANSI mode off.")
        .arg("collection", ARRAY.or(TypeFamily.MAP))
        .returns(INT)
        .sql(
            call -> {
              String size =
                  call.sql(call.type(0) instanceof MapType ? "cardinality({0})" : "len({0})");
              return CollectionSettings.sizeOfNullIsNegative(call.settings())
                  ? "coalesce(" + size + ", -1)"
                  : size;
            });
    functions
        .scalar("array_size")
        .doc("The number of elements.")
        .arg("array", ARRAY)
        .returns(INT)
        .sql("len({0})");
  }

  private static void declareByPosition(Family functions) {
    functions
        .scalar("[]")
        .stopsAtNull()
        .arg("array", ARRAY)
        .arg("index", TypeFamily.INTEGRAL)
        .adjust(
            call ->
                call.withArgument(1, call.binder().cast(call.argument(1), INT, CastMode.LEGACY)))
        .label((name, arguments) -> arguments.get(0) + "[" + arguments.get(1) + "]")
        .returns(call -> Elements.of(call.type(0)))
        .sql(call -> call.settings().ansi() ? checkedIndex(call) : lenientIndex(call));
    functions
        .scalar("get")
        .stopsAtNull()
        .doc("The element at an index from 0, or NULL if there is none.")
        .arg("array", ONLY_ARRAY)
        .arg("index", INT)
        .returns(call -> Elements.of(call.type(0)))
        .sql(ArrayLookups::lenientIndex);
    functions
        .scalar("element_at")
        .stopsAtNull()
        .doc("The element at a position, from 1, or from -1 for the end.")
        .arg("array", ONLY_ARRAY)
        .arg("index", Elements.POSITION)
        .returns(call -> Elements.of(call.type(0)))
        .sql(call -> call.settings().ansi() ? checkedPosition(call) : lenientPosition(call));
    functions
        .scalar("try_element_at")
        .stopsAtNull()
        .doc("Like `element_at`, but NULL for a position outside the array.")
        .arg("array", ONLY_ARRAY)
        .arg("index", Elements.POSITION)
        .returns(call -> Elements.of(call.type(0)))
        .sql(ArrayLookups::lenientPosition);
  }

  private static void declareByValue(Family functions) {
    functions
        .scalar("array_contains")
        .stopsAtNull()
        .doc("Whether an element equals the value; NULL if none does and one is NULL.")
        .arg("array", ONLY_ARRAY)
        .arg(
            "value",
            new TypeFamily(
                "a value with a type", type -> type != Primitive.NULL, actual -> Optional.empty()))
        .adjust(ArrayLookups::widen)
        .adjust(Elements::comparable)
        .returns(BOOLEAN)
        .sql(
            ListSql.of(
                "list_contains({0}, {1}) OR CASE WHEN list_position({0}, NULL) IS NULL THEN false"
                    + " END"));
    functions
        .scalar("array_position")
        .stopsAtNull()
        .doc("The first position of the value, from 1, or 0 if it is absent.")
        .arg("array", ONLY_ARRAY)
        .arg("element", ANY)
        .adjust(call -> Elements.matchValue(call, 1))
        .adjust(Elements::comparable)
        .returns(BIGINT)
        .sql(
            ListSql.of(
                "CASE WHEN {0} IS NOT NULL AND {1} IS NOT NULL THEN coalesce(list_position({0},"
                    + " {1}), 0) END"));
  }

  private static Invocation widen(Invocation call) {
    DataType element =
        call.binder()
            .coercion()
            .commonWithoutText(Elements.of(call.type(0)), call.type(1))
            .orElseThrow(
                () -> call.mismatch("the value must be of a type like that of the elements"));
    return call.cast(0, new ArrayType(element)).cast(1, element);
  }

  private static String lenientIndex(CallSite call) {
    return call.sql("CASE WHEN {1} >= 0 THEN list_extract({0}, CAST({1} AS BIGINT) + 1) END");
  }

  private static String checkedIndex(CallSite call) {
    return ListSql.fill(
        call,
        "CASE WHEN {0} IS NOT NULL AND ({1} < 0 OR {1} >= len({0})) THEN "
            + outside(call, Condition.INVALID_ARRAY_INDEX, "get")
            + " ELSE list_extract({0}, CAST({1} AS BIGINT) + 1) END");
  }

  private static String lenientPosition(CallSite call) {
    return ListSql.fill(
        call,
        "CASE WHEN {1} = 0 AND {0} IS NOT NULL THEN {} ELSE list_extract({0}, {1}) END",
        indexOfZero(call));
  }

  private static String checkedPosition(CallSite call) {
    return ListSql.fill(
        call,
        "CASE WHEN {1} = 0 AND {0} IS NOT NULL THEN {} WHEN abs(CAST({1} AS BIGINT)) > len({0})"
            + " THEN "
            + outside(call, Condition.INVALID_ARRAY_INDEX_IN_ELEMENT_AT, "try_element_at")
            + " ELSE list_extract({0}, {1}) END",
        indexOfZero(call));
  }

  private static String outside(CallSite call, Condition condition, String lenientFunction) {
    return ListSql.raise(
        call,
        condition,
        "concat('The index ', {1}, ' is outside an array of ', len({0}), ' elements. `"
            + lenientFunction
            + "` gives NULL instead.')");
  }
}
