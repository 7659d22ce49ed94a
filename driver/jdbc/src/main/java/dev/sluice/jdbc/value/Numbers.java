package dev.sluice.jdbc.value;

import dev.sluice.jdbc.protocol.SqlErrors;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;

/** Values as numbers and booleans. A fraction may be cut off, but a number never wraps round. */
public final class Numbers {
  /** Past this exponent, text such as 1e999999999 would take minutes to turn into digits. */
  private static final int MAX_SCALE = 1000;

  private Numbers() {}

  public static boolean toBoolean(Object value) throws SQLException {
    if (value instanceof Boolean) {
      return (Boolean) value;
    }
    if (value instanceof String) {
      String word = ((String) value).strip().toLowerCase(Locale.ROOT);
      if (List.of("true", "t", "yes", "y").contains(word)) {
        return true;
      }
      if (List.of("false", "f", "no", "n").contains(word)) {
        return false;
      }
    }
    return toDouble(value) != 0;
  }

  public static byte toByte(Object value) throws SQLException {
    return (byte) within(value, Byte.MIN_VALUE, Byte.MAX_VALUE, "a byte");
  }

  public static short toShort(Object value) throws SQLException {
    return (short) within(value, Short.MIN_VALUE, Short.MAX_VALUE, "a short");
  }

  public static int toInt(Object value) throws SQLException {
    return (int) within(value, Integer.MIN_VALUE, Integer.MAX_VALUE, "an int");
  }

  public static long toLong(Object value) throws SQLException {
    return within(value, Long.MIN_VALUE, Long.MAX_VALUE, "a long");
  }

  public static float toFloat(Object value) throws SQLException {
    double wide = toDouble(value);
    if (Double.isFinite(wide) && Float.isInfinite((float) wide)) {
      throw outOfRange(value, "a float");
    }
    return (float) wide;
  }

  public static double toDouble(Object value) throws SQLException {
    if (value instanceof Number) {
      return ((Number) value).doubleValue();
    }
    if (value.equals("NaN") || value.equals("Infinity") || value.equals("-Infinity")) {
      return Double.parseDouble((String) value);
    }
    double number = toDecimal(value).doubleValue();
    if (Double.isInfinite(number)) {
      throw outOfRange(value, "a double");
    }
    return number;
  }

  public static BigDecimal toDecimal(Object value) throws SQLException {
    if (value instanceof BigDecimal) {
      return (BigDecimal) value;
    }
    if (value instanceof Boolean) {
      return (Boolean) value ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    if (!(value instanceof Number || value instanceof String)) {
      throw SqlErrors.cannotConvert(value, "a number");
    }
    BigDecimal number;
    try {
      number = new BigDecimal(value.toString().strip());
    } catch (NumberFormatException e) {
      throw SqlErrors.causedBy(SqlErrors.cannotConvert(value, "an exact number"), e);
    }
    if (Math.abs((long) number.scale()) > MAX_SCALE) {
      throw outOfRange(value, "a decimal");
    }
    return number;
  }

  /** The text of a large floating-point number lacks its last digits, so that is not used. */
  public static BigInteger toWhole(Object value) throws SQLException {
    boolean isFloatingPoint = value instanceof Double || value instanceof Float;
    return isFloatingPoint && Double.isFinite(toDouble(value))
        ? new BigDecimal(toDouble(value)).toBigInteger()
        : toDecimal(value).toBigInteger();
  }

  private static long within(Object value, long min, long max, String target) throws SQLException {
    long number;
    if (value instanceof Integer
        || value instanceof Long
        || value instanceof Short
        || value instanceof Byte) {
      number = ((Number) value).longValue();
    } else {
      BigInteger whole = toWhole(value);
      if (whole.bitLength() >= Long.SIZE) {
        throw outOfRange(value, target);
      }
      number = whole.longValue();
    }
    if (number < min || number > max) {
      throw outOfRange(value, target);
    }
    return number;
  }

  private static SQLException outOfRange(Object value, String target) {
    return SqlErrors.of(
        "NUMERIC_VALUE_OUT_OF_RANGE", "22003", value + " does not fit in " + target + ".");
  }
}
