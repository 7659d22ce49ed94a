package dev.sluice.api.internal.text;

import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.YearMonthIntervalType;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Locale;
import java.util.StringJoiner;

/** Prints intervals. */
final class IntervalText {
  private static final long MONTHS_PER_YEAR = IntervalUnit.YEAR.size();

  private IntervalText() {}

  /** The literal that CAST gives: {@code INTERVAL '1-2' YEAR TO MONTH}. */
  static String yearMonth(int months, YearMonthIntervalType type) {
    String value;
    if (type.start() != type.end()) {
      value = shellYearMonth(months);
    } else {
      value = sign(months) + Math.abs((long) months) / type.start().size();
    }
    return literal(value, type);
  }

  /** The literal that CAST gives: {@code INTERVAL '1 02:03:04.5' DAY TO SECOND}. */
  static String dayTime(long micros, DayTimeIntervalType type) {
    StringBuilder value = fields(micros, type);
    if (type.end() == IntervalUnit.SECOND) {
      Digits.appendFraction(value, Math.abs(micros % Epoch.MICROS_PER_SECOND));
    }
    return literal(value.toString(), type);
  }

  /** The form {@code 1 years 2 days 3.5 seconds}. */
  static String calendar(CalendarInterval interval) {
    StringJoiner text = new StringJoiner(" ").setEmptyValue("0 seconds");
    long micros = interval.micros();
    long hour = IntervalUnit.HOUR.size();
    long minute = IntervalUnit.MINUTE.size();
    addUnit(text, interval.months() / MONTHS_PER_YEAR, "years");
    addUnit(text, interval.months() % MONTHS_PER_YEAR, "months");
    addUnit(text, interval.days(), "days");
    addUnit(text, micros / hour, "hours");
    addUnit(text, micros % hour / minute, "minutes");
    if (micros % minute != 0) {
      text.add(BigDecimal.valueOf(micros % minute, 6).stripTrailingZeros().toPlainString())
          .add("seconds");
    }
    return text.toString();
  }

  /** The shell's form, whatever the fields of the type: {@code 1-2}. */
  static String shellYearMonth(int months) {
    long size = Math.abs((long) months);
    return sign(months) + size / MONTHS_PER_YEAR + "-" + size % MONTHS_PER_YEAR;
  }

  /** The shell's form, whatever the fields of the type: {@code 1 02:03:04.500000000}. */
  static String shellDayTime(long micros) {
    long fraction = Math.abs(micros % Epoch.MICROS_PER_SECOND);
    return fields(micros, DayTimeIntervalType.DAY_TO_SECOND)
        + String.format(Locale.ROOT, ".%06d000", fraction);
  }

  private static StringBuilder fields(long micros, DayTimeIntervalType type) {
    StringBuilder text = new StringBuilder(sign(micros));
    // The remainder keeps its sign, because the smallest interval has no positive twin.
    long rest = micros;
    for (IntervalUnit unit : EnumSet.range(type.start(), type.end())) {
      if (unit != type.start()) {
        text.append(unit == IntervalUnit.HOUR ? ' ' : ':');
      }
      long count = Math.abs(rest / unit.size());
      if (unit == IntervalUnit.DAY) {
        text.append(count);
      } else {
        Digits.appendTwo(text, count);
      }
      rest %= unit.size();
    }
    return text;
  }

  private static String literal(String value, DataType type) {
    return "INTERVAL '" + value + "'" + type.sql().substring("INTERVAL".length());
  }

  private static String sign(long value) {
    return value < 0 ? "-" : "";
  }

  private static void addUnit(StringJoiner text, long count, String unit) {
    if (count != 0) {
      text.add(count + " " + unit);
    }
  }
}
