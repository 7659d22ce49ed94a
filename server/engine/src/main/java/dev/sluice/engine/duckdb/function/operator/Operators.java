package dev.sluice.engine.duckdb.function.operator;

import static dev.sluice.api.type.Primitive.BOOLEAN;

import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Fallibility;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.sql.function.TypeFamily;
import java.util.Locale;

/** Declares the operators. */
public final class Operators {
  private Operators() {}

  public static void declare(Family functions) {
    connective(functions, "and", "Whether both conditions hold.");
    connective(functions, "or", "Whether either condition holds.");
    functions
        .scalar("not", "!")
        .doc("The opposite of a condition.")
        .arg("expr", BOOLEAN)
        .label(CallLabels.format("(NOT %s)"))
        .returns(BOOLEAN)
        .sql("NOT {0}");
    functions
        .scalar("isnull")
        .doc("Whether the value is NULL.")
        .arg("expr", TypeFamily.ANY)
        .label(CallLabels.format("(%s IS NULL)"))
        .returns(BOOLEAN)
        .sql("{0} IS NULL");
    functions
        .scalar("isnotnull")
        .doc("Whether the value is not NULL.")
        .arg("expr", TypeFamily.ANY)
        .label(CallLabels.format("(%s IS NOT NULL)"))
        .returns(BOOLEAN)
        .sql("{0} IS NOT NULL");
    Comparisons.declare(functions);
    Arithmetic.declare(functions);
    Bitwise.declare(functions);
    CanonicalKeys.declare(functions);
  }

  private static void connective(Family functions, String name, String doc) {
    String operator = name.toUpperCase(Locale.ROOT);
    functions
        .scalar(name)
        .doc(doc)
        .arg("left", BOOLEAN)
        .arg("right", BOOLEAN)
        .label(CallLabels.infix(operator))
        .returns(BOOLEAN)
        .sql(call -> connect(call, operator));
  }

  /** In a value, DuckDB computes both sides, where the left may be there to guard the right. */
  private static String connect(CallSite call, String operator) {
    String plain = "{0} " + operator + " {1}";
    boolean decisive = operator.equals("OR");
    return call.sql(
        Fallibility.canFail(call.argument(1))
            ? "CASE WHEN {0} = " + decisive + " THEN " + decisive + " ELSE " + plain + " END"
            : plain);
  }
}
