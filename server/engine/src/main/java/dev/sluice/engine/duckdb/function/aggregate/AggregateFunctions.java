package dev.sluice.engine.duckdb.function.aggregate;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.BOOLEAN;
import static dev.sluice.sql.function.TypeFamily.ANY;
import static dev.sluice.sql.function.TypeFamily.ORDERABLE;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.Ordering;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.Literal;
import java.util.List;
import java.util.stream.IntStream;

/** Declares the aggregates. Those that count, or pick one of the values, are here. */
public final class AggregateFunctions {
  private static final int MAX_TOP_VALUES = 100_000;

  private AggregateFunctions() {}

  public static void declare(Family functions) {
    counts(functions);
    Sums.declare(functions);
    extreme(functions, "min", "least");
    extreme(functions, "max", "greatest");
    pick(functions.aggregate("first", "first_value"), "first").doc("The first value of the group.");
    pick(functions.aggregate("last", "last_value"), "last").doc("The last value of the group.");
    pick(functions.aggregate("any_value"), "first").doc("Some value of the group.");
    fold(functions.aggregate("bool_and", "every"), "bool_and", TypeFamily.of(BOOLEAN))
        .doc("Whether all values are true.");
    fold(functions.aggregate("bool_or", "any", "some"), "bool_or", TypeFamily.of(BOOLEAN))
        .doc("Whether any value is true.");
    fold(functions.aggregate("bit_and"), "bit_and", TypeFamily.INTEGRAL)
        .doc("The bits that are set in all values.");
    fold(functions.aggregate("bit_or"), "bit_or", TypeFamily.INTEGRAL)
        .doc("The bits that are set in any value.");
    fold(functions.aggregate("bit_xor"), "bit_xor", TypeFamily.INTEGRAL)
        .doc("The bits that are set in an odd number of values.");
    Collecting.declare(functions);
    Statistics.declare(functions);
    Percentiles.declare(functions);
    Distributions.declare(functions);
  }

  private static void counts(Family functions) {
    functions
        .aggregate("count")
        .doc("The number of rows in which no argument is NULL; `count(*)` counts all.")
        .arg("expr", ANY)
        .rest("more", ANY)
        .returns(BIGINT)
        .sql(AggregateFunctions::count);
    functions
        .aggregate("count_if")
        .doc("The number of rows for which the condition holds.")
        .arg("condition", BOOLEAN)
        .returns(BIGINT)
        .sql("count({distinct}CASE WHEN {0} THEN true END){over}");
    HyperLogLog.declare(functions);
  }

  private static String count(CallSite call) {
    if (call.size() == 1) {
      boolean countsRows = call.literal(0).isPresent() && !call.modifiers().distinct();
      return call.sql(countsRows ? "count(*){over}" : "count({distinct}{0}){over}");
    }
    List<String> values = IntStream.range(0, call.size()).mapToObj(call::arg).toList();
    String[] present = values.stream().map(value -> value + " IS NOT NULL").toArray(String[]::new);
    return call.sql("count({distinct}{}){}", DuckSql.struct(values), call.over(present));
  }

  private static void extreme(Family functions, String name, String which) {
    functions
        .aggregate(name)
        .doc("The " + which + " value.")
        .arg("expr", ORDERABLE)
        .returns(call -> call.type(0))
        .sql(
            call ->
                call.resultType().isNested()
                    ? call.sql("arg_" + name + "({0}, {}){over}", key(call, 0))
                    : call.sql(name + "({0}){over}"));
    functions
        .aggregate(name + "_by")
        .doc("The value of `x` in the row with the " + which + " `y`.")
        .arg("x", ANY)
        .arg("y", ORDERABLE)
        .returns(call -> call.type(0))
        .sql(
            call ->
                call.sql(
                    "arg_" + name + "_null({0}, {}){}",
                    key(call, 1),
                    call.over(call.arg(1) + " IS NOT NULL")));
    functions
        .aggregate(name + "_by")
        .doc("The values of `x` in the `k` rows with the " + which + " `y`.")
        .arg("x", ANY)
        .arg("y", ORDERABLE)
        .arg("k", Primitive.INT)
        .constant(2)
        .adjust(AggregateFunctions::checkTopCount)
        .returns(call -> new ArrayType(call.type(0)))
        .sql(
            call ->
                call.sql(
                    "list_transform(arg_" + name + "({distinct}{}, {}, {2}){over}, {})",
                    DuckSql.struct(List.of(call.arg(0))),
                    key(call, 1),
                    call.lambda(boxed -> DuckSql.field(boxed, 0))));
  }

  private static Invocation checkTopCount(Invocation call) {
    if (!(call.constant(2).value() instanceof Integer count)
        || count < 1
        || count > MAX_TOP_VALUES) {
      throw call.mismatch("`k` must lie between 1 and " + MAX_TOP_VALUES);
    }
    return call;
  }

  private static String key(CallSite call, int index) {
    return Ordering.key(call.arg(index), call.type(index), call.printer());
  }

  private static Declaration pick(Declaration declaration, String end) {
    declaration
        .arg("expr", ANY)
        .optional("ignoreNulls", Literal.FALSE)
        .constant(1)
        .allows(Declaration.Clause.IGNORE_NULLS)
        .orderSensitive()
        .label((name, labels) -> CallLabels.call(name, labels.subList(0, 1)))
        .returns(call -> call.type(0))
        .sql(call -> pick(call, end));
    return declaration;
  }

  private static String pick(CallSite call, String end) {
    AggregateCall.Modifiers modifiers = call.modifiers();
    boolean skipsNulls = modifiers.ignoreNulls() || call.argument(1).equals(Literal.TRUE);
    if (modifiers.window().isPresent() && modifiers.filter().isEmpty()) {
      return call.sql(end + "_value({0}{}){over}", skipsNulls ? " IGNORE NULLS" : "");
    }
    String rows = skipsNulls ? call.over(call.arg(0) + " IS NOT NULL") : call.over();
    // Over a window, DuckDB's first and last take no FILTER.
    return modifiers.window().isPresent()
        ? call.sql("list_" + end + "(list({0}){})", rows)
        : call.sql(end + "({0}{order}){}", rows);
  }

  private static Declaration fold(Declaration declaration, String function, TypeFamily values) {
    declaration
        .arg("expr", values)
        .returns(call -> call.type(0))
        .sql(function + "({distinct}{0}){over}");
    return declaration;
  }
}
