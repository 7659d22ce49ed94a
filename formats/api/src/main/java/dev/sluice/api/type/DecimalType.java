package dev.sluice.api.type;

import dev.sluice.api.error.Condition;

/** An exact number of {@code precision} digits, {@code scale} of them after the point. */
public record DecimalType(int precision, int scale) implements DataType {
  public static final int MAX_PRECISION = 38;

  public DecimalType {
    if (precision > MAX_PRECISION) {
      throw Condition.DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION.error(
          "A decimal has at most %d digits, and %d were asked for.", MAX_PRECISION, precision);
    }
    if (precision < 1 || scale < 0 || scale > precision) {
      throw Condition.UNSUPPORTED_DATATYPE.error(
          "DECIMAL(%d,%d) is not a type: the scale must lie between 0 and the precision.",
          precision, scale);
    }
  }

  /** The type with each parameter cut down to the maximum. */
  public static DecimalType bounded(int precision, int scale) {
    return new DecimalType(Math.min(precision, MAX_PRECISION), Math.min(scale, MAX_PRECISION));
  }

  /** The number of digits before the point. */
  public int integerDigits() {
    return precision - scale;
  }

  @Override
  public TypeKind kind() {
    return TypeKind.DECIMAL;
  }

  @Override
  public String simpleName() {
    return "decimal(" + precision + "," + scale + ")";
  }
}
