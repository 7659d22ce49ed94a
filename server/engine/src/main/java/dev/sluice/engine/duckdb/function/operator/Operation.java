package dev.sluice.engine.duckdb.function.operator;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.DecimalType;
import dev.sluice.engine.duckdb.function.FunctionSettings;
import dev.sluice.sql.function.SqlSettings;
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

  DecimalType resultType(DecimalType left, DecimalType right, SqlSettings settings) {
    int integerDigits =
        switch (this) {
          case ADD, SUBTRACT -> Math.max(left.integerDigits(), right.integerDigits()) + 1;
          case MULTIPLY -> left.integerDigits() + right.integerDigits() + 1;
          case DIVIDE -> left.integerDigits() + right.scale();
          case REMAINDER, POSITIVE_REMAINDER ->
              Math.min(left.integerDigits(), right.integerDigits());
        };
    int scale =
        switch (this) {
          case ADD, SUBTRACT, REMAINDER, POSITIVE_REMAINDER ->
              Math.max(left.scale(), right.scale());
          case MULTIPLY -> left.scale() + right.scale();
          case DIVIDE -> Math.max(MIN_SCALE, left.scale() + right.precision() + 1);
        };
    int room = DecimalType.MAX_PRECISION - integerDigits;
    if (scale <= room) {
      return new DecimalType(integerDigits + scale, scale);
    }
    if (settings.all().get(FunctionSettings.ALLOW_PRECISION_LOSS)) {
      return new DecimalType(DecimalType.MAX_PRECISION, Math.max(room, Math.min(scale, MIN_SCALE)));
    }
    return DecimalType.bounded(
        integerDigits + scale, this == DIVIDE ? sharedScale(integerDigits, scale) : scale);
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

  /** The scale of a quotient whose excess digits are taken from both sides of the point. */
  private static int sharedScale(int integerDigits, int scale) {
    int kept = Math.min(scale, DecimalType.MAX_PRECISION);
    int excess =
        Math.min(integerDigits, DecimalType.MAX_PRECISION) + kept - DecimalType.MAX_PRECISION;
    return excess > 0 ? kept - excess / 2 - 1 : kept;
  }
}
