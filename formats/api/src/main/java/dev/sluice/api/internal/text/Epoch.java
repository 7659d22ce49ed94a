package dev.sluice.api.internal.text;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;

/**
 * Converts between {@code java.time} and the days and microseconds since 1970-01-01 that stand for
 * dates and timestamps. A value beyond their range throws {@link ArithmeticException}.
 */
public final class Epoch {
  public static final long MICROS_PER_SECOND = 1_000_000L;
  public static final long MICROS_PER_DAY = 86_400 * MICROS_PER_SECOND;
  private static final int NANOS_PER_MICRO = 1000;

  private Epoch() {}

  public static int days(LocalDate date) {
    return Math.toIntExact(date.toEpochDay());
  }

  public static LocalDate date(int days) {
    return LocalDate.ofEpochDay(days);
  }

  public static long micros(Instant instant) {
    return micros(instant.getEpochSecond(), instant.getNano());
  }

  /** The value of a TIMESTAMP_NTZ. */
  public static long micros(LocalDateTime time) {
    return micros(time.toEpochSecond(ZoneOffset.UTC), time.get(ChronoField.NANO_OF_SECOND));
  }

  /** The instant of a wall-clock time: the earlier one in an overlap, a later one in a gap. */
  public static long micros(LocalDateTime time, ZoneId zone) {
    return micros(time.atZone(zone).toInstant());
  }

  public static Instant instant(long micros) {
    return Instant.ofEpochSecond(Math.floorDiv(micros, MICROS_PER_SECOND), nanoOfSecond(micros));
  }

  /** The fields of a TIMESTAMP_NTZ. */
  public static LocalDateTime dateTime(long micros) {
    return LocalDateTime.ofEpochSecond(
        Math.floorDiv(micros, MICROS_PER_SECOND), nanoOfSecond(micros), ZoneOffset.UTC);
  }

  /** The wall-clock time of an instant. */
  public static LocalDateTime dateTime(long micros, ZoneId zone) {
    return LocalDateTime.ofInstant(instant(micros), zone);
  }

  /** The day on which an instant falls. */
  public static int dayOf(long micros, ZoneId zone) {
    return days(LocalDate.ofInstant(instant(micros), zone));
  }

  /** The first instant of a day. */
  public static long startOfDay(int days, ZoneId zone) {
    return micros(date(days).atStartOfDay(zone).toInstant());
  }

  private static long micros(long seconds, int nanos) {
    long fraction = nanos / NANOS_PER_MICRO;
    // The whole seconds of the smallest timestamp overflow without their fraction.
    return seconds < 0
        ? Math.addExact(
            Math.multiplyExact(seconds + 1, MICROS_PER_SECOND), fraction - MICROS_PER_SECOND)
        : Math.addExact(Math.multiplyExact(seconds, MICROS_PER_SECOND), fraction);
  }

  private static int nanoOfSecond(long micros) {
    return (int) Math.floorMod(micros, MICROS_PER_SECOND) * NANOS_PER_MICRO;
  }
}
