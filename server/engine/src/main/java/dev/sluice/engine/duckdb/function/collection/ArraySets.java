package dev.sluice.engine.duckdb.function.collection;

import static dev.sluice.engine.duckdb.function.collection.Elements.ONLY_ARRAY;

import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import dev.sluice.sql.function.TypeFamily;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Arrays as sets. DuckDB's own functions lose the order of the elements, and the NULLs. */
final class ArraySets {
  /** Up to this many elements, searching the array for each of them beats hashing them in Java. */
  private static final int MAX_SEARCHED_LENGTH = 200;

  private static final String IS_FIRST = "lambda x, i: list_position({0}, x) = i";

  private ArraySets() {}

  static void declare(Family functions) {
    functions
        .scalar("array_distinct")
        .doc("The array with only the first of equal elements.")
        .arg("array", TypeFamily.ARRAY)
        .adjust(Elements::comparable)
        .returns(call -> call.type(0))
        .sql(
            call ->
                lower(
                    call,
                    "len({0})",
                    "list_filter({0}, " + IS_FIRST + ")",
                    arguments -> elements(arguments, 0)));
    ofTwo(functions, "array_union")
        .doc("The distinct elements of both arrays.")
        .rewrite(
            call -> call.call("array_distinct", call.binder().call("concat", call.arguments())));
    ofTwo(functions, "array_intersect")
        .doc("The distinct elements of the first array that the second has too.")
        .sql(call -> byMembership(call, true));
    ofTwo(functions, "array_except")
        .doc("The distinct elements of the first array that the second lacks.")
        .sql(call -> byMembership(call, false));
    ofTwo(functions, "arrays_overlap")
        .doc(
            "Whether the arrays share an element; NULL if not, but neither is empty and one holds a"
                + " NULL.")
        .returns(Primitive.BOOLEAN)
        .sql(
            """
            CASE WHEN {0} IS NULL OR {1} IS NULL THEN NULL WHEN list_has_any({0}, {1}) THEN true
              WHEN len({0}) = 0 OR len({1}) = 0 OR list_position({0} || {1}, NULL) IS NULL THEN false END\
            """);
  }

  private static Declaration ofTwo(Family functions, String name) {
    return functions
        .scalar(name)
        .arg("array1", ONLY_ARRAY)
        .arg("array2", ONLY_ARRAY)
        .adjust(Elements::matchArrays)
        .adjust(Elements::comparable)
        .returns(call -> call.type(0));
  }

  private static String byMembership(CallSite call, boolean keepsMembers) {
    String isKept = "(list_position({1}, x) IS NOT NULL) = " + keepsMembers;
    return lower(
        call,
        "len({0}) + len({1})",
        "CASE WHEN {1} IS NOT NULL THEN list_filter({0}, " + IS_FIRST + " AND " + isKept + ") END",
        arguments -> {
          Set<@Nullable Object> members = new HashSet<>();
          elements(arguments, 1).forEach(element -> members.add(Elements.identity(element)));
          return elements(arguments, 0)
              .filter(element -> members.contains(Elements.identity(element)) == keepsMembers);
        });
  }

  /** A template for short arrays; for the others, the distinct ones among some elements. */
  private static String lower(
      CallSite call, String length, String template, Function<List<Object>, Stream<?>> candidates) {
    JavaCalls.Kernel kernel =
        Declaration.strict(arguments -> distinct(candidates.apply(arguments)));
    return Elements.of(call.type(0)).isFloatingPoint()
        ? call.java(kernel)
        : call.sqlUnless(length + " > " + MAX_SEARCHED_LENGTH, template, kernel);
  }

  private static Stream<?> elements(List<Object> arguments, int index) {
    return ((List<?>) arguments.get(index)).stream();
  }

  private static List<?> distinct(Stream<?> elements) {
    Set<@Nullable Object> seen = new HashSet<>();
    return elements
        .filter(element -> seen.add(Elements.identity(element)))
        .map(Elements::withoutNegativeZero)
        .toList();
  }
}
