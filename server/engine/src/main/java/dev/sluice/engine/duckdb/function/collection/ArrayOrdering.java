package dev.sluice.engine.duckdb.function.collection;

import static dev.sluice.sql.function.TypeFamily.ARRAY;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.Ordering;
import dev.sluice.sql.function.TypeFamily;
import java.util.Collections;
import java.util.Optional;

/** Functions that depend on the order of elements, or change it. */
final class ArrayOrdering {
  private ArrayOrdering() {}

  static void declare(Family functions) {
    functions
        .scalar("array_min")
        .doc("The least element that is not NULL.")
        .arg("array", ARRAY)
        .adjust(Elements::comparable)
        .returns(call -> Elements.of(call.type(0)))
        .sql(call -> extreme(call, "min", "ASC"));
    functions
        .scalar("array_max")
        .doc("The greatest element that is not NULL.")
        .arg("array", ARRAY)
        .adjust(Elements::comparable)
        .returns(call -> Elements.of(call.type(0)))
        .sql(call -> extreme(call, "max", "DESC"));
    functions
        .scalar("sort_array")
        .doc("The elements in order, NULL being the least.")
        .arg("array", ARRAY)
        .optional(
            "ascendingOrder",
            TypeFamily.strict("BOOLEAN", Primitive.BOOLEAN::equals, Primitive.BOOLEAN))
        .adjust(Elements::comparable)
        .constant(1)
        .label(
            (name, arguments) ->
                name
                    + "("
                    + String.join(", ", arguments)
                    + (arguments.size() == 1 ? ", true)" : ")"))
        .returns(call -> call.type(0))
        .sql(ArrayOrdering::sort);
    functions
        .scalar("array_sort")
        .doc("The elements in ascending order, with NULLs last.")
        .arg("array", Elements.ONLY_ARRAY)
        .adjust(Elements::comparable)
        .returns(call -> call.type(0))
        .sql(call -> sorted(call, "ASC", "NULLS LAST"));
    functions
        .scalar("array_sort")
        .doc(
            "The elements in the order of a comparator `(left, right)`, which gives a negative INT"
                + " if `left` comes first.")
        .arg("array", Elements.ONLY_ARRAY)
        .adjust(call -> Lambdas.requireParameters(call, 1, 2))
        .lambda("func", call -> Collections.nCopies(2, Elements.of(call.type(0))))
        .adjust(call -> Lambdas.requireResult(call, 1, Primitive.INT))
        .returns(call -> call.type(0))
        .sql(
            call ->
                ListSql.withArguments(call, arguments -> sortByComparator(call, arguments.get(0))));
  }

  private static String extreme(CallSite call, String aggregate, String direction) {
    return Elements.of(call.type(0)).isNested()
        ? "list_extract(" + sorted(call, direction, "NULLS LAST") + ", 1)"
        : call.sql("list_aggregate({0}, '{}')", aggregate);
  }

  private static String sort(CallSite call) {
    Optional<Object> ascending = call.size() == 1 ? Optional.of(true) : call.literal(1);
    return ascending
        .map(
            value ->
                value.equals(true)
                    ? sorted(call, "ASC", "NULLS FIRST")
                    : sorted(call, "DESC", "NULLS LAST"))
        .orElse("NULL");
  }

  private static String sorted(CallSite call, String direction, String nulls) {
    DataType element = Elements.of(call.type(0));
    if (!element.isNested() && !element.isFloatingPoint()) {
      return call.sql("list_sort({0}, '{}', '{}')", direction, nulls);
    }
    return ListSql.fill(
        call,
        "list_select({0}, list_grade_up(list_transform({0}, {}), '{}', '{}'))",
        call.lambda(value -> Ordering.key(value, element, call.printer())),
        direction,
        nulls);
  }

  /** Ranks each element by how many precede it. Of two that tie, the earlier one stays first. */
  private static String sortByComparator(CallSite call, String array) {
    String rank =
        call.lambda(
            (element, at) -> {
              String precedes =
                  call.lambda(
                      (other, otherAt) ->
                          "CASE WHEN "
                              + otherAt
                              + " < "
                              + at
                              + " THEN "
                              + compare(call, element, other)
                              + " >= 0 WHEN "
                              + otherAt
                              + " > "
                              + at
                              + " THEN "
                              + compare(call, other, element)
                              + " < 0 END");
              return "len(list_filter(" + array + ", " + precedes + "))";
            });
    return "list_select(" + array + ", list_grade_up(list_transform(" + array + ", " + rank + ")))";
  }

  private static String compare(CallSite call, String left, String right) {
    String failure =
        DuckSql.raise(
            Condition.COMPARATOR_RETURNS_NULL,
            "'The comparator of `array_sort` gave NULL. It must give a number for any two"
                + " elements.'");
    return "coalesce("
        + call.apply(1, left, right)
        + ", "
        + DuckSql.cast(failure, Primitive.INT)
        + ")";
  }
}
