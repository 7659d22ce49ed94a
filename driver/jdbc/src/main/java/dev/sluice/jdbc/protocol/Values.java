package dev.sluice.jdbc.protocol;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parameters on the wire: each is its {@link Kind} and its value. The values are null, the boxed
 * primitives, {@code BigDecimal}, {@code String}, {@code byte[]}, {@code LocalDate}, {@code
 * Instant}, {@code LocalDateTime}, {@code Period} (of months), {@code Duration}, {@code List},
 * {@code Map} and {@link StructValue}.
 */
public final class Values {
  /** The deepest nesting of arrays, maps and structs in a parameter. */
  public static final int MAX_DEPTH = 100;

  private Values() {}

  public static void writeAll(Collection<? extends @Nullable Object> values, WireWriter out) {
    out.writeInt(values.size());
    for (Object value : values) {
      write(value, out);
    }
  }

  public static List<@Nullable Object> readAll(WireReader in) {
    try {
      return readAll(in, 0);
    } catch (ArithmeticException | DateTimeException | NumberFormatException e) {
      throw new MalformedMessageException("a value lies outside the range of its type");
    }
  }

  private static List<@Nullable Object> readAll(WireReader in, int depth) {
    if (depth > MAX_DEPTH) {
      throw new MalformedMessageException("a value is nested too deeply");
    }
    List<@Nullable Object> values = new ArrayList<>();
    for (int left = in.readCount(); left > 0; left--) {
      values.add(read(in, depth + 1));
    }
    return values;
  }

  private static void write(@Nullable Object value, WireWriter out) {
    if (value == null) {
      out.writeEnum(Kind.NULL);
    } else if (value instanceof Number) {
      writeNumber((Number) value, out);
    } else if (value instanceof Boolean) {
      out.writeEnum(Kind.BOOLEAN).writeBoolean((Boolean) value);
    } else if (value instanceof String) {
      out.writeEnum(Kind.STRING).writeString((String) value);
    } else if (value instanceof byte[]) {
      out.writeEnum(Kind.BINARY).writeBytes((byte[]) value);
    } else if (value instanceof LocalDate) {
      out.writeEnum(Kind.DATE).writeLong(((LocalDate) value).toEpochDay());
    } else if (value instanceof Instant) {
      writeInstant((Instant) value, out.writeEnum(Kind.TIMESTAMP));
    } else if (value instanceof LocalDateTime) {
      writeInstant(
          ((LocalDateTime) value).toInstant(ZoneOffset.UTC), out.writeEnum(Kind.TIMESTAMP_NTZ));
    } else if (value instanceof Period) {
      out.writeEnum(Kind.YEAR_MONTH_INTERVAL).writeLong(((Period) value).toTotalMonths());
    } else if (value instanceof Duration) {
      Duration duration = (Duration) value;
      out.writeEnum(Kind.DAY_TIME_INTERVAL)
          .writeLong(duration.getSeconds())
          .writeInt(duration.getNano());
    } else if (value instanceof List) {
      writeAll((List<?>) value, out.writeEnum(Kind.ARRAY));
    } else if (value instanceof Map) {
      writeAll(((Map<?, ?>) value).keySet(), out.writeEnum(Kind.MAP));
      writeAll(((Map<?, ?>) value).values(), out);
    } else {
      StructValue struct = (StructValue) value;
      writeAll(struct.values(), out.writeEnum(Kind.STRUCT).writeStrings(struct.names()));
    }
  }

  private static void writeNumber(Number value, WireWriter out) {
    if (value instanceof Byte) {
      out.writeEnum(Kind.TINYINT).writeByte(value.intValue());
    } else if (value instanceof Short) {
      out.writeEnum(Kind.SMALLINT).writeInt(value.intValue());
    } else if (value instanceof Integer) {
      out.writeEnum(Kind.INT).writeInt(value.intValue());
    } else if (value instanceof Long) {
      out.writeEnum(Kind.BIGINT).writeLong(value.longValue());
    } else if (value instanceof BigDecimal) {
      BigDecimal decimal = (BigDecimal) value;
      out.writeEnum(Kind.DECIMAL)
          .writeBytes(decimal.unscaledValue().toByteArray())
          .writeInt(decimal.scale());
    } else {
      out.writeEnum(value instanceof Float ? Kind.FLOAT : Kind.DOUBLE)
          .writeDouble(value.doubleValue());
    }
  }

  private static void writeInstant(Instant instant, WireWriter out) {
    out.writeLong(instant.getEpochSecond()).writeInt(instant.getNano());
  }

  private static @Nullable Object read(WireReader in, int depth) {
    Kind kind = in.readEnum(Kind.class);
    switch (kind) {
      case NULL:
        return null;
      case BOOLEAN:
        return in.readBoolean();
      case TINYINT:
        return in.readByte();
      case SMALLINT:
        return (short) in.readInt();
      case INT:
        return in.readInt();
      case BIGINT:
        return in.readLong();
      case FLOAT:
        return (float) in.readDouble();
      case DOUBLE:
        return in.readDouble();
      case DECIMAL:
        return new BigDecimal(new BigInteger(in.readBytes()), in.readInt());
      case STRING:
        return in.readString();
      case BINARY:
        return in.readBytes();
      case DATE:
        return LocalDate.ofEpochDay(in.readLong());
      case TIMESTAMP:
        return Instant.ofEpochSecond(in.readLong(), in.readInt());
      case TIMESTAMP_NTZ:
        return LocalDateTime.ofEpochSecond(in.readLong(), in.readInt(), ZoneOffset.UTC);
      case YEAR_MONTH_INTERVAL:
        return Period.ofMonths(Math.toIntExact(in.readLong()));
      case DAY_TIME_INTERVAL:
        return Duration.ofSeconds(in.readLong(), in.readInt());
      case ARRAY:
        return readAll(in, depth);
      case MAP:
        return toMap(readAll(in, depth), readAll(in, depth));
      case STRUCT:
        return new StructValue(in.readList(WireReader::readString), readAll(in, depth));
      case CALENDAR_INTERVAL:
        break;
    }
    throw new MalformedMessageException(kind + " is no type of a parameter");
  }

  private static Map<@Nullable Object, @Nullable Object> toMap(
      List<@Nullable Object> keys, List<@Nullable Object> values) {
    if (keys.size() != values.size()) {
      throw new MalformedMessageException("a map has more or fewer values than keys");
    }
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (int index = 0; index < keys.size(); index++) {
      map.put(keys.get(index), values.get(index));
    }
    return map;
  }
}
