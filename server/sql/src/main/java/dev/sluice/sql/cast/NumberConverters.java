package dev.sluice.sql.cast;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.ScalarText;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.plan.CastMode;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Casts among numbers and BOOLEAN. */
public final class NumberConverters {
  private NumberConverters() {}

  /** The smallest value of an integral type. */
  public static long minimum(DataType integral) {
    return -1L << (bits(integral) - 1);
  }

  /** The largest value of an integral type. */
  public static long maximum(DataType integral) {
    return ~minimum(integral);
  }

  /** The width of an integral type. */
  public static int bits(DataType integral) {
    return switch (integral.kind()) {
      case TINYINT -> Byte.SIZE;
      case SMALLINT -> Short.SIZE;
      case INT, YEAR_MONTH_INTERVAL -> Integer.SIZE;
      default -> Long.SIZE;
    };
  }

  /** The low bits of a number, as a value of an integral type. */
  public static Object wrap(long value, DataType integral) {
    return switch (integral.kind()) {
      case TINYINT -> Byte.valueOf((byte) value);
      case SMALLINT -> Short.valueOf((short) value);
      case INT -> Integer.valueOf((int) value);
      default -> Long.valueOf(value);
    };
  }

  /** A number rounded half up to the scale of a type, which it must fit. */
  public static BigDecimal fit(BigDecimal value, DecimalType type) {
    BigDecimal rounded = ScalarText.fit(value, type);
    if (rounded == null) {
      throw Condition.NUMERIC_VALUE_OUT_OF_RANGE.error(
          "%s has too many digits for %s.", value, type.sql());
    }
    return rounded;
  }

  static Converter of(DataType to, CastMode mode) {
    Converter converter = fromNumber(to, mode);
    return value -> converter.apply(value instanceof Boolean flag ? asNumber(flag) : value);
  }

  private static Object asNumber(boolean flag) {
    return flag ? 1 : 0;
  }

  private static Converter fromNumber(DataType to, CastMode mode) {
    return switch (to.kind()) {
      case BOOLEAN -> value -> ((Number) value).doubleValue() != 0;
      case FLOAT -> value -> ((Number) value).floatValue();
      case DOUBLE -> value -> ((Number) value).doubleValue();
      case DECIMAL -> value -> toDecimal((Number) value, (DecimalType) to);
      case BINARY -> value -> toBytes((Number) value);
      default ->
          mode == CastMode.LEGACY
              ? value -> wrapped((Number) value, to)
              : value -> checked((Number) value, to);
    };
  }

  private static boolean isFloatingPoint(Number value) {
    return value instanceof Double || value instanceof Float;
  }

  private static @Nullable BigDecimal toDecimal(Number value, DecimalType type) {
    if (isFloatingPoint(value)) {
      double number = value.doubleValue();
      return Double.isFinite(number) ? fit(BigDecimal.valueOf(number), type) : null;
    }
    return fit(
        value instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(value.longValue()),
        type);
  }

  /** A floating-point number first saturates, to an INT unless the target is wider. */
  private static Object wrapped(Number value, DataType to) {
    return wrap(to == Primitive.BIGINT ? value.longValue() : value.intValue(), to);
  }

  private static Object checked(Number value, DataType to) {
    boolean fitsInLong = true;
    if (isFloatingPoint(value)) {
      fitsInLong = Math.abs(value.doubleValue()) <= 0x1p63;
    } else if (value instanceof BigDecimal decimal) {
      fitsInLong = decimal.toBigInteger().bitLength() < Long.SIZE;
    }
    long whole = value.longValue();
    if (!fitsInLong || whole < minimum(to) || whole > maximum(to)) {
      throw Converters.overflow(value, to);
    }
    return wrap(whole, to);
  }

  private static byte[] toBytes(Number value) {
    int length = Long.BYTES;
    if (value instanceof Byte) {
      length = Byte.BYTES;
    } else if (value instanceof Short) {
      length = Short.BYTES;
    } else if (value instanceof Integer) {
      length = Integer.BYTES;
    }
    byte[] bytes = ByteBuffer.allocate(Long.BYTES).putLong(value.longValue()).array();
    return Arrays.copyOfRange(bytes, Long.BYTES - length, Long.BYTES);
  }
}
