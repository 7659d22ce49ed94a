package dev.sluice.engine.duckdb.function.collection;

import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.api.type.Primitive.STRING;
import static dev.sluice.engine.duckdb.function.collection.Elements.ONLY_ARRAY;
import static dev.sluice.sql.function.TypeFamily.ANY;
import static dev.sluice.sql.function.TypeFamily.ARRAY;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Functions that make an array out of values or out of other arrays. */
final class ArrayBuilding {
  private ArrayBuilding() {}

  static void declare(Family functions) {
    declareFromValues(functions);
    declareEdits(functions);
    declareCombinations(functions);
  }

  private static void declareFromValues(Family functions) {
    functions
        .scalar("array")
        .doc("An array of the values.")
        .rest("value", ANY)
        .sameType()
        .returns(call -> new ArrayType(call.size() == 0 ? Primitive.NULL : call.type(0)))
        .sql("[{*}]");
    functions
        .scalar("array_repeat")
        .doc("An array that holds the value `count` times.")
        .arg("value", ANY)
        .arg("count", Elements.POSITION)
        .returns(call -> new ArrayType(call.type(0)))
        .sql(
            call ->
                ListSql.fill(
                    call,
                    "CASE WHEN {1} > "
                        + Elements.MAX_LENGTH
                        + " THEN {} ELSE repeat([{0}], {1}) END",
                    tooLong(call)));
    functions
        .scalar("sequence")
        .stopsAtNull()
        .doc("The integers from `start` to `stop`, both included.")
        .arg("start", ANY)
        .arg("stop", ANY)
        .optional("step", ANY)
        .sameType()
        .adjust(ArrayBuilding::requireIntegers)
        .returns(call -> new ArrayType(call.type(0)))
        .sql(ArrayBuilding::sequence);
  }

  private static void declareEdits(Family functions) {
    functions
        .scalar("array_append")
        .doc("The array with a value added at its end.")
        .arg("array", ONLY_ARRAY)
        .arg("element", ANY)
        .adjust(call -> Elements.matchValue(call, 1))
        .returns(call -> call.type(0))
        .sql("{0} || [{1}]");
    functions
        .scalar("array_prepend")
        .doc("The array with a value added at its start.")
        .arg("array", ONLY_ARRAY)
        .arg("element", ANY)
        .adjust(call -> Elements.matchValue(call, 1))
        .returns(call -> call.type(0))
        .sql("[{1}] || {0}");
    functions
        .scalar("array_insert")
        .stopsAtNull()
        .doc(
            "The array with a value put at a position, from 1, or from -1 for the end. NULLs fill a"
                + " gap.")
        .arg("array", ONLY_ARRAY)
        .arg("pos", Elements.POSITION)
        .arg("value", ANY)
        .adjust(call -> Elements.matchValue(call, 2))
        .returns(call -> call.type(0))
        .sql(ArrayBuilding::insert);
    functions
        .scalar("array_remove")
        .stopsAtNull()
        .doc("The array without the elements that equal a value.")
        .arg("array", ONLY_ARRAY)
        .arg("element", ANY)
        .adjust(call -> Elements.matchValue(call, 1))
        .adjust(Elements::comparable)
        .returns(call -> call.type(0))
        .sql(
            ListSql.of(
                "CASE WHEN {1} IS NOT NULL THEN list_filter({0}, lambda x: x IS DISTINCT FROM {1})"
                    + " END"));
    functions
        .scalar("array_compact")
        .doc("The array without its NULLs.")
        .arg("array", ARRAY)
        .returns(call -> call.type(0))
        .sql("list_filter({0}, lambda x: x IS NOT NULL)");
    functions
        .scalar("reverse")
        .doc("The elements in the opposite order.")
        .when(call -> call.type(0) instanceof ArrayType)
        .arg("array", ARRAY)
        .returns(call -> call.type(0))
        .sql("list_reverse({0})");
    functions
        .scalar("slice")
        .stopsAtNull()
        .doc("`length` elements from a position, from 1, or from -1 for the end.")
        .arg("array", ARRAY)
        .arg("start", INT)
        .arg("length", INT)
        .returns(call -> call.type(0))
        .sql(ArrayBuilding::slice);
  }

  private static void declareCombinations(Family functions) {
    functions
        .scalar("concat")
        .doc("The elements of the arrays, one array after the other.")
        .when(call -> call.types().stream().anyMatch(ArrayType.class::isInstance))
        .rest("array", ONLY_ARRAY)
        .sameType()
        .returns(call -> call.type(0))
        .sql(
            call ->
                IntStream.range(0, call.size())
                    .mapToObj(call::arg)
                    .collect(Collectors.joining(" || ")));
    functions
        .scalar("flatten")
        .doc("The elements of an array of arrays, in one array.")
        .arg(
            "arrays",
            new TypeFamily(
                "an array of arrays",
                type -> type instanceof ArrayType array && array.element() instanceof ArrayType,
                actual -> Optional.empty()))
        .returns(call -> Elements.of(call.type(0)))
        .sql(
            ListSql.of(
                "CASE WHEN len(list_filter({0}, lambda x: x IS NULL)) = 0 THEN flatten({0}) END"));
    functions
        .scalar("arrays_zip")
        .doc("An array of structs, each with the elements at one position.")
        .rest("array", ARRAY)
        .returns(
            call ->
                new ArrayType(
                    new StructType(
                        IntStream.range(0, call.size())
                            .mapToObj(
                                index ->
                                    new Field(
                                        Integer.toString(index), Elements.of(call.type(index))))
                            .toList())))
        .sql(call -> ListSql.withArguments(call, arrays -> zip(call, arrays, DuckSql::struct)));
    functions
        .scalar("array_join")
        .doc(
            "The elements with a delimiter between them. NULLs are left out unless a replacement is"
                + " given.")
        .arg("array", textArray())
        .arg("delimiter", STRING)
        .optional("nullReplacement", STRING)
        .returns(STRING)
        .sql(ArrayBuilding::join);
  }

