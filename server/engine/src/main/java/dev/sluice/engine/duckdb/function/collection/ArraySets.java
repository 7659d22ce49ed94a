package dev.sluice.engine.duckdb.function.collection;

import static dev.sluice.engine.duckdb.function.collection.Elements.ONLY_ARRAY;

import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.sql.function.TypeFamily;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Arrays as sets. DuckDB's own functions lose the order of the elements, and the NULLs. */
final class ArraySets {
  private ArraySets() {}

  static void declare(Family functions) {
    functions
        .scalar("array_distinct")
        .doc("The array with only the first of equal elements.")
        .arg("array", TypeFamily.ARRAY)
        .adjust(Elements::comparable)
        .returns(call -> call.type(0))
        .java(arguments -> distinct(elements(arguments, 0)));
    ofTwo(functions, "array_union")
        .doc("The distinct elements of both arrays.")
        .java(arguments -> distinct(Stream.concat(elements(arguments, 0), elements(arguments, 1))));
    ofTwo(functions, "array_intersect")
        .doc("The distinct elements of the first array that the second has too.")
        .java(arguments -> distinct(elements(arguments, 0).filter(inSecond(arguments))));
    ofTwo(functions, "array_except")
        .doc("The distinct elements of the first array that the second lacks.")
        .java(arguments -> distinct(elements(arguments, 0).filter(inSecond(arguments).negate())));
    ofTwo(functions, "arrays_overlap")
        .doc(
            "Whether the arrays share an element; NULL if not, but neither is empty and one holds a"
                + " NULL.")
        .returns(Primitive.BOOLEAN)
        .sql(
            ListSql.of(
                """
                list_has_any({0}, {1}) OR CASE WHEN len({0}) = 0 OR len({1}) = 0
                  OR list_position({0} || {1}, NULL) IS NULL THEN false END\
                """));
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

  private static Stream<?> elements(List<Object> arguments, int index) {
    return ((List<?>) arguments.get(index)).stream();
  }

  private static Predicate<@Nullable Object> inSecond(List<Object> arguments) {
    Set<@Nullable Object> members = new HashSet<>();
    elements(arguments, 1).forEach(element -> members.add(Elements.identity(element)));
    return element -> members.contains(Elements.identity(element));
  }

  private static List<?> distinct(Stream<?> elements) {
    Set<@Nullable Object> seen = new HashSet<>();
    return elements
        .filter(element -> seen.add(Elements.identity(element)))
        .map(Elements::withoutNegativeZero)
        .toList();
  }
}
