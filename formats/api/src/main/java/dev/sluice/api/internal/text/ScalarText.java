package dev.sluice.api.internal.text;

import dev.sluice.api.type.DecimalType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Parses numbers and booleans as CAST does. Each parser gives null for text that it rejects. */
public final class ScalarText {
  private static final char DELETE = 0x7f;

  private ScalarText() {}

  /** The text without the blanks and ASCII control characters at its ends, which CAST ignores. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isPadding(text.charAt(start))) {
      start++;
    }
    while (end > start && isPadding(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  public static @Nullable Boolean parseBoolean(String text) {
    return switch (trim(text).toLowerCase(Locale.ROOT)) {
      case "t", "true", "y", "yes", "1" -> Boolean.TRUE;
      case "f", "false", "n", "no", "0" -> Boolean.FALSE;
      default -> null;
    };
  }

  /** A whole number without a point, as in ANSI mode. The caller checks a narrower range. */
  public static @Nullable Long parseLong(String text) {
    String number = trim(text);
    TextCursor cursor = new TextCursor(number);
    cursor.takeMinus();
    int digits = cursor.digitsAhead();
    return digits > 0 && digits == cursor.rest().length() ? withinRange(number) : null;
  }

  /** A whole number whose fraction, if it has one, is dropped, as with ANSI mode off. */
  public static @Nullable Long parseLongTruncating(String text) {
    String number = trim(text);
    int point = number.indexOf('.');
    if (point < 0) {
      return parseLong(number);
    }
    TextCursor fraction = new TextCursor(number.substring(point + 1));
    fraction.millionths();
    String whole = number.substring(0, point);
    if (!fraction.atEnd() || !whole.equals(trim(whole))) {
      return null;
    }
    boolean noDigits = whole.isEmpty() || whole.equals("+") || whole.equals("-");
    return parseLong(noDigits ? "0" : whole);
  }

  public static @Nullable Double parseDouble(String text) {
    try {
      return Double.valueOf(text);
    } catch (NumberFormatException e) {
      return nonFinite(text);
    }
  }

  public static @Nullable Float parseFloat(String text) {
    try {
      return Float.valueOf(text);
    } catch (NumberFormatException e) {
      Double value = nonFinite(text);
      return value == null ? null : Float.valueOf(value.floatValue());
    }
  }

  /** The number at the scale in which it is written. See {@link #fit}. */
  public static @Nullable BigDecimal parseDecimal(String text) {
    try {
      return new BigDecimal(text.trim());
    } catch (NumberFormatException e) {
      return null;
    }
  }

  /** The number rounded half up to the scale of a type, or null if it is too large for the type. */
  public static @Nullable BigDecimal fit(BigDecimal value, DecimalType type) {
    // Rounding 1e999999999 or 1e-999999999 would build a number of that many digits.
    long integerDigits = (long) value.precision() - value.scale();
    if (value.signum() == 0 || integerDigits < -type.scale()) {
      return BigDecimal.valueOf(0, type.scale());
    }
    if (integerDigits > type.integerDigits()) {
      return null;
    }
    BigDecimal rounded = value.setScale(type.scale(), RoundingMode.HALF_UP);
    return rounded.precision() > type.precision() ? null : rounded;
  }

  private static @Nullable Long withinRange(String number) {
    try {
      return Long.valueOf(number);
    } catch (NumberFormatException e) {
      return null;
    }
  }

  private static @Nullable Double nonFinite(String text) {
    return switch (text.trim().toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.valueOf(Double.POSITIVE_INFINITY);
      case "-inf", "-infinity" -> Double.valueOf(Double.NEGATIVE_INFINITY);
      case "nan" -> Double.valueOf(Double.NaN);
      default -> null;
    };
  }

  private static boolean isPadding(char character) {
    return character <= ' ' || character == DELETE;
  }
}
