package dev.sluice.engine.duckdb.function.time;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.Epoch;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.TimeZone;

/**
 * A datetime pattern as Spark 2 read it: text may go on after the pattern, and weeks have letters.
 */
@SuppressWarnings("JavaUtilDate") // These old classes are what defines the behaviour.
final class LegacyPattern {
  /**
   * Before this year the old classes have another calendar and other offsets, so fields are copied.
   */
  private static final int FIRST_AGREED_YEAR = 1901;

  private final SimpleDateFormat format;
  private final ZoneId zone;

  LegacyPattern(String pattern, ZoneId zone) {
    try {
      this.format = new SimpleDateFormat(pattern, Locale.US);
    } catch (IllegalArgumentException e) {
      throw Condition.INVALID_DATETIME_PATTERN
          .error("'%s' is not a valid datetime pattern. %s.", pattern, e.getMessage())
          .causedBy(e);
    }
    this.zone = zone;
    format.setLenient(false);
  }

  synchronized String format(long micros) {
    LocalDateTime time = Epoch.dateTime(micros, zone);
    Calendar calendar = newCalendar();
    if (time.getYear() >= FIRST_AGREED_YEAR) {
      calendar.setTimeInMillis(Math.floorDiv(micros, 1000));
    } else {
      calendar.set(
          time.getYear(),
          time.getMonthValue() - 1,
          time.getDayOfMonth(),
          time.getHour(),
          time.getMinute(),
          time.getSecond());
      calendar.set(Calendar.MILLISECOND, time.get(ChronoField.MILLI_OF_SECOND));
    }
    format.setTimeZone(calendar.getTimeZone());
    return format.format(calendar.getTime());
  }

  /** The instant that the text begins with, if it does. */
  synchronized OptionalLong parse(String text) {
    Calendar calendar = newCalendar();
    // Parsing the name of a zone changes the zone of the format.
    format.setTimeZone(calendar.getTimeZone());
    Date parsed = format.parse(text, new ParsePosition(0));
    if (parsed == null) {
      return OptionalLong.empty();
    }
    calendar.setTime(parsed);
    int year =
        calendar.get(Calendar.ERA) == GregorianCalendar.AD
            ? calendar.get(Calendar.YEAR)
            : 1 - calendar.get(Calendar.YEAR);
    if (year >= FIRST_AGREED_YEAR) {
      return OptionalLong.of(Math.multiplyExact(parsed.getTime(), 1000));
    }
    LocalDateTime time =
        LocalDate.of(year, calendar.get(Calendar.MONTH) + 1, 1)
            .plusDays(calendar.get(Calendar.DAY_OF_MONTH) - 1L)
            .atTime(
                calendar.get(Calendar.HOUR_OF_DAY),
                calendar.get(Calendar.MINUTE),
                calendar.get(Calendar.SECOND))
            .with(ChronoField.MILLI_OF_SECOND, calendar.get(Calendar.MILLISECOND));
    return OptionalLong.of(Epoch.micros(time, zone));
  }

  private Calendar newCalendar() {
    return new GregorianCalendar(TimeZone.getTimeZone(zone), Locale.US);
  }
}
