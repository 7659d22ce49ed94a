package dev.sluice.sql.cast;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.ScalarText;
import dev.sluice.api.type.BoundedStringType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.sql.plan.CastMode;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Casts from STRING to numbers, BOOLEAN, BINARY, CHAR and VARCHAR. */
final class TextConverters {
  private TextConverters() {}

  static Converter parser(DataType to, CastMode mode) {
    return value -> {
      Object parsed = parse((String) value, to, mode);
      if (parsed == null) {
        throw Converters.malformed(value, to);
      }
      return parsed;
    };
  }

  /** A text as a CHAR or VARCHAR column stores it. Only blanks may be cut off. */
  static String fit(String text, BoundedStringType type) {
    int length = text.codePointCount(0, text.length());
    if (length <= type.length()) {
      boolean pads = type.style() == BoundedStringType.Style.CHAR;
      return pads ? text + " ".repeat(type.length() - length) : text;
    }
    int end = text.offsetByCodePoints(0, type.length());
    if (text.chars().skip(end).anyMatch(c -> c != ' ')) {
      throw Condition.EXCEED_LIMIT_LENGTH.error(
          "A text of %d characters does not fit in %s.", length, type.sql());
    }
    return text.substring(0, end);
  }

  private static @Nullable Object parse(String text, DataType to, CastMode mode) {
    return switch (to.kind()) {
      case BINARY -> text.getBytes(StandardCharsets.UTF_8);
      case BOOLEAN -> ScalarText.parseBoolean(text);
      case FLOAT -> ScalarText.parseFloat(text);
      case DOUBLE -> ScalarText.parseDouble(text);
      case DECIMAL -> parseDecimal(text, (DecimalType) to);
      default -> parseIntegral(text, to, mode);
    };
  }

  private static @Nullable BigDecimal parseDecimal(String text, DecimalType type) {
    BigDecimal number = ScalarText.parseDecimal(text);
    if (number == null) {
      return null;
    }
    if ((long) number.precision() - number.scale() > DecimalType.MAX_PRECISION) {
      throw Condition.NUMERIC_OUT_OF_SUPPORTED_RANGE.error(
          "%s has more digits than any decimal can hold.", text);
    }
    return NumberConverters.fit(number, type);
  }

  private static @Nullable Object parseIntegral(String text, DataType type, CastMode mode) {
    Long number =
        mode == CastMode.LEGACY ? ScalarText.parseLongTruncating(text) : ScalarText.parseLong(text);
    if (number == null
        || number < NumberConverters.minimum(type)
        || number > NumberConverters.maximum(type)) {
      return null;
    }
    return NumberConverters.wrap(number, type);
  }
}
