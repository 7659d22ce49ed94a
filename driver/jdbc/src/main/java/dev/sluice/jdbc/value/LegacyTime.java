package dev.sluice.jdbc.value;

import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;

/**
 * Between {@code java.time} and the dates of {@code java.sql}. The latter are Julian before 1582
 * and know no local mean time before 1900, so an old value keeps its wall-clock fields and not its
 * count of milliseconds, as in Spark.
 */
@SuppressWarnings("JavaUtilDate") // These classes are what JDBC's getters and setters deal in.
public final class LegacyTime {
  private static final Instant CALENDARS_AGREE = Instant.parse("1900-01-03T00:00:00Z");
  private static final long MILLIS_PER_SECOND = 1000;

  private LegacyTime() {}

  public static Date toDate(LocalDate date, TimeZone zone) {
    return new Date(millisOf(date.atStartOfDay(), zone));
  }

  public static Time toTime(LocalTime time, TimeZone zone) {
    return new Time(
        millisOf(LocalDate.EPOCH.atTime(time), zone) + time.get(ChronoField.MILLI_OF_SECOND));
  }

  public static Timestamp toTimestamp(LocalDateTime wallClock, TimeZone zone) {
    Timestamp timestamp = new Timestamp(millisOf(wallClock, zone));
    timestamp.setNanos(wallClock.get(ChronoField.NANO_OF_SECOND));
    return timestamp;
  }

  public static Timestamp toTimestamp(Instant instant, TimeZone zone) {
    return instant.isBefore(CALENDARS_AGREE)
        ? toTimestamp(LocalDateTime.ofInstant(instant, zone.toZoneId()), zone)
        : Timestamp.from(instant);
  }

  public static LocalDate toLocalDate(Date date, TimeZone zone) {
    return wallClockOf(date.getTime(), zone).toLocalDate();
  }

  public static Instant toInstant(Timestamp timestamp, TimeZone zone) {
    Instant instant =
        Instant.ofEpochSecond(
            Math.floorDiv(timestamp.getTime(), MILLIS_PER_SECOND), timestamp.getNanos());
    return instant.isBefore(CALENDARS_AGREE)
        ? wallClockOf(timestamp.getTime(), zone)
            .withNano(timestamp.getNanos())
            .atZone(zone.toZoneId())
            .toInstant()
        : instant;
  }

  /** Whole seconds only. */
  private static long millisOf(LocalDateTime wallClock, TimeZone zone) {
    long local = wallClock.toEpochSecond(ZoneOffset.UTC) * MILLIS_PER_SECOND;
    if (local >= CALENDARS_AGREE.toEpochMilli()) {
      // A calendar costs ten times as much, and is needed only near a change of the clocks.
      int offset = zone.getOffset(local - zone.getRawOffset());
      if (zone.getOffset(local - offset) == offset) {
        return local - offset;
      }
    }
    Calendar calendar = new GregorianCalendar(zone, Locale.ROOT);
    calendar.clear();
    calendar.set(Calendar.ERA, wallClock.get(ChronoField.ERA));
    calendar.set(
        wallClock.get(ChronoField.YEAR_OF_ERA),
        wallClock.getMonthValue() - 1,
        wallClock.getDayOfMonth(),
        wallClock.getHour(),
        wallClock.getMinute(),
        wallClock.getSecond());
    return calendar.getTimeInMillis();
  }

  private static LocalDateTime wallClockOf(long millis, TimeZone zone) {
    Calendar calendar = new GregorianCalendar(zone, Locale.ROOT);
    calendar.setTimeInMillis(millis);
    int yearOfEra = calendar.get(Calendar.YEAR);
    int year = calendar.get(Calendar.ERA) == GregorianCalendar.BC ? 1 - yearOfEra : yearOfEra;
    // Days are added, since a Julian 29 February may not exist in the Gregorian calendar.
    return LocalDate.of(year, calendar.get(Calendar.MONTH) + 1, 1)
        .plusDays(calendar.get(Calendar.DAY_OF_MONTH) - 1)
        .atTime(
            calendar.get(Calendar.HOUR_OF_DAY),
            calendar.get(Calendar.MINUTE),
            calendar.get(Calendar.SECOND));
  }
}
