package dev.sluice.sql.cast;

import dev.sluice.api.internal.text.DatetimeText;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.plan.CastMode;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.concurrent.TimeUnit;

/** Casts to and from dates and timestamps, but not those to STRING. */
final class DatetimeConverters {
  private DatetimeConverters() {}

  static Converter of(DataType from, DataType to, CastMode mode, ZoneId zone) {
    Converter converter = unchecked(from, to, mode, zone);
    return value -> {
      try {
        return converter.apply(value);
      } catch (ArithmeticException e) {
        throw Converters.overflow(ValueText.cast(value, from, zone), to).causedBy(e);
      }
    };
  }

  private static Converter unchecked(DataType from, DataType to, CastMode mode, ZoneId zone) {
    if (from == Primitive.STRING) {
      return value -> parse((String) value, to, zone);
    }
    if (from.isDatetime() && to.isDatetime()) {
      return between(from, to, zone);
    }
    if (from == Primitive.DATE) {
      // Only allowed with ANSI mode off.
      return value -> null;
    }
    return from.isTimestamp() ? toSeconds(to, mode) : value -> fromSeconds(value, mode);
  }

  private static Object parse(String text, DataType to, ZoneId zone) {
    Object parsed;
    if (to == Primitive.DATE) {
      parsed = DatetimeText.parseDate(text);
    } else {
      parsed =
          to == Primitive.TIMESTAMP
              ? DatetimeText.parseTimestamp(text, zone)
              : DatetimeText.parseTimestampNtz(text);
    }
    if (parsed == null) {
      throw Converters.malformed(text, to);
    }
    return parsed;
  }

  private static Converter between(DataType from, DataType to, ZoneId sessionZone) {
    ZoneId zone =
        from == Primitive.TIMESTAMP || to == Primitive.TIMESTAMP ? sessionZone : ZoneOffset.UTC;
    if (from == Primitive.DATE) {
      return value -> Epoch.startOfDay((Integer) value, zone);
    }
    if (to == Primitive.DATE) {
      return value -> Epoch.dayOf((Long) value, zone);
    }
    return to == Primitive.TIMESTAMP
        ? value -> Epoch.micros(Epoch.dateTime((Long) value), zone)
        : value -> Epoch.micros(Epoch.dateTime((Long) value, zone));
  }

  private static Converter toSeconds(DataType to, CastMode mode) {
    if (!to.isIntegral()) {
      Converter number = NumberConverters.of(to, mode);
      return value -> number.apply((Long) value / (double) Epoch.MICROS_PER_SECOND);
    }
    return value -> {
      long seconds = Math.floorDiv((Long) value, Epoch.MICROS_PER_SECOND);
      if (seconds >= NumberConverters.minimum(to) && seconds <= NumberConverters.maximum(to)) {
        return NumberConverters.wrap(seconds, to);
      }
      if (mode == CastMode.LEGACY) {
        return null;
      }
      throw new ArithmeticException();
    };
  }

  private static Long fromSeconds(Object value, CastMode mode) {
    if (value instanceof Boolean flag) {
      return flag ? 1L : 0L;
    }
    if (value instanceof BigDecimal seconds) {
      return seconds.movePointRight(6).longValue();
    }
    if (!(value instanceof Double || value instanceof Float)) {
      return TimeUnit.SECONDS.toMicros(((Number) value).longValue());
    }
    double seconds = ((Number) value).doubleValue();
    if (!Double.isFinite(seconds)) {
      throw Converters.malformed(value, Primitive.TIMESTAMP);
    }
    double micros = seconds * Epoch.MICROS_PER_SECOND;
    if (mode != CastMode.LEGACY && Math.abs(micros) > 0x1p63) {
      throw new ArithmeticException();
    }
    return (long) micros;
  }
}
