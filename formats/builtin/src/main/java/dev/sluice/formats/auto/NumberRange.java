package dev.sluice.formats.auto;

import dev.sluice.api.internal.text.ScalarText;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.formats.columnar.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;

/** What it takes to hold some numbers, given in their plain spelling, without losing a digit. */
final class NumberRange {
  /** Any number of this many digits survives as a DOUBLE. */
  private static final int DOUBLE_DIGITS = 15;

  private int wholeDigits;
  private int scale;
  private boolean exceedsInt;
  private boolean exceedsLong;
  private boolean exceedsDouble;
  private boolean needsDouble;

  void add(String number) {
    if (number.indexOf('e') >= 0
        || number.indexOf('E') >= 0
        || Character.isLetter(number.charAt(number.length() - 1))) {
      needsDouble = true;
      return;
    }
    int point = number.indexOf('.');
    int whole = (point < 0 ? number.length() : point) - (number.charAt(0) == '-' ? 1 : 0);
    int fraction = point < 0 ? 0 : number.length() - point - 1;
    wholeDigits = Math.max(wholeDigits, whole);
    scale = Math.max(scale, fraction);
    if (point < 0 && whole > Decimals.INT_DIGITS) {
      Long value = ScalarText.parseLong(number);
      exceedsLong |= value == null;
      exceedsInt |= value == null || value != value.intValue();
    }
    exceedsDouble =
        exceedsDouble || (whole + fraction > DOUBLE_DIGITS && !survivesAsDouble(number));
  }

  void merge(NumberRange other) {
    wholeDigits = Math.max(wholeDigits, other.wholeDigits);
    scale = Math.max(scale, other.scale);
    exceedsInt |= other.exceedsInt;
    exceedsLong |= other.exceedsLong;
    exceedsDouble |= other.exceedsDouble;
    needsDouble |= other.needsDouble;
  }

  /** The plainest type that holds them all, which is STRING if no number does. */
  DataType type() {
    boolean isWhole = scale == 0 && !needsDouble;
    if (isWhole && !exceedsLong) {
      return exceedsInt ? Primitive.BIGINT : Primitive.INT;
    }
    if (!isWhole && !exceedsDouble) {
      return Primitive.DOUBLE;
    }
    return needsDouble || wholeDigits + scale > DecimalType.MAX_PRECISION
        ? Primitive.STRING
        : new DecimalType(wholeDigits + scale, scale);
  }

  private static boolean survivesAsDouble(String number) {
    if (number.length() > 2 * DecimalType.MAX_PRECISION) {
      return false;
    }
    BigDecimal written = new BigDecimal(number).stripTrailingZeros();
    double nearest = Double.parseDouble(number);
    return new BigDecimal(nearest).round(new MathContext(written.precision())).compareTo(written)
            == 0
        || BigDecimal.valueOf(nearest).compareTo(written) == 0;
  }
}