  /** One element for each position of the longest array, made of the arrays' elements there. */
  static String zip(CallSite call, List<String> arrays, Function<List<String>, String> combine) {
    if (arrays.isEmpty()) {
      return "[]";
    }
    String longest =
        arrays.stream()
            .map(array -> "len(" + array + ")")
            .collect(Collectors.joining(", ", "greatest(", ")"));
    String element =
        call.lambda(
            at ->
                combine.apply(
                    arrays.stream()
                        .map(array -> "list_extract(" + array + ", " + at + ")")
                        .toList()));
    return "CASE WHEN NOT ("
        + ListSql.anyNull(arrays)
        + ") THEN list_transform(generate_series(1, "
        + longest
        + "), "
        + element
        + ") END";
  }

  private static TypeFamily textArray() {
    DataType texts = new ArrayType(STRING);
    return new TypeFamily(
        texts.sql(),
        texts::equals,
        actual ->
            Optional.of(texts)
                .filter(
                    any ->
                        actual == Primitive.NULL
                            || (actual instanceof ArrayType array && !array.element().isNested())));
  }

  private static String join(CallSite call) {
    if (call.size() == 2 && call.literal(1).isPresent()) {
      // array_to_string is a macro of DuckDB's, which repeats its array.
      return ListSql.fill(call, "array_to_string(list_filter({0}, lambda x: x IS NOT NULL), {1})");
    }
    return call.java(
        Declaration.strict(
            arguments ->
                ((List<?>) arguments.get(0))
                    .stream()
                        .map(
                            element ->
                                (String)
                                    (element == null && arguments.size() > 2
                                        ? arguments.get(2)
                                        : element))
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining((String) arguments.get(1)))));
  }

  private static Invocation requireIntegers(Invocation call) {
    if (!call.type(0).isIntegral()) {
      throw call.mismatch(
          "a sequence is of integers, or of dates or timestamps with an interval as its step");
    }
    return call;
  }

  private static String sequence(CallSite call) {
    return ListSql.fill(
        call,
        """
        invoke(lambda span, step: CASE WHEN span IS NULL OR step IS NULL THEN NULL
          WHEN span = 0 THEN [{0}] WHEN sign(span) <> sign(step) THEN {}
          WHEN span // step >= MAX THEN {}
          ELSE generate_series({0}, {1}, step) END, CAST({1} AS HUGEINT) - {0}, STEP)\
        """
            .replace("MAX", Integer.toString(Elements.MAX_LENGTH))
            .replace("STEP", call.size() == 3 ? "{2}" : "CASE WHEN {0} <= {1} THEN 1 ELSE -1 END"),
        ListSql.raise(
            call,
            Condition.INVALID_PARAMETER_VALUE,
            "'The step of a sequence must lead from its start to its stop.'"),
        tooLong(call));
  }

  private static String insert(CallSite call) {
    return ListSql.fill(
        call,
        """
        CASE WHEN {0} IS NULL OR {1} IS NULL THEN NULL WHEN {1} = 0 THEN {}
          WHEN abs(CAST({1} AS BIGINT)) > MAX THEN {}
          WHEN {1} > 0 THEN list_resize({0}, {1} - 1) || [{2}] || list_slice({0}, {1}, len({0}))
          ELSE invoke(lambda kept: list_slice({0}, 1, greatest(kept, 0)) || list_resize([{2}], greatest(1 - kept, 1))
            || list_slice({0}, greatest(kept, 0) + 1, len({0})), len({0}) + {1} + SHIFT) END\
        """
            .replace("MAX", Integer.toString(Elements.MAX_LENGTH))
            .replace(
                "SHIFT",
                call.settings().all().get(CollectionSettings.LEGACY_NEGATIVE_INSERT) ? "0" : "1"),
        ArrayLookups.indexOfZero(call),
        tooLong(call));
  }

  private static String slice(CallSite call) {
    return ListSql.fill(
        call,
        """
        CASE WHEN {0} IS NULL OR {1} IS NULL OR {2} IS NULL THEN NULL WHEN {1} = 0 THEN {} WHEN {2} < 0 THEN {}
          WHEN {1} < -len({0}) THEN []
          ELSE invoke(lambda start: list_slice({0}, start, start + {2} - 1),
            CASE WHEN {1} > 0 THEN {1} ELSE len({0}) + {1} + 1 END) END\
        """,
        ListSql.raise(
            call,
            Condition.INVALID_PARAMETER_VALUE,
            "'The start of a slice cannot be 0: positions count from 1.'"),
        ListSql.raise(
            call,
            Condition.INVALID_PARAMETER_VALUE,
            "'The length of a slice cannot be negative.'"));
  }

  private static String tooLong(CallSite call) {
    return ListSql.raise(
        call,
        Condition.COLLECTION_SIZE_LIMIT_EXCEEDED,
        "'An array cannot have more than " + Elements.MAX_LENGTH + " elements.'");
  }
}
