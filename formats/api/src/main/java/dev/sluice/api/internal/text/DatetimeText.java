package dev.sluice.api.internal.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Dates and timestamps as CAST parses and prints them. A parser gives null for bad text. */
public final class DatetimeText {
  private static final int NANOS_PER_MICRO = 1000;

  /** What the text of a timestamp states. It may leave out the date, and the zone. */
  public record Parts(@Nullable LocalDate date, LocalTime time, @Nullable ZoneId zone) {}

  private DatetimeText() {}

  /** Reads {@code [+-]yyyy[-m[m][-d[d]]]}. After the day, a blank or a T starts ignored text. */
  public static @Nullable Integer parseDate(String text) {
    TextCursor cursor = new TextCursor(ScalarText.trim(text));
    try {
      LocalDate date = date(cursor, 7);
      return cursor.atEnd() || cursor.take(' ') || cursor.take('T') ? Epoch.days(date) : null;
    } catch (DateTimeException | ArithmeticException e) {
      return null;
    }
  }

  /** An instant. Text without a zone is in the given one, and a bare time of day is today's. */
  public static @Nullable Long parseTimestamp(String text, ZoneId zone) {
    Parts parts = parts(text);
    if (parts == null) {
      return null;
    }
    ZoneId actual = Objects.requireNonNullElse(parts.zone(), zone);
    LocalDate date = parts.date() == null ? LocalDate.now(actual) : parts.date();
    try {
      return Epoch.micros(date.atTime(parts.time()), actual);
    } catch (ArithmeticException e) {
      return null;
    }
  }

  /** A wall-clock time. A zone in the text is ignored. */
  public static @Nullable Long parseTimestampNtz(String text) {
    Parts parts = parts(text);
    if (parts == null || parts.date() == null) {
      return null;
    }
    try {
      return Epoch.micros(parts.date().atTime(parts.time()));
    } catch (ArithmeticException e) {
      return null;
    }
  }

  /** Reads a date, a time of day or both, and after the seconds a zone. */
  public static @Nullable Parts parts(String text) {
    String trimmed = ScalarText.trim(text);
    TextCursor cursor = new TextCursor(trimmed);
    int digits = cursor.digitsAhead();
    try {
      if (trimmed.startsWith(":", digits) || (text.startsWith("T") && cursor.take('T'))) {
        return time(cursor, null);
      }
      if (digits == 0 && !trimmed.startsWith("-") && !trimmed.startsWith("+")) {
        return null;
      }
      LocalDate date = date(cursor, 6);
      if (cursor.atEnd()) {
        return new Parts(date, LocalTime.MIDNIGHT, null);
      }
      return cursor.take(' ') || cursor.take('T') ? time(cursor, date) : null;
    } catch (DateTimeException e) {
      return null;
    }
  }

  public static String formatDate(int days) {
    return Epoch.date(days).toString();
  }

  public static String formatTimestamp(long micros, ZoneId zone) {
    return format(Epoch.dateTime(micros, zone));
  }

  public static String formatTimestampNtz(long micros) {
    return format(Epoch.dateTime(micros));
  }

  private static String format(LocalDateTime time) {
    StringBuilder text = new StringBuilder(26).append(time.toLocalDate()).append(' ');
    Digits.appendTwo(text, time.getHour()).append(':');
    Digits.appendTwo(text, time.getMinute()).append(':');
    Digits.appendTwo(text, time.getSecond());
    return Digits.appendFraction(text, time.getNano() / NANOS_PER_MICRO).toString();
  }

  private static LocalDate date(TextCursor cursor, int maxYearDigits) {
    boolean negative = cursor.takeMinus();
    int year = cursor.number(4, maxYearDigits);
    if (year < 0) {
      throw new DateTimeException("no year");
    }
    int month = cursor.atEnd() ? 1 : after('-', cursor);
    int day = cursor.atEnd() ? 1 : after('-', cursor);
    return LocalDate.of(negative ? -year : year, month, day);
  }

  private static @Nullable Parts time(TextCursor cursor, @Nullable LocalDate date) {
    int hour = cursor.number(1, 2);
    int minute = cursor.atEnd() ? 0 : after(':', cursor);
    int second = cursor.atEnd() ? 0 : after(':', cursor);
    int micros = cursor.take('.') ? cursor.millionths() : 0;
    LocalTime time = LocalTime.of(hour, minute, second, micros * NANOS_PER_MICRO);
    if (cursor.atEnd()) {
      return new Parts(date, time, null);
    }
    ZoneId zone = Zones.find(cursor.rest().trim());
    return zone == null ? null : new Parts(date, time, zone);
  }

  /** The field after a separator, or -1, which no field of a date or time accepts. */
  private static int after(char separator, TextCursor cursor) {
    return cursor.take(separator) ? cursor.number(1, 2) : -1;
  }
}
