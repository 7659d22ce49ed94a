package dev.sluice.engine.duckdb.function.misc;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.Ordering;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Literal;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Declares the functions that belong to no other family. */
public final class MiscFunctions {
  private static final String CATALOG = "spark_catalog";

  /** The release of Spark whose SQL is spoken, and in the place of its revision, who speaks it. */
  private static final String VERSION = "4.3.0 sluice";

  private MiscFunctions() {}

  public static void declare(Family functions) {
    session(functions);
    functions
        .scalar("typeof")
        .doc("The name of the value's type.")
        .arg("expr", TypeFamily.ANY)
        .returns(STRING)
        .sql(call -> DuckSql.string(call.type(0).simpleName()));
    functions
        .scalar("raise_error")
        .doc("Fails the statement with a message.")
        .arg("message", STRING)
        .label(CallLabels.format("raise_error(USER_RAISED_EXCEPTION, map(errorMessage, %s))"))
        .returns(Primitive.NULL)
        .sql(call -> raise(call, 0));
    functions
        .scalar("assert_true")
        .doc("NULL if the condition holds. Otherwise the statement fails.")
        .arg("condition", Primitive.BOOLEAN)
        .optional("message", Literal.of("A condition of assert_true does not hold."))
        .label(
            (name, labels) ->
                CallLabels.call(
                    name,
                    labels.size() > 1
                        ? labels
                        : List.of(labels.get(0), "'" + labels.get(0) + "' is not true!")))
        .returns(Primitive.NULL)
        .sql(
            call ->
                call.sql("CASE WHEN {0} THEN NULL ELSE CAST({} AS INTEGER) END", raise(call, 1)));
    functions
        .scalar("sort_key")
        .rest("value", TypeFamily.ANY)
        .returns(STRING)
        .sql(MiscFunctions::sortKey);
    recursionLimit(
        functions.scalar("check_recursion_level"),
        Condition.RECURSION_LEVEL_LIMIT_EXCEEDED,
        "levels. Raise the limit with MAX RECURSION LEVEL.");
    recursionLimit(
        functions.scalar("check_recursion_rows"),
        Condition.RECURSION_ROW_LIMIT_EXCEEDED,
        "rows. Read it with LIMIT ALL, or raise spark.sql.cteRecursionRowLimit.");
    functions
        .scalar("monotonically_increasing_id")
        .doc("A number that grows from row to row.")
        .inRowOrder(0)
        .returns(BIGINT)
        .sql(call -> call.size() > 0 ? call.sql("{0} - 1") : count(call));
    functions
        .scalar("spark_partition_id")
        .doc("Always 0, since a statement runs in one process.")
        .label(CallLabels::upperCase)
        .returns(Primitive.INT)
        .sql("0");
  }

  /** A count that fails the query when it reaches a limit, unless that is negative. */
  private static void recursionLimit(Declaration check, Condition condition, String advice) {
    check
        .arg("count", BIGINT)
        .arg("limit", Primitive.INT)
        .returns(BIGINT)
        .sql(
            call ->
                call.sql(
                    "CASE WHEN {1} BETWEEN 0 AND {0} THEN CAST({} AS BIGINT) ELSE {0} END",
                    DuckSql.raise(
                        condition.error(
                            "The recursion has not ended after %s %s",
                            call.literal(1).orElseThrow(), advice))));
  }

  private static void session(Family functions) {
    functions
        .scalar("current_user", "user", "session_user")
        .doc("The name of the user.")
        .rewrite(call -> Literal.of(call.settings().user()));
    functions
        .scalar("current_schema", "current_database")
        .doc("The name of the current database.")
        .label(CallLabels.call("current_schema"))
        .rewrite(call -> Literal.of(call.settings().database()));
    functions
        .scalar("current_catalog")
        .doc("The name of the one catalog.")
        .rewrite(call -> Literal.of(CATALOG));
    functions
        .scalar("current_path")
        .doc("The schemas in which names are looked up.")
        .rewrite(
            call ->
                Literal.of(
                    "system.builtin,system.session," + CATALOG + "." + call.settings().database()));
    functions
        .scalar("version")
        .doc("The release of Spark whose SQL is spoken.")
        .rewrite(call -> Literal.of(VERSION));
  }

  /** DuckDB's own error() is volatile, so it is never optimized away. */
  private static String raise(CallSite call, int messageIndex) {
    return "error(concat('["
        + Condition.USER_RAISED_EXCEPTION
        + "] ', coalesce("
        + call.arg(messageIndex)
        + ", 'null')))";
  }

  /**
   * Bytes that sort as the values do, in hexadecimal. The empty text keeps DuckDB from making a
   * short key a number.
   */
  private static String sortKey(CallSite call) {
    Stream<String> values =
        IntStream.range(0, call.size())
            .mapToObj(index -> Ordering.key(call.arg(index), call.type(index), call.printer()));
    return Stream.concat(values, Stream.of("''"))
        .map(value -> value + ", 'ASC NULLS FIRST'")
        .collect(Collectors.joining(", ", "hex(create_sort_key(", "))"));
  }

  private static String count(CallSite call) {
    AtomicLong next = new AtomicLong();
    return call.printer()
        .javaCalls()
        .callForEachRow(none -> next.getAndIncrement(), List.of(), BIGINT);
  }
}
