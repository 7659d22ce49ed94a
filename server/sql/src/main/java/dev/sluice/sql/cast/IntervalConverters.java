package dev.sluice.sql.cast;

import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.text.IntervalParser;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.YearMonthIntervalType;
import dev.sluice.sql.plan.CastMode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * Casts to and from intervals, but not those to STRING. As a number, an interval counts its last
 * field.
 */
public final class IntervalConverters {
  private IntervalConverters() {}

  /** The last field of a year-month or day-time interval type. */
  public static IntervalUnit lastField(DataType interval) {
    return interval instanceof YearMonthIntervalType months
        ? months.end()
        : ((DayTimeIntervalType) interval).end();
  }

  static Converter of(DataType from, DataType to) {
    if (from == Primitive.STRING) {
      return value -> parse((String) value, to);
    }
    if (!to.isAnsiInterval()) {
      return toNumber(lastField(from), to);
    }
    IntervalUnit unit = lastField(to);
    if (from.isAnsiInterval()) {
      long size = unit == IntervalUnit.SECOND ? 1 : unit.size();
      return value -> interval(((Number) value).longValue() / size * size, unit);
    }
    return value -> {
      try {
        return interval(count((Number) value, unit), unit);
      } catch (ArithmeticException e) {
        throw Converters.overflow(value, to).causedBy(e);
      }
    };
  }

  private static @Nullable Object parse(String text, DataType to) {
    if (to instanceof YearMonthIntervalType months) {
      return IntervalParser.yearMonth(text, months);
    }
    if (to instanceof DayTimeIntervalType time) {
      return IntervalParser.dayTime(text, time);
    }
    try {
      return IntervalParser.calendar(text);
    } catch (SluiceException malformed) {
      // Spark gives NULL here even in ANSI mode.
      return null;
    }
  }

  private static Converter toNumber(IntervalUnit unit, DataType to) {
    Converter number = NumberConverters.of(to, CastMode.ANSI);
    return unit == IntervalUnit.SECOND
        ? value -> number.apply(BigDecimal.valueOf((Long) value, 6))
        : value -> number.apply(((Number) value).longValue() / unit.size());
  }

  /** The months or microseconds in a number of units, without a part of any unit but a second. */
  private static long count(Number units, IntervalUnit unit) {
    BigDecimal exact =
        units instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(units.longValue());
    long count =
        exact
            .multiply(BigDecimal.valueOf(unit.size()))
            .setScale(0, RoundingMode.HALF_UP)
            .longValueExact();
    return unit == IntervalUnit.SECOND ? count : count - count % unit.size();
  }

  private static Object interval(long count, IntervalUnit unit) {
    if (unit.isYearMonth()) {
      return Math.toIntExact(count);
    }
    return count;
  }
}
