package dev.sluice.engine.duckdb.function.time;

import static dev.sluice.api.type.Primitive.DATE;
import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.internal.text.ScalarText;
import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.SqlSettings;
import dev.sluice.sql.function.TypeFamily;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Functions that move a date, or measure between two. */
final class DateArithmetic {
  private static final int MANY_MONTHS = 1_000_000;

  private DateArithmetic() {}

  static void declare(Family functions) {
    byDays(functions, "date_add", "dateadd")
        .doc("The date some days later.")
        .label((name, arguments) -> "date_add(" + String.join(", ", arguments) + ")")
        .sql("{0} + {1}");
    byDays(functions, "date_sub").doc("The date some days earlier.").sql("{0} - {1}");
    functions
        .scalar("datediff", "date_diff")
        .stopsAtNull()
        .doc("The days from `start` to `end`.")
        .arg("end", DATE)
        .arg("start", DATE)
        .returns(INT)
        .sql("{0} - {1}");
    functions
        .scalar("add_months")
        .stopsAtNull()
        .doc("The date some months later, or the last day of a month that is too short.")
        .arg("date", DATE)
        .arg("months", INT)
        .returns(DATE)
        .sql(DateArithmetic::addMonths);
    functions
        .scalar("last_day")
        .doc("The last day of the date's month.")
        .arg("date", DATE)
        .returns(DATE)
        .sql("last_day({0})");
    functions
        .scalar("next_day")
        .stopsAtNull()
        .doc("The first later date that is a day of the week, such as `MO`, `MON` or `MONDAY`.")
        .arg("date", DATE)
        .arg("dayOfWeek", STRING)
        .returns(DATE)
        .sql(DateArithmetic::nextDay);
    functions
        .scalar("date_plus_interval")
        .stopsAtNull()
        .arg("date", DATE)
        .arg("interval", Primitive.CALENDAR_INTERVAL)
        .returns(DATE)
        .sql(DateArithmetic::plusInterval);
    functions
        .scalar("date_minus_date")
        .stopsAtNull()
        .arg("end", DATE)
        .arg("start", DATE)
        .returns(new DayTimeIntervalType(IntervalUnit.DAY, IntervalUnit.DAY))
        .sql("({0} - {1}) * " + Epoch.MICROS_PER_DAY);
    functions
        .scalar("legacy_date_minus_date")
        .arg("end", DATE)
        .arg("start", DATE)
        .returns(Primitive.CALENDAR_INTERVAL)
        .java(arguments -> period(Kernels.integer(arguments, 1), Kernels.integer(arguments, 0)));
  }

  @SuppressWarnings("JavaPeriodGetDays") // The days beyond the whole months are what is wanted.
  private static CalendarInterval period(int start, int end) {
    Period period = Period.between(Epoch.date(start), Epoch.date(end));
    return new CalendarInterval(Math.toIntExact(period.toTotalMonths()), period.getDays(), 0);
  }

  static boolean isDayCount(DataType type) {
    return type.isIntegral() && type != Primitive.BIGINT;
  }

  private static Declaration byDays(Family functions, String... names) {
    return functions
        .scalar(names)
        .stopsAtNull()
        .arg("date", DATE)
        .arg("days", TypeFamily.ANY)
        .adjust(DateArithmetic::castDays)
        .returns(DATE);
  }

  private static Invocation castDays(Invocation call) {
    DataType type = call.type(1);
    if (type == STRING
        && !call.settings().ansi()
        && call.binder().constant(call.argument(1)).isPresent()) {
      Object text = call.constant(1).value();
      if (text != null && ScalarText.parseLong((String) text) == null) {
        throw Condition.SECOND_FUNCTION_ARGUMENT_NOT_INTEGER.error(
            "The days of `%s` must be an integer, and are '%s'.", call.name(), text);
      }
    } else if (!isDayCount(type)
        && type != Primitive.NULL
        && !(type == STRING && call.settings().ansi())) {
      throw call.mismatch("`days` must be INT, SMALLINT or TINYINT");
    }
    return call.cast(1, INT);
  }

  /** DuckDB adds months by way of a timestamp, whose range is much shorter than a date's. */
  private static String addMonths(CallSite call) {
    String sum = "{0} + to_months({1})";
    if (call.literal(1)
        .filter(months -> Math.abs((long) (Integer) months) < MANY_MONTHS)
        .isPresent()) {
      return call.sql(sum);
    }
    return call.sqlUnless(
        "abs(CAST({1} AS BIGINT)) >= " + MANY_MONTHS,
        sum,
        Declaration.strict(
            arguments -> plusMonths((Integer) arguments.get(0), (Integer) arguments.get(1))));
  }

  private static int plusMonths(int date, int months) {
    long day = LocalDate.ofEpochDay(date).plusMonths(months).toEpochDay();
    if (Math.abs(day) >= Integer.MAX_VALUE) {
      throw Condition.ARITHMETIC_OVERFLOW.error(
          "Adding %d months leaves the range of DATE.", months);
    }
    return (int) day;
  }

  private static String nextDay(CallSite call) {
    boolean ansi = call.settings().ansi();
    Function<String, Optional<DayOfWeek>> days =
        StrictKernels.rememberingLast(DateArithmetic::dayOfWeek);
    return Kernels.checked(
        call,
        arguments -> {
          Optional<DayOfWeek> day = days.apply((String) arguments.get(1));
          if (day.isEmpty() && ansi) {
            throw Condition.ILLEGAL_DAY_OF_WEEK.error(
                "'%s' is not a day of the week. Write it as 'MO', 'MON' or 'MONDAY'.",
                arguments.get(1));
          }
          LocalDate start = Epoch.date(Kernels.integer(arguments, 0));
          return day.map(wanted -> Epoch.days(start.with(TemporalAdjusters.next(wanted))))
              .orElse(null);
        });
  }

  private static Optional<DayOfWeek> dayOfWeek(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    boolean isShort = upper.length() == 2 || upper.length() == 3;
    return Arrays.stream(DayOfWeek.values())
        .filter(day -> isShort ? day.name().startsWith(upper) : day.name().equals(upper))
        .findFirst();
  }

  private static String plusInterval(CallSite call) {
    SqlSettings settings = call.settings();
    return Kernels.checked(
        call,
        arguments -> {
          int date = Kernels.integer(arguments, 0);
          Step step = Step.of(arguments.get(1));
          if (step.micros() == 0) {
            return step.afterDate(date);
          }
          if (settings.ansi()) {
            throw Condition.INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION.error(
                "An interval with hours, minutes or seconds cannot be added to a date. Cast the"
                    + " date to a timestamp.");
          }
          return Epoch.dayOf(
              step.after(Epoch.startOfDay(date, settings.zone()), settings.zone()),
              settings.zone());
        });
  }
}
