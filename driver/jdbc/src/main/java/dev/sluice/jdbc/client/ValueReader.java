package dev.sluice.jdbc.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.protocol.StructValue;
import dev.sluice.jdbc.value.LegacyTime;
import dev.sluice.jdbc.value.Numbers;
import dev.sluice.jdbc.value.ValueText;
import java.math.BigInteger;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Calendar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import org.jspecify.annotations.Nullable;

/**
 * Gives a value as the class that a getter asks for. A TIMESTAMP is an instant, whose wall clock is
 * the session's. A TIMESTAMP_NTZ or a DATE is a wall clock, which becomes a {@code java.sql} object
 * in the caller's calendar, or else in this JVM's zone.
 */
final class ValueReader {
  private final ZoneId sessionZone;
  private final TimeZone localZone = TimeZone.getDefault();

  ValueReader(ZoneId sessionZone) {
    this.sessionZone = sessionZone;
  }

  ZoneId sessionZone() {
    return sessionZone;
  }

  String toText(Object value, Column type) {
    return ValueText.of(value, type, sessionZone);
  }

  byte[] toBytes(Object value) throws SQLException {
    if (value instanceof byte[]) {
      return (byte[]) value;
    }
    if (value instanceof String) {
      return ((String) value).getBytes(UTF_8);
    }
    throw SqlErrors.cannotConvert(value, "bytes");
  }

  Date toDate(Object value, @Nullable Calendar calendar) throws SQLException {
    return LegacyTime.toDate(toWallClock(value, calendar).toLocalDate(), zoneOf(calendar));
  }

  Time toTime(Object value, @Nullable Calendar calendar) throws SQLException {
    return LegacyTime.toTime(toTimeOfDay(value, calendar), zoneOf(calendar));
  }

  Timestamp toTimestamp(Object value, @Nullable Calendar calendar) throws SQLException {
    return value instanceof Instant
        ? LegacyTime.toTimestamp((Instant) value, zoneOf(calendar))
        : LegacyTime.toTimestamp(toWallClock(value, calendar), zoneOf(calendar));
  }

  LocalDateTime toWallClock(Object value, @Nullable Calendar calendar) throws SQLException {
    if (value instanceof LocalDate) {
      return ((LocalDate) value).atStartOfDay();
    }
    if (value instanceof LocalDateTime) {
      return (LocalDateTime) value;
    }
    if (value instanceof Instant) {
      return LocalDateTime.ofInstant(
          (Instant) value, calendar == null ? sessionZone : calendar.getTimeZone().toZoneId());
    }
    if (!(value instanceof String)) {
      throw SqlErrors.cannotConvert(value, "a date or a time");
    }
    String text = ((String) value).strip().replace(' ', 'T');
    try {
      return text.contains("T") ? LocalDateTime.parse(text) : LocalDate.parse(text).atStartOfDay();
    } catch (DateTimeParseException e) {
      throw SqlErrors.causedBy(SqlErrors.cannotConvert(value, "a date or a time"), e);
    }
  }

  /** The value as {@code getObject} gives it. */
  @Nullable Object toObject(@Nullable Object value, Column type) {
    if (value == null || value instanceof Number || value instanceof String) {
      return value;
    } else if (value instanceof LocalDate) {
      return LegacyTime.toDate((LocalDate) value, localZone);
    } else if (value instanceof Instant) {
      return LegacyTime.toTimestamp((Instant) value, localZone);
    } else if (value instanceof LocalDateTime) {
      return LegacyTime.toTimestamp((LocalDateTime) value, localZone);
    } else if (value instanceof List) {
      return new JdbcArray((List<?>) value, type, this);
    } else if (value instanceof StructValue) {
      return new JdbcStruct((StructValue) value, type, this);
    } else if (value instanceof Map) {
      Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
      ((Map<?, ?>) value)
          .forEach(
              (key, entry) -> map.put(toObject(key, type.part(0)), toObject(entry, type.part(1))));
      return map;
    }
    return value;
  }

  <T> T to(Class<T> target, Object value, Column type) throws SQLException {
    Object converted = toObject(value, type);
    if (!target.isInstance(converted)) {
      converted =
          Number.class.isAssignableFrom(target)
              ? toNumber(target, value)
              : Temporal.class.isAssignableFrom(target)
                  ? toTemporal(target, value)
                  : toOther(target, value, type);
    }
    if (!target.isInstance(converted)) {
      throw SqlErrors.cannotConvert(value, "a " + target.getName());
    }
    return target.cast(converted);
  }

  private static Number toNumber(Class<?> target, Object value) throws SQLException {
    if (target == Byte.class) {
      return Numbers.toByte(value);
    } else if (target == Short.class) {
      return Numbers.toShort(value);
    } else if (target == Integer.class) {
      return Numbers.toInt(value);
    } else if (target == Long.class) {
      return Numbers.toLong(value);
    } else if (target == Float.class) {
      return Numbers.toFloat(value);
    } else if (target == Double.class) {
      return Numbers.toDouble(value);
    }
    return target == BigInteger.class ? Numbers.toWhole(value) : Numbers.toDecimal(value);
  }

  private Temporal toTemporal(Class<?> target, Object value) throws SQLException {
    if (target == LocalTime.class) {
      return toTimeOfDay(value, null);
    } else if (target == LocalDate.class) {
      return toWallClock(value, null).toLocalDate();
    } else if (target == LocalDateTime.class) {
      return toWallClock(value, null);
    }
    ZonedDateTime zoned =
        value instanceof Instant
            ? ((Instant) value).atZone(sessionZone)
            : toWallClock(value, null).atZone(sessionZone);
    if (target == Instant.class) {
      return zoned.toInstant();
    }
    return target == OffsetDateTime.class ? zoned.toOffsetDateTime() : zoned;
  }

  private @Nullable Object toOther(Class<?> target, Object value, Column type) throws SQLException {
    if (target == String.class) {
      return toText(value, type);
    } else if (target == Boolean.class) {
      return Numbers.toBoolean(value);
    } else if (target == byte[].class) {
      return toBytes(value);
    } else if (target == Date.class) {
      return toDate(value, null);
    } else if (target == Time.class) {
      return toTime(value, null);
    } else if (target == Timestamp.class || target == java.util.Date.class) {
      return toTimestamp(value, null);
    } else if (target == Calendar.class) {
      return new Calendar.Builder().setInstant(toTimestamp(value, null)).build();
    } else if (target == Blob.class) {
      return new SerialBlob(toBytes(value));
    } else if (target == Clob.class) {
      return new SerialClob(toText(value, type).toCharArray());
    } else if (value instanceof List) {
      Object[] elements = new JdbcArray((List<?>) value, type, this).getArray();
      return target == List.class ? Arrays.asList(elements) : elements;
    }
    return null;
  }

  private LocalTime toTimeOfDay(Object value, @Nullable Calendar calendar) throws SQLException {
    boolean isBareTime = value instanceof String && ((String) value).indexOf('-') < 0;
    return toWallClock(isBareTime ? LocalDate.EPOCH + " " + value : value, calendar).toLocalTime();
  }

  private TimeZone zoneOf(@Nullable Calendar calendar) {
    return calendar == null ? localZone : calendar.getTimeZone();
  }
}
