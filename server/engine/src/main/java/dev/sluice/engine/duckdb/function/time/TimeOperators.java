package dev.sluice.engine.duckdb.function.time;

import static dev.sluice.api.type.Primitive.CALENDAR_INTERVAL;
import static dev.sluice.api.type.Primitive.DATE;
import static dev.sluice.api.type.Primitive.NULL;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.YearMonthIntervalType;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.parser.Dialect;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.List;
import java.util.function.Function;

/** Finds what {@code + - * /} mean when an operand is a date, a timestamp or an interval. */
final class TimeOperators {
  private static final DataType DAYS = new DayTimeIntervalType(IntervalUnit.DAY, IntervalUnit.DAY);

  private TimeOperators() {}

  static void declare(Family functions) {
    operator(
        functions,
        "+",
        "try_add",
        "A date or timestamp moved forward, or the sum of intervals.",
        TimeOperators::add);
    operator(
        functions,
        "-",
        "try_subtract",
        "A date or timestamp moved back, or the interval between two.",
        TimeOperators::subtract);
    operator(
        functions, "*", "try_multiply", "An interval times a number.", TimeOperators::multiply);
    operator(
        functions, "/", "try_divide", "An interval divided by a number.", TimeOperators::divide);
    functions
        .scalar("try_operator")
        .rest("operand", TypeFamily.ANY)
        .returns(call -> call.type(2))
        .sql(
            call ->
                call.sql(
                    "invoke({}, {0}, {1})",
                    call.lambda((left, right) -> "TRY(" + call.apply(2, left, right) + ")")));
  }

  private static void operator(
      Family functions,
      String symbol,
      String tryName,
      String doc,
      Function<Invocation, Expr> meaning) {
    overload(functions, symbol).doc(doc).rewrite(meaning);
    overload(functions, tryName)
        .doc("Like `" + symbol + "` on dates, timestamps and intervals, but NULL where that fails.")
        .rewrite(
            call -> {
              List<Column> operands = call.types().stream().map(Column::fresh).toList();
              Expr.Lambda operation =
                  new Expr.Lambda(operands, meaning.apply(call.withArguments(operands)));
              return call.call("try_operator", call.argument(0), call.argument(1), operation);
            });
  }

  private static Declaration overload(Family functions, String name) {
    return functions
        .scalar(name)
        .arg("left", TypeFamily.ANY)
        .arg("right", TypeFamily.ANY)
        .when(
            call -> call.types().stream().anyMatch(type -> type.isDatetime() || type.isInterval()));
  }

  private static Expr add(Invocation call) {
    if (areIntervals(call)) {
      return call.call("interval_plus", call.argument(0), call.argument(1));
    }
    boolean isSwapped =
        call.type(0).isInterval() || (call.type(1).isDatetime() && !call.type(0).isDatetime());
    Expr time = call.argument(isSwapped ? 1 : 0);
    Expr step = call.argument(isSwapped ? 0 : 1);
    if (time.type() == DATE && DateArithmetic.isDayCount(step.type())) {
      return call.call("date_add", time, step);
    }
    return moved(
        call, time, step.type() == NULL ? Literal.nullOf(DayTimeIntervalType.DAY_TO_SECOND) : step);
  }

  private static Expr subtract(Invocation call) {
    Expr left = call.argument(0);
    Expr right = call.argument(1);
    if (areIntervals(call)) {
      return call.call("interval_minus", left, right);
    }
    if (right.type().isInterval()) {
      return moved(call, left, IntervalArithmetic.negated(call, right));
    }
    if (left.type() == DATE && DateArithmetic.isDayCount(right.type())) {
      return call.call("date_sub", left, right);
    }
    boolean parsesText = call.settings().ansi() || right.type() == DATE;
    if (!call.types().stream()
        .allMatch(type -> type.isDatetime() || type == NULL || (type == STRING && parsesText))) {
      throw call.mismatch("a date or timestamp can only be subtracted from another");
    }
    String prefix = call.settings().all().get(Dialect.LEGACY_INTERVALS) ? "legacy_" : "";
    if (call.types().stream().noneMatch(DataType::isTimestamp)) {
      return call.call(prefix + "date_minus_date", left, right);
    }
    return call.call(
        prefix + "timestamp_minus_timestamp",
        asTimestamp(call, left, right.type()),
        asTimestamp(call, right, left.type()));
  }

  private static Expr asTimestamp(Invocation call, Expr value, DataType other) {
    return value.type().isTimestamp() ? value : call.binder().cast(value, other);
  }

  private static Expr multiply(Invocation call) {
    int interval = call.type(0).isInterval() ? 0 : 1;
    requireScalable(call, interval);
    return call.call("interval_times", call.argument(interval), call.argument(1 - interval));
  }

  private static Expr divide(Invocation call) {
    requireScalable(call, 0);
    return call.call("interval_over", call.argument(0), call.argument(1));
  }

  private static void requireScalable(Invocation call, int interval) {
    if (!call.type(interval).isInterval()
        || TypeFamily.NUMERIC.fit(call.type(1 - interval)).isEmpty()) {
      throw call.mismatch("it takes an interval and a number");
    }
  }

  /** Whether both operands are intervals of one kind, or one is and the other a bare NULL. */
  private static boolean areIntervals(Invocation call) {
    DataType left = call.type(0);
    DataType right = call.type(1);
    return (left.isInterval() && left.kind() == right.kind())
        || (left.isAnsiInterval() && right == NULL)
        || (left == NULL && right.isAnsiInterval());
  }

  private static Expr moved(Invocation call, Expr time, Expr interval) {
    DataType type = time.type();
    DataType step = interval.type();
    if (!step.isInterval()
        || !(type.isDatetime() || (type == STRING && !(step instanceof YearMonthIntervalType)))) {
      throw call.mismatch(
          "a timestamp is moved by an interval, and a date by an interval or an INT of days");
    }
    if (type == DATE && (step.equals(DAYS) || !(step instanceof DayTimeIntervalType))) {
      return movedDate(call, time, interval);
    }
    Expr moved = call.call("timestamp_plus_interval", time, interval);
    return type == STRING ? call.binder().cast(moved, STRING) : moved;
  }

  private static Expr movedDate(Invocation call, Expr date, Expr interval) {
    if (interval.type() == CALENDAR_INTERVAL) {
      return call.call("date_plus_interval", date, interval);
    }
    boolean isDays = interval.type().equals(DAYS);
    Expr count =
        call.binder()
            .cast(
                isDays
                    ? interval
                    : call.binder().cast(interval, YearMonthIntervalType.YEAR_TO_MONTH),
                Primitive.INT);
    return call.call(isDays ? "date_add" : "add_months", date, count);
  }
}
