package dev.sluice.engine.duckdb.function.time;

import static dev.sluice.api.error.Condition.INTERVAL_ARITHMETIC_OVERFLOW;
import static dev.sluice.api.type.Primitive.CALENDAR_INTERVAL;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.YearMonthIntervalType;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.LongToIntFunction;
import java.util.function.ToLongFunction;

/**
 * Arithmetic on intervals. That of year-month and day-time intervals never wraps, in either mode.
 */
final class IntervalArithmetic {
  private static final TypeFamily ANSI_INTERVAL = TypeFamily.DAY_TIME.or(TypeFamily.YEAR_MONTH);

  static final TypeFamily ANY_INTERVAL =
      TypeFamily.strict("an interval", DataType::isInterval, DayTimeIntervalType.DAY_TO_SECOND);

  private IntervalArithmetic() {}

  static void declare(Family functions) {
    declareUnary(functions);
    functions
        .scalar("interval_plus")
        .stopsAtNull()
        .arg("left", TypeFamily.ANY)
        .arg("right", TypeFamily.ANY)
        .sameType()
        .returns(call -> call.type(0))
        .sql(call -> combine(call, Math::addExact));
    functions
        .scalar("interval_minus")
        .stopsAtNull()
        .arg("left", TypeFamily.ANY)
        .arg("right", TypeFamily.ANY)
        .sameType()
        .returns(call -> call.type(0))
        .sql(call -> combine(call, Math::subtractExact));
    scaling(functions, "interval_times").sql(IntervalArithmetic::multiply);
    scaling(functions, "interval_over").sql(IntervalArithmetic::divide);
    functions
        .scalar("div")
        .doc("How many whole times the second interval fits in the first.")
        .when(call -> call.types().stream().anyMatch(DataType::isAnsiInterval))
        .arg("dividend", TypeFamily.ANY)
        .arg("divisor", TypeFamily.ANY)
        .sameType()
        .adjust(
            call -> {
              if (!call.type(0).isAnsiInterval()) {
                throw call.mismatch("both must be intervals of one kind");
              }
              return call;
            })
        .rewrite(
            call ->
                call.call(
                    "div",
                    call.call("interval_count", call.argument(0)),
                    call.call("interval_count", call.argument(1))));
    functions
        .scalar("interval_count")
        .arg("interval", ANSI_INTERVAL)
        .returns(Primitive.BIGINT)
        .sql("{0}");
  }

  private static void declareUnary(Family functions) {
    functions
        .scalar("negative")
        .doc("The interval in the other direction.")
        .when(call -> call.type(0).isInterval())
        .arg("interval", ANY_INTERVAL)
        .rewrite(call -> negated(call, call.argument(0)));
    functions
        .scalar("positive")
        .doc("The interval itself.")
        .when(call -> call.type(0).isInterval())
        .arg("interval", ANY_INTERVAL)
        .rewrite(call -> call.argument(0));
    functions
        .scalar("abs")
        .doc("The interval without its sign.")
        .when(call -> call.type(0).isAnsiInterval())
        .arg("interval", ANSI_INTERVAL)
        .returns(call -> call.type(0))
        .sql(
            call ->
                counting(
                    call,
                    Condition.ARITHMETIC_OVERFLOW,
                    arguments -> Math.absExact(Kernels.number(arguments, 0))));
    functions
        .scalar("sign", "signum")
        .doc("-1.0, 0.0 or 1.0, by the direction of the interval.")
        .when(call -> call.type(0).isAnsiInterval())
        .arg("interval", ANSI_INTERVAL)
        .returns(Primitive.DOUBLE)
        .sql("sign({0})");
  }

  static Expr negated(Invocation call, Expr interval) {
    if (interval instanceof Literal literal
        && literal.value() instanceof Integer months
        && months != Integer.MIN_VALUE) {
      return new Literal(-months, literal.type());
    }
    if (interval instanceof Literal literal
        && literal.value() instanceof Long micros
        && micros != Long.MIN_VALUE) {
      return new Literal(-micros, literal.type());
    }
    Object zero =
        interval.type() == CALENDAR_INTERVAL
            ? new CalendarInterval(0, 0, 0)
            : ofCount(0, interval.type());
    return call.call("interval_minus", new Literal(zero, interval.type()), interval);
  }

  private static Declaration scaling(Family functions, String name) {
    return functions
        .scalar(name)
        .stopsAtNull()
        .arg("interval", ANY_INTERVAL)
        .arg("number", TypeFamily.NUMERIC)
        .returns(
            call ->
                switch (call.type(0).kind()) {
                  case YEAR_MONTH_INTERVAL -> YearMonthIntervalType.YEAR_TO_MONTH;
                  case DAY_TIME_INTERVAL -> DayTimeIntervalType.DAY_TO_SECOND;
                  default -> CALENDAR_INTERVAL;
                });
  }

