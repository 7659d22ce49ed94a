package dev.sluice.engine.duckdb.function.time;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.STRING;
import static dev.sluice.api.type.Primitive.TIMESTAMP;
import static dev.sluice.api.type.Primitive.TIMESTAMP_NTZ;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.YearMonthIntervalType;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.WallClock;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;

/** Functions that move a timestamp, or measure between two. */
final class TimestampArithmetic {
  private static final double SECONDS_PER_LONG_MONTH = 31 * 86_400;

  /** A unit of {@code timestampadd} and {@code timestampdiff}. */
  private enum Unit {
    YEAR(12, 0, 0),
    QUARTER(3, 0, 0),
    MONTH(1, 0, 0),
    WEEK(0, 7, 0),
    DAY(0, 1, 0),
    DAYOFYEAR(0, 1, 0),
    HOUR(0, 0, IntervalUnit.HOUR.size()),
    MINUTE(0, 0, IntervalUnit.MINUTE.size()),
    SECOND(0, 0, IntervalUnit.SECOND.size()),
    MILLISECOND(0, 0, 1000),
    MICROSECOND(0, 0, 1);

    private final long months;
    private final long days;
    private final long micros;

    Unit(long months, long days, long micros) {
      this.months = months;
      this.days = days;
      this.micros = micros;
    }

    static Unit of(Expr name) {
      String text = name instanceof Literal literal ? String.valueOf(literal.value()) : "";
      return Arrays.stream(values())
          .filter(unit -> unit.name().equalsIgnoreCase(text))
          .findFirst()
          .orElseThrow(
              () ->
                  Condition.INVALID_PARAMETER_VALUE.error(
                      "The unit must be one of %s, without quotes.", Arrays.toString(values())));
    }
  }

  private TimestampArithmetic() {}

  static void declare(Family functions) {
    functions
        .scalar("timestampadd")
        .doc("The timestamp some units later, from `YEAR` to `MICROSECOND`.")
        .arg("unit", STRING)
        .arg("quantity", BIGINT)
        .arg("timestamp", TypeFamily.ANY_TIMESTAMP)
        .adjust(TimestampArithmetic::checkUnit)
        .returns(call -> call.type(2))
        .sql(TimestampArithmetic::addUnits);
    functions
        .scalar("timestampdiff")
        .doc("The whole units from `start` to `end`, by the wall clock.")
        .arg("unit", STRING)
        .arg("start", TIMESTAMP)
        .arg("end", TIMESTAMP)
        .adjust(call -> checkUnit(call).cast(1, TIMESTAMP_NTZ).cast(2, TIMESTAMP_NTZ))
        .returns(BIGINT)
        .sql(TimestampArithmetic::unitsBetween);
    functions
        .scalar("months_between")
        .stopsAtNull()
        .doc("The months from `start` to `end`, counting 31 days for a part of one.")
        .arg("end", TIMESTAMP)
        .arg("start", TIMESTAMP)
        .optional("roundOff", Literal.TRUE)
        .returns(Primitive.DOUBLE)
        .sql(
            call -> {
              ZoneId zone = call.settings().zone();
              return Kernels.checked(
                  call,
                  arguments -> {
                    double months =
                        monthsBetween(
                            Kernels.number(arguments, 0), Kernels.number(arguments, 1), zone);
                    return (Boolean) arguments.get(2) ? Math.round(months * 1e8) / 1e8 : months;
                  });
            });
    functions
        .scalar("timestamp_plus_interval")
        .stopsAtNull()
        .arg("timestamp", TypeFamily.ANY_TIMESTAMP)
        .arg("interval", TypeFamily.ANY)
        .returns(call -> call.type(0))
        .sql(TimestampArithmetic::addInterval);
    functions
        .scalar("timestamp_minus_timestamp")
        .stopsAtNull()
        .arg("end", TIMESTAMP_NTZ)
        .arg("start", TIMESTAMP_NTZ)
        .returns(DayTimeIntervalType.DAY_TO_SECOND)
        .sql("epoch_us({0}) - epoch_us({1})");
    functions
        .scalar("legacy_timestamp_minus_timestamp")
        .arg("end", TypeFamily.ANY_TIMESTAMP)
        .arg("start", TypeFamily.ANY_TIMESTAMP)
        .adjust(
            call ->
                call.type(0) == call.type(1)
                    ? call
                    : call.cast(0, TIMESTAMP_NTZ).cast(1, TIMESTAMP_NTZ))
        .returns(Primitive.CALENDAR_INTERVAL)
        .sql("to_microseconds(epoch_us({0}) - epoch_us({1}))");
  }

