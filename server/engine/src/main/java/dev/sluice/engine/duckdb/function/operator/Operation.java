package dev.sluice.engine.duckdb.function.operator;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.DecimalType;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** An arithmetic operation, and what it does to decimals. */
enum Operation {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/"),
  REMAINDER("%"),
  POSITIVE_REMAINDER("%");

  /** A result that has too many digits keeps at least this many after the point. */
  private static final int MIN_SCALE = 6;

  private final String symbol;

  Operation(String symbol) {
    this.symbol = symbol;
  }

  String symbol() {
    return symbol;
  }

  boolean divides() {
    return this == DIVIDE || this == REMAINDER || this == POSITIVE_REMAINDER;
  }

  SluiceException zeroDivisor() {
    return this == DIVIDE
        ? Condition.DIVIDE_BY_ZERO.error("The divisor is zero. Use try_divide to get NULL instead.")
        : Condition.REMAINDER_BY_ZERO.error(
            "The divisor is zero. Use try_mod to get NULL instead.");
  }

  DecimalType resultType(DecimalType left, DecimalType right) {
    int scale = Math.max(left.scale(), right.scale());
    return switch (this) {
      case ADD, SUBTRACT -> limit(Math.max(left.integerDigits(), right.integerDigits()) + 1, scale);
      case MULTIPLY ->
          limit(left.integerDigits() + right.integerDigits() + 1, left.scale() + right.scale());
      case DIVIDE ->
          limit(
              left.integerDigits() + right.scale(),
              Math.max(MIN_SCALE, left.scale() + right.precision() + 1));
      case REMAINDER, POSITIVE_REMAINDER ->
          limit(Math.min(left.integerDigits(), right.integerDigits()), scale);
    };
  }

  /** The exact result, except that a quotient is rounded to the scale. */
  BigDecimal apply(BigDecimal left, BigDecimal right, int scale) {
    if (divides() && right.signum() == 0) {
      throw zeroDivisor();
    }
    return switch (this) {
      case ADD -> left.add(right);
      case SUBTRACT -> left.subtract(right);
      case MULTIPLY -> left.multiply(right);
      case DIVIDE -> left.divide(right, scale, RoundingMode.HALF_UP);
      case REMAINDER -> left.remainder(right);
      case POSITIVE_REMAINDER -> {
        BigDecimal rest = left.remainder(right);
        yield rest.signum() < 0 ? rest.add(right).remainder(right) : rest;
      }
    };
  }

  private static DecimalType limit(int integerDigits, int scale) {
    if (integerDigits + scale <= DecimalType.MAX_PRECISION) {
      return new DecimalType(integerDigits + scale, scale);
    }
    return new DecimalType(
        DecimalType.MAX_PRECISION,
        Math.max(DecimalType.MAX_PRECISION - integerDigits, Math.min(scale, MIN_SCALE)));
  }
}
