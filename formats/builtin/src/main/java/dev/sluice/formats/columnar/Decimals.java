package dev.sluice.formats.columnar;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.DecimalType;
import java.math.BigInteger;

/** How decimals fit into binary fields. */
public final class Decimals {
  /** The most digits that always fit into 32 bits. */
  public static final int INT_DIGITS = 9;

  /** The most digits that always fit into 64 bits. */
  public static final int LONG_DIGITS = 18;

  private Decimals() {}

  /** The type of a column that a file or database declares. */
  public static DecimalType type(String column, int precision, int scale) {
    if (precision > DecimalType.MAX_PRECISION) {
      throw Condition.DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION.error(
          "The column %s has %d digits, and a decimal has at most %d. State a schema without it.",
          Names.quote(column), precision, DecimalType.MAX_PRECISION);
    }
    return new DecimalType(precision, scale);
  }

  /** The fewest bytes of two's complement that hold every value of a type. */
  public static int bytesFor(DecimalType type) {
    return BigInteger.TEN.pow(type.precision()).bitLength() / Byte.SIZE + 1;
  }

  /** Whether every value of one type is a value of the other. */
  public static boolean widens(DecimalType from, DecimalType to) {
    return to.scale() >= from.scale() && to.integerDigits() >= from.integerDigits();
  }
}