  private static Invocation checkUnit(Invocation call) {
    return call.withArgument(0, Literal.of(Unit.of(call.constant(0)).name()));
  }

  private static String addInterval(CallSite call) {
    ZoneId zone = Kernels.zone(call, call.resultType());
    Optional<WallClock> clock = WallClock.fixed(zone);
    if (clock.isPresent() && call.type(1) instanceof DayTimeIntervalType) {
      return call.sql("{0} + to_microseconds({1})");
    }
    if (clock.isPresent() && call.type(1) instanceof YearMonthIntervalType) {
      return call.sql(clock.get().change("{0}", wall -> wall + " + to_months({1})"));
    }
    return Kernels.checked(
        call, arguments -> Step.of(arguments.get(1)).after(Kernels.number(arguments, 0), zone));
  }

  private static String addUnits(CallSite call) {
    Unit unit = Unit.of(call.argument(0));
    Step step = new Step(unit.months, unit.days, unit.micros);
    ZoneId zone = Kernels.zone(call, call.resultType());
    Declaration.StrictKernel exact =
        arguments ->
            step.times(Kernels.number(arguments, 0)).after(Kernels.number(arguments, 1), zone);
    long micros = unit.days * Epoch.MICROS_PER_DAY + unit.micros;
    if (unit.months != 0 || (unit.days != 0 && WallClock.fixed(zone).isEmpty())) {
      return Kernels.checked(call.only(1, 2), exact);
    }
    long limit = Long.MAX_VALUE / micros;
    return Kernels.sqlUnless(
        call.only(1, 2),
        "{0} NOT BETWEEN " + -limit + " AND " + limit,
        "{1} + to_microseconds({0} * " + micros + ")",
        exact);
  }

  private static String unitsBetween(CallSite call) {
    Unit unit = Unit.of(call.argument(0));
    if (unit.months == 0) {
      return call.sql(
          "(epoch_us({2}) - epoch_us({1})) // " + (unit.days * Epoch.MICROS_PER_DAY + unit.micros));
    }
    return Kernels.checked(
        call.only(1, 2),
        arguments ->
            ChronoUnit.MONTHS.between(
                    Epoch.dateTime(Kernels.number(arguments, 0)),
                    Epoch.dateTime(Kernels.number(arguments, 1)))
                / unit.months);
  }

  private static double monthsBetween(long end, long start, ZoneId zone) {
    LocalDate endDate = Epoch.date(Epoch.dayOf(end, zone));
    LocalDate startDate = Epoch.date(Epoch.dayOf(start, zone));
    double months =
        ChronoUnit.MONTHS.between(startDate.withDayOfMonth(1), endDate.withDayOfMonth(1));
    int days = endDate.getDayOfMonth() - startDate.getDayOfMonth();
    if (days == 0 || (isEndOfMonth(endDate) && isEndOfMonth(startDate))) {
      return months;
    }
    long seconds = days * 86_400L + secondOfDay(end, zone) - secondOfDay(start, zone);
    return months + seconds / SECONDS_PER_LONG_MONTH;
  }

  private static boolean isEndOfMonth(LocalDate date) {
    return date.getDayOfMonth() == date.lengthOfMonth();
  }

  private static long secondOfDay(long timestamp, ZoneId zone) {
    return (timestamp - Epoch.startOfDay(Epoch.dayOf(timestamp, zone), zone))
        / Epoch.MICROS_PER_SECOND;
  }
}
