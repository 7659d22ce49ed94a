package dev.sluice.engine.duckdb.function.operator;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.sql.function.TypeFamily.INTEGRAL;

import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.sql.cast.NumberConverters;
import dev.sluice.sql.function.TypeFamily;

/** Operators on the bits of integers. */
final class Bitwise {
  private Bitwise() {}

  static void declare(Family functions) {
    binary(functions, "&", "The bits that are set in both integers.").sql("{0} & {1}");
    binary(functions, "|", "The bits that are set in either integer.").sql("{0} | {1}");
    binary(functions, "^", "The bits that are set in just one of the integers.")
        .sql("xor({0}, {1})");
    functions
        .scalar("~")
        .doc("The integer with each bit flipped.")
        .arg("expr", INTEGRAL)
        .label(CallLabels.format("~%s"))
        .returns(call -> call.type(0))
        .sql("~{0}");
    shift(functions, "shiftleft", "<<", "The bits moved left. Those that fall off are lost.")
        .sql(call -> DuckSql.wrap(unsigned(call) + " << " + distance(call), call.resultType()));
    shift(functions, "shiftright", ">>", "The bits moved right, with the sign kept.")
        .sql(call -> call.arg(0) + " >> " + distance(call));
    shift(functions, "shiftrightunsigned", ">>>", "The bits moved right, with zeros coming in.")
        .sql(call -> DuckSql.wrap(unsigned(call) + " >> " + distance(call), call.resultType()));
  }

  private static Declaration binary(Family functions, String operator, String doc) {
    return functions
        .scalar(operator)
        .doc(doc)
        .stopsAtNull()
        .arg("left", TypeFamily.ANY)
        .arg("right", TypeFamily.ANY)
        .adjust(call -> Operands.integral(call))
        .label(CallLabels::infix)
        .returns(call -> call.type(0));
  }

  private static Declaration shift(Family functions, String name, String operator, String doc) {
    return functions
        .scalar(name, operator)
        .doc(doc)
        .stopsAtNull()
        .arg("base", TypeFamily.of(INT).or(BIGINT))
        .arg("n", INT)
        .label(
            (called, labels) ->
                called.equals(name)
                    ? CallLabels.call(name, labels)
                    : CallLabels.infix(operator, labels))
        .returns(call -> call.type(0));
  }

  /** As in Java, only the low bits of the distance count. */
  private static String distance(CallSite call) {
    return "(" + call.arg(1) + " & " + (NumberConverters.bits(call.resultType()) - 1) + ")";
  }

  private static String unsigned(CallSite call) {
    return call.sql(
        call.resultType() == INT
            ? "(CAST({0} AS BIGINT) & 4294967295)"
            : "(CAST({0} AS HUGEINT) & 18446744073709551615)");
  }
}
