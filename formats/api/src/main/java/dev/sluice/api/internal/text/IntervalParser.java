package dev.sluice.api.internal.text;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.YearMonthIntervalType;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses intervals. Bad text and values out of range throw INVALID_INTERVAL_FORMAT. */
public final class IntervalParser {
  private static final Pattern LITERAL =
      Pattern.compile("(?i)INTERVAL\\s+([+-]?)'([^']*)'\\s+([a-z]+(?:\\s+TO\\s+[a-z]+)?)");
  private static final Pattern PREFIX = Pattern.compile("interval\\s+");
  private static final Pattern AMOUNT_AND_UNIT =
      Pattern.compile("([+-]?)\\s*(\\d+\\.?\\d{0,9}|\\.\\d{1,9})\\s+([a-z]+?)s?(?:\\s+|$)");
  private static final int MAX_FRACTION_DIGITS = 9;
  private static final int DAYS_PER_WEEK = 7;
  private static final long MICROS_PER_MILLI = 1000;

  private IntervalParser() {}

  /** Months, from the fields of the type, as in {@code -1-2}, or from a literal of the type. */
  public static int yearMonth(String text, YearMonthIntervalType type) {
    long months = fields(text, type, type.start(), type.end());
    if (months != (int) months) {
      throw invalid(text, type, "it is out of range");
    }
    return (int) months;
  }

  /** Microseconds, from the fields of the type, as in {@code 1 2:03:04.5}, or from a literal. */
  public static long dayTime(String text, DayTimeIntervalType type) {
    return fields(text, type, type.start(), type.end());
  }

  /** Reads {@code [interval] 1 year -2 days 3.5 seconds}, from years down to microseconds. */
  public static CalendarInterval calendar(String text) {
    String units = ScalarText.trim(text).toLowerCase(Locale.ROOT);
    Matcher prefix = PREFIX.matcher(units);
    int position = prefix.lookingAt() ? prefix.end() : 0;
    Matcher part = AMOUNT_AND_UNIT.matcher(units);
    CalendarInterval sum = new CalendarInterval(0, 0, 0);
    do {
      if (!part.region(position, units.length()).lookingAt()) {
        throw invalid(
            text, Primitive.CALENDAR_INTERVAL, "write numbers with units, as in '1 day 2 hours'");
      }
      try {
        sum = plus(sum, part.group(1) + part.group(2), part.group(3), text);
      } catch (ArithmeticException e) {
        throw invalid(text, Primitive.CALENDAR_INTERVAL, "it is out of range");
      }
      position = part.end();
    } while (position < units.length());
    return sum;
  }

  private static CalendarInterval plus(
      CalendarInterval sum, String number, String unit, String text) {
    if (number.contains(".") && !unit.equals("second")) {
      throw invalid(text, Primitive.CALENDAR_INTERVAL, "only seconds can have a fraction");
    }
    CalendarInterval one =
        switch (unit) {
          case "year" -> new CalendarInterval((int) IntervalUnit.YEAR.size(), 0, 0);
          case "month" -> new CalendarInterval(1, 0, 0);
          case "week" -> new CalendarInterval(0, DAYS_PER_WEEK, 0);
          case "day" -> new CalendarInterval(0, 1, 0);
          case "hour" -> new CalendarInterval(0, 0, IntervalUnit.HOUR.size());
          case "minute" -> new CalendarInterval(0, 0, IntervalUnit.MINUTE.size());
          case "second" -> new CalendarInterval(0, 0, IntervalUnit.SECOND.size());
          case "millisecond" -> new CalendarInterval(0, 0, MICROS_PER_MILLI);
          case "microsecond" -> new CalendarInterval(0, 0, 1);
          default ->
              throw invalid(text, Primitive.CALENDAR_INTERVAL, "'" + unit + "' is not a unit");
        };
    BigDecimal amount = new BigDecimal(number);
    return new CalendarInterval(
        Math.addExact(sum.months(), Math.toIntExact(times(amount, one.months()))),
        Math.addExact(sum.days(), Math.toIntExact(times(amount, one.days()))),
        Math.addExact(sum.micros(), times(amount, one.micros())));
  }

  private static long times(BigDecimal amount, long size) {
    return amount.multiply(BigDecimal.valueOf(size)).toBigInteger().longValueExact();
  }

  private static long fields(String text, DataType type, IntervalUnit start, IntervalUnit end) {
    String value = ScalarText.trim(text);
    boolean negated = false;
    Matcher literal = LITERAL.matcher(value);
    if (literal.matches()) {
      if (!type.sql().equalsIgnoreCase("INTERVAL " + literal.group(3).replaceAll("\\s+", " "))) {
        throw invalid(text, type, "it has other fields");
      }
      negated = literal.group(1).equals("-");
      value = literal.group(2);
    }
    TextCursor cursor = new TextCursor(value);
    long sign = cursor.takeMinus() == negated ? 1 : -1;
    try {
      long total = Math.multiplyExact(leadingField(cursor, text, type), sign * start.size());
      IntervalUnit previous = start;
      for (IntervalUnit unit : EnumSet.range(start, end)) {
        if (unit != start) {
          int count =
              cursor.take(separatorBefore(unit))
                  ? cursor.number(1, unit.isYearMonth() ? 9 : 2)
                  : -1;
          if (count < 0 || count >= previous.size() / unit.size()) {
            throw invalid(
                text, type, "its " + Names.fold(unit.name()) + " is missing or out of range");
          }
          total = Math.addExact(total, sign * count * unit.size());
        }
        previous = unit;
      }
      if (end == IntervalUnit.SECOND && cursor.take('.')) {
        if (cursor.digitsAhead() < 1 || cursor.digitsAhead() > MAX_FRACTION_DIGITS) {
          throw invalid(text, type, "a fraction has one to nine digits");
        }
        total = Math.addExact(total, sign * cursor.millionths());
      }
      if (!cursor.atEnd()) {
        throw invalid(text, type, "'" + cursor.rest() + "' is left over");
      }
      return total;
    } catch (ArithmeticException e) {
      throw invalid(text, type, "it is out of range");
    }
  }

  private static long leadingField(TextCursor cursor, String text, DataType type) {
    if (cursor.digitsAhead() == 0) {
      throw invalid(text, type, "it does not start with a number");
    }
    long value = 0;
    for (int left = cursor.digitsAhead(); left > 0; left--) {
      value = Math.addExact(Math.multiplyExact(value, 10), cursor.digit());
    }
    return value;
  }

  private static char separatorBefore(IntervalUnit unit) {
    return switch (unit) {
      case YEAR, MONTH -> '-';
      case DAY, HOUR -> ' ';
      case MINUTE, SECOND -> ':';
    };
  }

  private static SluiceException invalid(String text, DataType type, String reason) {
    return Condition.INVALID_INTERVAL_FORMAT.error(
        "'%s' is not a valid %s: %s.", text, type.sql(), reason);
  }
}
