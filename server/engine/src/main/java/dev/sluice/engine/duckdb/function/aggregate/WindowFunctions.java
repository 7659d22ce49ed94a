package dev.sluice.engine.duckdb.function.aggregate;

import static dev.sluice.api.type.Primitive.DOUBLE;
import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.sql.function.TypeFamily.ANY;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Literal;
import java.util.List;

/** Declares the functions that need an OVER clause. */
public final class WindowFunctions {
  private WindowFunctions() {}

  public static void declare(Family functions) {
    functions
        .window("row_number")
        .doc("The number of the row in its partition, from 1.")
        .returns(INT)
        .sql("row_number(){over}");
    rank(functions, "rank", "One more than the number of rows that sort before this one.", INT);
    rank(functions, "dense_rank", "The rank without gaps after ties.", INT);
    rank(functions, "percent_rank", "The rank, scaled to lie between 0 and 1.", DOUBLE);
    functions
        .window("cume_dist")
        .doc("The share of rows that do not sort after this one.")
        .returns(DOUBLE)
        .sql("cume_dist(){over}");
    functions
        .window("ntile")
        .doc("The number of the row's bucket, of `n` that are nearly equal in size.")
        .optional("n", TypeFamily.strict("INT", INT::equals, INT), Literal.of(1))
        .adjust(call -> positive(call, 0))
        .returns(INT)
        .sql("ntile({0}){over}");
    neighbour(functions, "lag", "before");
    neighbour(functions, "lead", "after");
    functions
        .window("nth_value")
        .doc("The value in the frame's row number `offset`, from 1.")
        .arg("expr", ANY)
        .arg("offset", INT)
        .adjust(call -> positive(call, 1))
        .allows(Declaration.Clause.IGNORE_NULLS)
        .returns(call -> call.type(0))
        .sql(call -> call.sql("nth_value({0}, {1}{}){over}", nullTreatment(call)));
    functions
        .window("counter_diff")
        .doc("The growth of a counter since the row before, or NULL where the counter was reset.")
        .arg("value", TypeFamily.strict("a number", DataType::isNumeric, DOUBLE))
        .optional(
            "start_time",
            TypeFamily.strict("a timestamp", DataType::isTimestamp, Primitive.TIMESTAMP))
        .returns(call -> call.type(0))
        .sql(WindowFunctions::counterDifference);
  }

  private static void rank(Family functions, String name, String doc, DataType type) {
    functions
        .window(name)
        .doc(doc)
        .rest("ignored", ANY)
        .label((called, labels) -> CallLabels.upperCase(called, List.of()))
        .returns(type)
        .sql(name + "(){over}");
  }

  private static void neighbour(Family functions, String name, String direction) {
    functions
        .window(name)
        .doc(
            "The value `offset` rows "
                + direction
                + " this one, or `default` if there is no such row.")
        .arg("expr", ANY)
        .optional("offset", Literal.of(1))
        .optional("default", ANY, Literal.NULL)
        .constant(1)
        .allows(Declaration.Clause.IGNORE_NULLS)
        .adjust(WindowFunctions::typeDefault)
        .returns(call -> call.type(0))
        .sql(call -> call.sql(name + "({0}, {1}, {2}{}){over}", nullTreatment(call)));
  }

  private static Invocation typeDefault(Invocation call) {
    if (call.constant(1).value() == null) {
      throw call.mismatch("the offset must not be NULL");
    }
    if (!Coercion.castsImplicitly(call.type(2), call.type(0))) {
      throw call.mismatch("the default must have the type of the value");
    }
    return call.cast(2, call.type(0));
  }

  private static Invocation positive(Invocation call, int index) {
    Literal count = call.constant(index);
    if (!(count.value() instanceof Integer number) || number < 1) {
      throw call.mismatch("argument " + (index + 1) + " must be positive");
    }
    return call.withArgument(index, count);
  }

  private static String nullTreatment(CallSite call) {
    return call.modifiers().ignoreNulls() ? " IGNORE NULLS" : "";
  }

  /** Rows without a value are passed over, and so are their start times. */
  private static String counterDifference(CallSite call) {
    String negative =
        DuckSql.raise(
            Condition.COUNTER_DIFF_NEGATIVE_COUNTER_VALUE.error("A counter is negative."));
    String restart = "";
    if (call.size() > 1) {
      String decreased =
          DuckSql.raise(
              Condition.COUNTER_DIFF_START_TIME_DECREASED.error(
                  "The start time of a counter went back."));
      String boxed =
          call.sql("CASE WHEN {0} IS NOT NULL THEN {} END", DuckSql.struct(List.of(call.arg(1))));
      String previous = DuckSql.field(call.sql("lag({} IGNORE NULLS){over}", boxed), 0);
      restart =
          " WHEN "
              + call.arg(1)
              + " < "
              + previous
              + " THEN "
              + decreased
              + " WHEN "
              + call.arg(1)
              + " > "
              + previous
              + " THEN NULL";
    }
    return call.sql(
        "CASE WHEN {0} IS NULL THEN NULL WHEN {0} < 0 THEN {}{}"
            + " WHEN {0} >= lag({0} IGNORE NULLS){over} THEN {0} - lag({0} IGNORE NULLS){over} END",
        negative, restart);
  }
}
