package dev.sluice.jdbc.client;

import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.Kind;
import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.protocol.StructValue;
import dev.sluice.jdbc.protocol.Values;
import dev.sluice.jdbc.value.LegacyTime;
import dev.sluice.jdbc.value.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns what a caller binds into the values that {@link Values} can send. */
final class ParameterValues {
  private static final Set<Class<?>> SENT_AS_THEY_ARE =
      Set.of(
          Boolean.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          BigDecimal.class,
          String.class,
          LocalDate.class,
          LocalDateTime.class,
          Instant.class,
          Duration.class);

  private ParameterValues() {}

  static @Nullable Object of(@Nullable Object value) throws SQLException {
    return of(value, 0);
  }

  /** The value, converted to a constant of {@link Types}. Nested and other types go as they are. */
  static @Nullable Object as(int sqlType, @Nullable Object given) throws SQLException {
    Object value = of(given);
    if (value == null) {
      return null;
    }
    ValueReader reader = new ValueReader(ZoneId.systemDefault());
    switch (sqlType) {
      case Types.BIT:
      case Types.BOOLEAN:
        return Numbers.toBoolean(value);
      case Types.TINYINT:
        return Numbers.toByte(value);
      case Types.SMALLINT:
        return Numbers.toShort(value);
      case Types.INTEGER:
        return Numbers.toInt(value);
      case Types.BIGINT:
        return Numbers.toLong(value);
      case Types.REAL:
        return Numbers.toFloat(value);
      case Types.FLOAT:
      case Types.DOUBLE:
        return sqlType == Types.FLOAT && value instanceof Float
            ? value
            : Double.valueOf(Numbers.toDouble(value));
      case Types.DECIMAL:
      case Types.NUMERIC:
        return Numbers.toDecimal(value);
      case Types.CHAR:
      case Types.VARCHAR:
      case Types.LONGVARCHAR:
      case Types.NCHAR:
      case Types.NVARCHAR:
      case Types.LONGNVARCHAR:
      case Types.CLOB:
      case Types.NCLOB:
        return reader.toText(value, Column.of("", Kind.NULL));
      case Types.BINARY:
      case Types.VARBINARY:
      case Types.LONGVARBINARY:
      case Types.BLOB:
        return reader.toBytes(value);
      case Types.DATE:
        return reader.toWallClock(value, null).toLocalDate();
      case Types.TIMESTAMP:
      case Types.TIMESTAMP_WITH_TIMEZONE:
        return value instanceof Instant ? value : reader.toWallClock(value, null);
      case Types.TIME:
      case Types.TIME_WITH_TIMEZONE:
        throw SqlErrors.unsupported("the type TIME");
      default:
        return value;
    }
  }

  /** Reads up to {@code length} bytes. */
  static byte @Nullable [] read(@Nullable InputStream in, long length) throws SQLException {
    try {
      return in == null ? null : in.readNBytes(checkLength(length));
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Reads up to {@code length} characters. */
  static @Nullable String read(@Nullable Reader in, long length) throws SQLException {
    if (in == null) {
      return null;
    }
    int limit = checkLength(length);
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[8192];
    try {
      for (int count = 0; count >= 0 && text.length() < limit; ) {
        count = in.read(buffer, 0, Math.min(buffer.length, limit - text.length()));
        text.append(buffer, 0, Math.max(count, 0));
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    return text.toString();
  }

  private static @Nullable Object of(@Nullable Object value, int depth) throws SQLException {
    if (depth >= Values.MAX_DEPTH) {
      throw SqlErrors.invalidArgument(
          "A parameter is nested more than " + Values.MAX_DEPTH + " deep.");
    }
    if (value == null || SENT_AS_THEY_ARE.contains(value.getClass())) {
      return value;
    } else if (value instanceof byte[]) {
      return ((byte[]) value).clone();
    } else if (value instanceof JdbcArray) {
      return ((JdbcArray) value).elements();
    } else if (value instanceof JdbcStruct) {
      return ((JdbcStruct) value).value();
    } else if (value instanceof Array) {
      return of(((Array) value).getArray(), depth);
    } else if (value instanceof Struct) {
      return struct(((Struct) value).getAttributes());
    } else if (value instanceof Collection) {
      return list(((Collection<?>) value).toArray(), depth);
    } else if (value.getClass().isArray()) {
      return list(value, depth);
    } else if (value instanceof Map) {
      Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
        map.put(of(entry.getKey(), depth + 1), of(entry.getValue(), depth + 1));
      }
      return map;
    }
    return ofScalar(value);
  }

  /** The fields are named as Spark's {@code struct()} names them, and are stored by position. */
  static StructValue struct(Object[] attributes) throws SQLException {
    List<String> names =
        IntStream.rangeClosed(1, attributes.length)
            .mapToObj(position -> "col" + position)
            .collect(Collectors.toList());
    return new StructValue(names, list(attributes, 0));
  }

  private static List<@Nullable Object> list(Object array, int depth) throws SQLException {
    List<@Nullable Object> elements = new ArrayList<>();
    for (int index = 0; index < java.lang.reflect.Array.getLength(array); index++) {
      elements.add(of(java.lang.reflect.Array.get(array, index), depth + 1));
    }
    return elements;
  }

  @SuppressWarnings("JavaUtilDate") // JDBC lists it among the classes that setObject takes.
  private static @Nullable Object ofScalar(Object value) throws SQLException {
    if (value instanceof Time || value instanceof LocalTime || value instanceof OffsetTime) {
      throw SqlErrors.unsupported("the type TIME");
    } else if (value instanceof Date) {
      return LegacyTime.toLocalDate((Date) value, TimeZone.getDefault());
    } else if (value instanceof Timestamp) {
      return LegacyTime.toInstant((Timestamp) value, TimeZone.getDefault());
    } else if (value instanceof java.util.Date) {
      return ofScalar(new Timestamp(((java.util.Date) value).getTime()));
    } else if (value instanceof Calendar) {
      Calendar calendar = (Calendar) value;
      return LegacyTime.toInstant(
          new Timestamp(calendar.getTimeInMillis()), calendar.getTimeZone());
    } else if (value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
      return Instant.from((Temporal) value);
    } else if (value instanceof Period && ((Period) value).get(ChronoUnit.DAYS) == 0) {
      return value;
    } else if (value instanceof BigInteger) {
      return new BigDecimal((BigInteger) value);
    } else if (value instanceof CharSequence
        || value instanceof Character
        || value instanceof UUID
        || value instanceof URL) {
      return value.toString();
    } else if (value instanceof Blob) {
      return read(((Blob) value).getBinaryStream(), Long.MAX_VALUE);
    } else if (value instanceof Clob) {
      return read(((Clob) value).getCharacterStream(), Long.MAX_VALUE);
    }
    throw SqlErrors.cannotConvert(value, "a value of SQL");
  }

  private static int checkLength(long length) throws SQLException {
    if (length < 0) {
      throw SqlErrors.invalidArgument("The length of a stream cannot be negative.");
    }
    return (int) Math.min(length, Integer.MAX_VALUE);
  }

  private static SQLException unreadable(IOException cause) {
    return SqlErrors.causedBy(
        SqlErrors.invalidArgument("Cannot read the parameter's stream: " + cause), cause);
  }
}
