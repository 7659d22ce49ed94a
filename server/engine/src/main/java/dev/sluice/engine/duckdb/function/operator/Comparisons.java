package dev.sluice.engine.duckdb.function.operator;

import static dev.sluice.api.type.Primitive.BOOLEAN;
import static dev.sluice.sql.function.TypeFamily.ANY;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.Sharing;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.Ordering;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.function.CastRules;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Comparisons. DuckDB, like Spark, holds NaN equal to itself and above every other number. */
final class Comparisons {
  private Comparisons() {}

  static void declare(Family functions) {
    equality(functions.scalar("=", "=="))
        .doc("Whether two values are equal.")
        .label(CallLabels.infix("="))
        .sql("{0} = {1}");
    equality(functions.scalar("<=>"))
        .doc("Whether two values are equal, or both NULL.")
        .label(CallLabels::infix)
        .sql("{0} IS NOT DISTINCT FROM {1}");
    functions
        .scalar("equal_null")
        .doc("Whether two values are equal, or both NULL.")
        .arg("left", ANY)
        .arg("right", ANY)
        .rewrite(call -> call.call("<=>", call.argument(0), call.argument(1)));
    order(functions, "<", "Whether the first value is less than the second.");
    order(functions, "<=", "Whether the first value is at most the second.");
    order(functions, ">", "Whether the first value is greater than the second.");
    order(functions, ">=", "Whether the first value is at least the second.");
    functions
        .scalar("between")
        .doc("Whether a value lies in a range, ends included.")
        .arg("input", ANY)
        .arg("lower", ANY)
        .arg("upper", ANY)
        .rewrite(Comparisons::between);
    functions
        .scalar("in")
        .doc("Whether a value equals one of a list.")
        .arg("expr", ANY)
        .rest("item", ANY)
        .stopsAtNull()
        .adjust(Comparisons::toListType)
        .label(
            (name, labels) ->
                "("
                    + labels.get(0)
                    + CallLabels.call(" IN ", labels.subList(1, labels.size()))
                    + ")")
        .returns(BOOLEAN)
        .sql(Comparisons::in);
  }

  private static Declaration equality(Declaration declaration) {
    return declaration
        .arg("left", ANY)
        .arg("right", ANY)
        .adjust(Comparisons::booleanAsNumber)
        .adjust(Comparisons::toComparedType)
        .returns(BOOLEAN);
  }

  private static void order(Family functions, String operator, String doc) {
    functions
        .scalar(operator)
        .doc(doc)
        .arg("left", ANY)
        .arg("right", ANY)
        .adjust(Comparisons::toComparedType)
        .label(CallLabels::infix)
        .returns(BOOLEAN)
        .sql(call -> key(call, 0) + " " + operator + " " + key(call, 1));
  }

  private static String key(CallSite call, int index) {
    return Ordering.key(call.arg(index), call.type(index), call.printer());
  }

  private static Expr between(Invocation call) {
    Function<Expr, Expr> test =
        value ->
            call.call(
                "and",
                call.call(">=", value, call.argument(1)),
                call.call("<=", value, call.argument(2)));
    return Sharing.let(call.argument(0), test);
  }

  private static String in(CallSite call) {
    if (call.size() == 1) {
      return "false";
    }
    return IntStream.range(1, call.size())
        .mapToObj(call::arg)
        .collect(Collectors.joining(", ", call.arg(0) + " IN (", ")"));
  }

  /** With ANSI mode off, TRUE equals 1 and FALSE equals 0. */
  private static Invocation booleanAsNumber(Invocation call) {
    int flag = call.types().indexOf(BOOLEAN);
    return !call.settings().ansi() && flag >= 0 && call.type(1 - flag).isNumeric()
        ? call.cast(flag, Primitive.TINYINT)
        : call;
  }

  private static Invocation toComparedType(Invocation call) {
    DataType type =
        call.binder()
            .coercion()
            .comparison(call.type(0), call.type(1))
            .orElseThrow(() -> call.mismatch("these types cannot be compared"));
    return convert(call, type);
  }

  private static Invocation toListType(Invocation call) {
    boolean alike =
        call.types().stream().allMatch(type -> CastRules.differOnlyInNames(call.type(0), type));
    return convert(call, alike ? call.type(0) : call.commonType(call.types()));
  }

  private static Invocation convert(Invocation call, DataType type) {
    if (!Coercion.isOrderable(type)) {
      throw call.mismatch("values of type " + type.sql() + " cannot be compared");
    }
    List<Expr> converted =
        call.arguments().stream()
            .map(value -> call.binder().fold(call.binder().cast(value, type)))
            .toList();
    return call.withArguments(narrowed(call.binder(), converted).orElse(converted));
  }

  /**
   * Where a value was widened only to meet constants that its own type holds too, the operands in
   * that type. A scan can then prune by the comparison.
   */
  private static Optional<List<Expr>> narrowed(Binder binder, List<Expr> operands) {
    List<Expr> variables =
        operands.stream().filter(operand -> !(operand instanceof Literal)).toList();
    if (variables.size() != 1
        || !(variables.get(0) instanceof Expr.Cast widened)
        || !widened.value().type().isNumeric()
        || !CastRules.widens(widened.value().type(), widened.type())) {
      return Optional.empty();
    }
    List<Expr> narrow = new ArrayList<>();
    for (Expr operand : operands) {
      Expr value =
          operand instanceof Literal
              ? binder.cast(operand, widened.value().type(), CastMode.TRY)
              : widened.value();
      if (operand instanceof Literal && !binder.cast(value, widened.type()).equals(operand)) {
        return Optional.empty();
      }
      narrow.add(value);
    }
    return Optional.of(narrow);
  }
}
