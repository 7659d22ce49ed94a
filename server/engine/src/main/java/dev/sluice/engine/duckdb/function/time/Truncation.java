package dev.sluice.engine.duckdb.function.time;

import static dev.sluice.api.type.Primitive.DATE;
import static dev.sluice.api.type.Primitive.STRING;
import static dev.sluice.api.type.Primitive.TIMESTAMP;

import dev.sluice.api.internal.text.Epoch;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.WallClock;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** The start of the year, month, hour and so on in which a date or timestamp lies. */
final class Truncation {
  /** From the coarsest down. DuckDB knows each by the same name. */
  private enum Level {
    YEAR,
    QUARTER,
    MONTH,
    WEEK,
    DAY,
    HOUR,
    MINUTE,
    SECOND,
    MILLISECOND,
    MICROSECOND;

    static Optional<Level> named(String name) {
      String upper = name.toUpperCase(Locale.ROOT);
      return switch (upper) {
        case "YYYY", "YY" -> Optional.of(YEAR);
        case "MM", "MON" -> Optional.of(MONTH);
        case "DD" -> Optional.of(DAY);
        default -> Arrays.stream(values()).filter(level -> level.name().equals(upper)).findFirst();
      };
    }

    boolean spansDays() {
      return compareTo(DAY) < 0;
    }
  }

  private Truncation() {}

  static void declare(Family functions) {
    functions
        .scalar("trunc")
        .doc(
            "The first day of the date's `YEAR`, `QUARTER`, `MONTH` or `WEEK`; NULL for another"
                + " unit.")
        .arg("date", DATE)
        .arg("unit", STRING)
        .returns(DATE)
        .sql(Truncation::ofDate);
    functions
        .scalar("date_trunc")
        .doc(
            "The start of the timestamp's unit, from `YEAR` to `MICROSECOND`; NULL for another"
                + " unit.")
        .arg("unit", STRING)
        .arg("timestamp", TIMESTAMP)
        .returns(TIMESTAMP)
        .sql(Truncation::ofTimestamp);
  }

  private static String ofDate(CallSite call) {
    Function<String, Optional<Level>> levels =
        StrictKernels.rememberingLast(name -> Level.named(name).filter(Level::spansDays));
    Optional<Level> constant = call.literal(1).flatMap(name -> levels.apply((String) name));
    if (constant.isPresent()) {
      return call.sql("date_trunc('{}', {0})", constant.get().name());
    }
    return Kernels.checked(
        call,
        arguments ->
            levels
                .apply((String) arguments.get(1))
                .map(level -> firstDay(Kernels.integer(arguments, 0), level))
                .orElse(null));
  }

  private static String ofTimestamp(CallSite call) {
    ZoneId zone = call.settings().zone();
    Function<String, Optional<Level>> levels = StrictKernels.rememberingLast(Level::named);
    Optional<Level> constant = call.literal(0).flatMap(name -> levels.apply((String) name));
    Optional<WallClock> clock = WallClock.fixed(zone);
    if (constant.isPresent() && clock.isPresent()) {
      return call.sql(
          clock.get().change("{1}", wall -> "date_trunc('" + constant.get() + "', " + wall + ")"));
    }
    return Kernels.checked(
        call,
        arguments ->
            levels
                .apply((String) arguments.get(0))
                .map(level -> start(Kernels.number(arguments, 1), level, zone))
                .orElse(null));
  }

  private static int firstDay(int days, Level level) {
    LocalDate date = Epoch.date(days);
    return Epoch.days(
        switch (level) {
          case YEAR -> date.withDayOfYear(1);
          case QUARTER -> date.with(IsoFields.DAY_OF_QUARTER, 1);
          case MONTH -> date.withDayOfMonth(1);
          default -> date.with(DayOfWeek.MONDAY);
        });
  }

  private static long start(long timestamp, Level level, ZoneId zone) {
    return switch (level) {
      case YEAR, QUARTER, MONTH, WEEK ->
          Epoch.startOfDay(firstDay(Epoch.dayOf(timestamp, zone), level), zone);
      case DAY -> truncated(timestamp, ChronoUnit.DAYS, zone);
      case HOUR -> truncated(timestamp, ChronoUnit.HOURS, zone);
      case MINUTE -> truncated(timestamp, ChronoUnit.MINUTES, zone);
      case SECOND -> truncated(timestamp, ChronoUnit.SECONDS, ZoneOffset.UTC);
      case MILLISECOND -> truncated(timestamp, ChronoUnit.MILLIS, ZoneOffset.UTC);
      case MICROSECOND -> timestamp;
    };
  }

  private static long truncated(long timestamp, ChronoUnit unit, ZoneId zone) {
    return Epoch.micros(Epoch.instant(timestamp).atZone(zone).truncatedTo(unit).toInstant());
  }
}
