package dev.sluice.formats.textual;

import dev.sluice.api.internal.text.Epoch;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.stream.LongStream;

/**
 * Reads the usual spellings of numbers, dates and timestamps straight from bytes. Each method gives
 * {@link #UNUSUAL} for anything else, which may still be valid.
 */
public final class PlainValues {
  public static final long UNUSUAL = Long.MIN_VALUE;

  private static final int MAX_DIGITS = 18;

  /** Below this, a whole number is exact as a double, and so is a quotient's rounding. */
  private static final long MAX_EXACT_DOUBLE = 1L << 53;

  private static final long[] POWERS_OF_TEN =
      LongStream.iterate(1, power -> power * 10).limit(MAX_DIGITS + 1).toArray();
  private static final int DATE_LENGTH = "yyyy-mm-dd".length();
  private static final int TIMESTAMP_LENGTH = "yyyy-mm-dd hh:mm:ss".length();
  private static final int MICRO_DIGITS = 6;

  private PlainValues() {}

  public static long powerOfTen(int exponent) {
    return POWERS_OF_TEN[Math.min(exponent, MAX_DIGITS)];
  }

  /**
   * A number times ten to the power of {@code scale}, if that is whole and has 18 digits at most.
   */
  public static long scaled(byte[] bytes, int from, int to, int scale) {
    boolean negative = from < to && bytes[from] == '-';
    int first = negative ? from + 1 : from;
    int point = -1;
    long value = 0;
    for (int at = first; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        value = value * 10 + digit;
      } else if (bytes[at] == '.' && point < 0 && at > first && at < to - 1) {
        point = at;
      } else {
        return UNUSUAL;
      }
    }
    int missing = scale - (point < 0 ? 0 : to - point - 1);
    int wholeDigits = (point < 0 ? to : point) - first;
    if (wholeDigits == 0 || missing < 0 || wholeDigits + scale > MAX_DIGITS) {
      return UNUSUAL;
    }
    return (negative ? -value : value) * POWERS_OF_TEN[missing];
  }

  /** The bits of a double. */
  public static long doubleBits(byte[] bytes, int from, int to) {
    int point = to - 1;
    while (point >= from && bytes[point] != '.') {
      point--;
    }
    int scale = point < from ? 0 : to - point - 1;
    long digits = scaled(bytes, from, to, scale);
    if (digits == UNUSUAL
        || Math.abs(digits) > MAX_EXACT_DOUBLE
        || (digits == 0 && bytes[from] == '-')) {
      return UNUSUAL;
    }
    return Double.doubleToRawLongBits((double) digits / (double) POWERS_OF_TEN[scale]);
  }

  /** The days of {@code yyyy-mm-dd}. */
  public static long date(byte[] bytes, int from, int to) {
    if (to - from != DATE_LENGTH || bytes[from + 4] != '-' || bytes[from + 7] != '-') {
      return UNUSUAL;
    }
    int year = digits(bytes, from, 4);
    int month = digits(bytes, from + 5, 2);
    int day = digits(bytes, from + 8, 2);
    if (year < 0
        || month < 1
        || month > 12
        || day < 1
        || day > Month.of(month).length(Year.isLeap(year))) {
      return UNUSUAL;
    }
    return LocalDate.of(year, month, day).toEpochDay();
  }

  /**
   * The microseconds of {@code yyyy-mm-dd hh:mm:ss[.ffffff]}, with a blank or a T, as if in UTC.
   */
  public static long wallClock(byte[] bytes, int from, int to) {
    int time = from + DATE_LENGTH + 1;
    if (to - from < TIMESTAMP_LENGTH
        || (bytes[time - 1] != ' ' && bytes[time - 1] != 'T')
        || bytes[time + 2] != ':'
        || bytes[time + 5] != ':') {
      return UNUSUAL;
    }
    long days = date(bytes, from, from + DATE_LENGTH);
    int hour = digits(bytes, time, 2);
    int minute = digits(bytes, time + 3, 2);
    int second = digits(bytes, time + 6, 2);
    long micros = fraction(bytes, from + TIMESTAMP_LENGTH, to);
    if (days == UNUSUAL
        || (hour | minute | second | micros) < 0
        || hour > 23
        || minute > 59
        || second > 59) {
      return UNUSUAL;
    }
    return days * Epoch.MICROS_PER_DAY
        + ((hour * 60L + minute) * 60 + second) * Epoch.MICROS_PER_SECOND
        + micros;
  }

  private static long fraction(byte[] bytes, int point, int to) {
    int count = to - point - 1;
    if (count < 0) {
      return 0;
    }
    return bytes[point] == '.' && count > 0 && count <= MICRO_DIGITS
        ? digits(bytes, point + 1, count) * POWERS_OF_TEN[MICRO_DIGITS - count]
        : -1;
  }

  /** The number that some digits make, or -1. */
  private static int digits(byte[] bytes, int from, int count) {
    int value = 0;
    for (int at = from; at < from + count; at++) {
      if (bytes[at] < '0' || bytes[at] > '9') {
        return -1;
      }
      value = value * 10 + bytes[at] - '0';
    }
    return value;
  }
}