  private static String combine(CallSite call, LongBinaryOperator operator) {
    if (call.resultType() != CALENDAR_INTERVAL) {
      return counting(
          call,
          INTERVAL_ARITHMETIC_OVERFLOW,
          arguments ->
              operator.applyAsLong(Kernels.number(arguments, 0), Kernels.number(arguments, 1)));
    }
    LongToIntFunction narrow = call.settings().ansi() ? Math::toIntExact : value -> (int) value;
    return Kernels.checked(
        call,
        Condition.ARITHMETIC_OVERFLOW,
        arguments -> {
          Step left = Step.of(arguments.get(0));
          Step right = Step.of(arguments.get(1));
          return new CalendarInterval(
              narrow.applyAsInt(operator.applyAsLong(left.months(), right.months())),
              narrow.applyAsInt(operator.applyAsLong(left.days(), right.days())),
              operator.applyAsLong(left.micros(), right.micros()));
        });
  }

  private static String multiply(CallSite call) {
    if (call.resultType() == CALENDAR_INTERVAL) {
      boolean ansi = call.settings().ansi();
      return Kernels.checked(
          call,
          Condition.ARITHMETIC_OVERFLOW,
          arguments -> scaled(arguments.get(0), part -> part * factor(arguments), ansi));
    }
    boolean isApproximate = call.type(1).isFloatingPoint();
    return counting(
        call,
        INTERVAL_ARITHMETIC_OVERFLOW,
        arguments ->
            isApproximate
                ? rounded(Kernels.number(arguments, 0) * factor(arguments))
                : exact(arguments.get(0))
                    .multiply(exact(arguments.get(1)))
                    .setScale(0, RoundingMode.HALF_UP)
                    .longValueExact());
  }

  private static String divide(CallSite call) {
    if (call.resultType() == CALENDAR_INTERVAL) {
      boolean ansi = call.settings().ansi();
      return Kernels.checked(
          call,
          Condition.ARITHMETIC_OVERFLOW,
          arguments ->
              !ansi && factor(arguments) == 0
                  ? null
                  : scaled(arguments.get(0), part -> part / divisor(arguments), ansi));
    }
    boolean isApproximate = call.type(1).isFloatingPoint();
    return counting(
        call,
        INTERVAL_ARITHMETIC_OVERFLOW,
        arguments -> {
          double divisor = divisor(arguments);
          return isApproximate
              ? rounded(Kernels.number(arguments, 0) / divisor)
              : exact(arguments.get(0))
                  .divide(exact(arguments.get(1)), 0, RoundingMode.HALF_UP)
                  .longValueExact();
        });
  }

  /** Lowers to a kernel that gives the months or microseconds of the result. */
  private static String counting(
      CallSite call, Condition overflow, ToLongFunction<List<Object>> count) {
    DataType type = call.resultType();
    return Kernels.checked(
        call, overflow, arguments -> ofCount(count.applyAsLong(arguments), type));
  }

  private static Object ofCount(long count, DataType type) {
    if (type instanceof YearMonthIntervalType) {
      return Math.toIntExact(count);
    }
    return count;
  }

  /** A part of a month is dropped, and a part of a day becomes time. */
  private static CalendarInterval scaled(Object value, DoubleUnaryOperator scale, boolean ansi) {
    CalendarInterval interval = (CalendarInterval) value;
    DoubleToIntFunction whole = ansi ? part -> Math.toIntExact((long) part) : part -> (int) part;
    double days = scale.applyAsDouble(interval.days());
    int wholeDays = whole.applyAsInt(days);
    double micros =
        scale.applyAsDouble((double) interval.micros()) + Epoch.MICROS_PER_DAY * (days - wholeDays);
    return new CalendarInterval(
        whole.applyAsInt(scale.applyAsDouble(interval.months())), wholeDays, Math.round(micros));
  }

  private static double factor(List<Object> arguments) {
    return ((Number) arguments.get(1)).doubleValue();
  }

  private static double divisor(List<Object> arguments) {
    double divisor = factor(arguments);
    if (divisor == 0) {
      throw Condition.INTERVAL_DIVIDED_BY_ZERO.error(
          "An interval was divided by zero. `try_divide` gives NULL instead.");
    }
    return divisor;
  }

  private static BigDecimal exact(Object number) {
    return number instanceof BigDecimal decimal
        ? decimal
        : BigDecimal.valueOf(((Number) number).longValue());
  }

  private static long rounded(double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException("not finite");
    }
    return new BigDecimal(value).setScale(0, RoundingMode.HALF_UP).longValueExact();
  }
}
