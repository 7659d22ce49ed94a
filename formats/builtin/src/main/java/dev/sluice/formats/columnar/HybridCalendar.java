package dev.sluice.formats.columnar;

import static dev.sluice.api.internal.text.Epoch.MICROS_PER_SECOND;

import dev.sluice.api.internal.text.Epoch;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;

/**
 * Converts between the proleptic Gregorian calendar of SQL and the calendar of {@code
 * java.util.Date}, which is Julian before 15 October 1582. Hive and Spark 2 count days in the
 * latter. A converted value shows the same date and time of day as the original.
 */
public final class HybridCalendar {
  /** The first day on which the two calendars agree. */
  public static final long FIRST_COMMON_DAY = LocalDate.of(1582, 10, 15).toEpochDay();

  /** The first instant on which they agree: before 1900 their time zone rules differ too. */
  public static final long FIRST_COMMON_MICROS =
      LocalDate.of(1900, 1, 1).toEpochDay() * Epoch.MICROS_PER_DAY;

  private static final long FIRST_SKIPPED_DAY = LocalDate.of(1582, 10, 5).toEpochDay();

  private static final long MILLIS_PER_DAY = 86_400_000;

  private HybridCalendar() {}

  /** Whether a Gregorian day is one of the ten that the hybrid calendar does not have. */
  public static boolean isSkipped(long day) {
    return day >= FIRST_SKIPPED_DAY && day < FIRST_COMMON_DAY;
  }

  public static long toGregorianDays(long days) {
    if (days >= FIRST_COMMON_DAY) {
      return days;
    }
    Calendar hybrid = calendar(ZoneOffset.UTC);
    hybrid.setTimeInMillis(days * MILLIS_PER_DAY);
    return dateOf(hybrid).toEpochDay();
  }

  public static long fromGregorianDays(long days) {
    if (days >= FIRST_COMMON_DAY) {
      return days;
    }
    Calendar hybrid = calendarAt(LocalDate.ofEpochDay(days).atStartOfDay(), ZoneOffset.UTC);
    return Math.floorDiv(hybrid.getTimeInMillis(), MILLIS_PER_DAY);
  }

  /** Converts an instant that was written in {@code zone}. */
  public static long toGregorianMicros(long micros, ZoneId zone) {
    if (micros >= FIRST_COMMON_MICROS) {
      return micros;
    }
    Calendar hybrid = calendar(zone);
    hybrid.setTimeInMillis(Math.floorDiv(micros, MICROS_PER_SECOND) * 1000);
    long seconds =
        dateOf(hybrid)
            .atTime(
                hybrid.get(Calendar.HOUR_OF_DAY),
                hybrid.get(Calendar.MINUTE),
                hybrid.get(Calendar.SECOND))
            .atZone(zone)
            .withLaterOffsetAtOverlap()
            .toEpochSecond();
    return withFraction(seconds, micros);
  }

  public static long fromGregorianMicros(long micros, ZoneId zone) {
    if (micros >= FIRST_COMMON_MICROS) {
      return micros;
    }
    Instant instant = Instant.ofEpochSecond(Math.floorDiv(micros, MICROS_PER_SECOND));
    Calendar hybrid = calendarAt(LocalDateTime.ofInstant(instant, zone), zone);
    return withFraction(hybrid.getTimeInMillis() / 1000, micros);
  }

  private static long withFraction(long seconds, long micros) {
    return Math.addExact(
        Math.multiplyExact(seconds, MICROS_PER_SECOND), Math.floorMod(micros, MICROS_PER_SECOND));
  }

  /** A 29 February that only the Julian calendar has becomes 1 March. */
  private static LocalDate dateOf(Calendar hybrid) {
    int yearOfEra = hybrid.get(Calendar.YEAR);
    int year = hybrid.get(Calendar.ERA) == GregorianCalendar.AD ? yearOfEra : 1 - yearOfEra;
    return LocalDate.of(year, hybrid.get(Calendar.MONTH) + 1, 1)
        .plusDays(hybrid.get(Calendar.DAY_OF_MONTH) - 1);
  }

  /** The ten days that the hybrid calendar skips become the day after them. */
  private static Calendar calendarAt(LocalDateTime time, ZoneId zone) {
    LocalDate date = time.toLocalDate();
    if (isSkipped(date.toEpochDay())) {
      date = LocalDate.ofEpochDay(FIRST_COMMON_DAY);
    }
    Calendar hybrid = calendar(zone);
    hybrid.clear();
    hybrid.set(Calendar.ERA, date.get(ChronoField.ERA));
    hybrid.set(
        date.get(ChronoField.YEAR_OF_ERA),
        date.getMonthValue() - 1,
        date.getDayOfMonth(),
        time.getHour(),
        time.getMinute(),
        time.getSecond());
    return hybrid;
  }

  private static Calendar calendar(ZoneId zone) {
    return new GregorianCalendar(TimeZone.getTimeZone(zone), Locale.ROOT);
  }
}
