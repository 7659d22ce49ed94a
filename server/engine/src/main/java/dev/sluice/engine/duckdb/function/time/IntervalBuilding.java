package dev.sluice.engine.duckdb.function.time;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.YearMonthIntervalType;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.sql.plan.Literal;
import java.math.BigDecimal;
import java.util.List;

/** Intervals made of their fields. */
final class IntervalBuilding {
  private static final Literal ZERO = Literal.of(0);
  private static final Literal NO_SECONDS =
      new Literal(BigDecimal.ZERO.setScale(6), new DecimalType(18, 6));

  private IntervalBuilding() {}

  static void declare(Family functions) {
    functions
        .scalar("make_ym_interval")
        .doc("A year-month interval.")
        .optional("years", ZERO)
        .optional("months", ZERO)
        .returns(YearMonthIntervalType.YEAR_TO_MONTH)
        .sql(
            call ->
                Kernels.checked(
                    call, Condition.INTERVAL_ARITHMETIC_OVERFLOW, IntervalBuilding::months));
    functions
        .scalar("make_dt_interval")
        .doc("A day-time interval.")
        .optional("days", ZERO)
        .optional("hours", ZERO)
        .optional("mins", ZERO)
        .optional("secs", NO_SECONDS)
        .returns(DayTimeIntervalType.DAY_TO_SECOND)
        .sql(
            call ->
                Kernels.checked(
                    call,
                    Condition.INTERVAL_ARITHMETIC_OVERFLOW,
                    fields ->
                        Math.addExact(
                            Math.multiplyExact(Kernels.number(fields, 0), Epoch.MICROS_PER_DAY),
                            micros(fields, 1))));
    for (Failure failure : Failure.values()) {
      functions
          .scalar(failure.name("make_interval"))
          .doc(
              failure.doc(
                  "make_interval", "An interval of months, days and time, which are kept apart."))
          .optional("years", ZERO)
          .optional("months", ZERO)
          .optional("weeks", ZERO)
          .optional("days", ZERO)
          .optional("hours", ZERO)
          .optional("mins", ZERO)
          .optional("secs", NO_SECONDS)
          .returns(Primitive.CALENDAR_INTERVAL)
          .sql(
              call ->
                  Kernels.checked(
                      call,
                      Condition.ARITHMETIC_OVERFLOW,
                      calendar(failure.raises(call.settings()))));
    }
  }

  private static Declaration.StrictKernel calendar(boolean raises) {
    return fields -> {
      try {
        int days = Math.toIntExact(7 * Kernels.number(fields, 2) + Kernels.number(fields, 3));
        return new CalendarInterval(months(fields), days, micros(fields, 4));
      } catch (ArithmeticException e) {
        if (raises) {
          throw e;
        }
        return null;
      }
    };
  }

  private static int months(List<Object> fields) {
    return Math.toIntExact(12 * Kernels.number(fields, 0) + Kernels.number(fields, 1));
  }

  /** The hours, minutes and seconds that begin at a position. */
  private static long micros(List<Object> fields, int first) {
    long minutes = 60 * Kernels.number(fields, first) + Kernels.number(fields, first + 1);
    long seconds = ((BigDecimal) fields.get(first + 2)).unscaledValue().longValueExact();
    return Math.addExact(Math.multiplyExact(minutes, IntervalUnit.MINUTE.size()), seconds);
  }
}
