package dev.sluice.formats.textual;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.BOOLEAN;
import static dev.sluice.api.type.Primitive.DATE;
import static dev.sluice.api.type.Primitive.DOUBLE;
import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.api.type.Primitive.NULL;
import static dev.sluice.api.type.Primitive.STRING;
import static dev.sluice.api.type.Primitive.TIMESTAMP;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import java.math.BigDecimal;

/** How Spark's inference widens the type of a column as it meets more values. */
public final class TypeLadder {
  private static final DecimalType INT_DECIMAL = new DecimalType(10, 0);
  private static final DecimalType BIGINT_DECIMAL = new DecimalType(20, 0);

  private TypeLadder() {}

  /** The narrowest type for the values of two scalar types, which is STRING at worst. */
  public static DataType widen(DataType left, DataType right) {
    if (left.equals(right) || right == NULL) {
      return left;
    }
    if (left == NULL) {
      return right;
    }
    if (left.isDatetime() && right.isDatetime()) {
      return left == TIMESTAMP || right == TIMESTAMP ? TIMESTAMP : Primitive.TIMESTAMP_NTZ;
    }
    if (!left.isNumeric() || !right.isNumeric()) {
      return STRING;
    }
    if (left == DOUBLE || right == DOUBLE) {
      return DOUBLE;
    }
    if (left.isIntegral() && right.isIntegral()) {
      return BIGINT;
    }
    int scale = Math.max(asDecimal(left).scale(), asDecimal(right).scale());
    int precision =
        scale + Math.max(asDecimal(left).integerDigits(), asDecimal(right).integerDigits());
    return precision > DecimalType.MAX_PRECISION ? DOUBLE : new DecimalType(precision, scale);
  }

  /** The DECIMAL that holds a number as it is written, or DOUBLE if none does. */
  public static DataType decimalOf(BigDecimal number) {
    int precision = Math.max(number.precision(), number.scale());
    return precision > DecimalType.MAX_PRECISION || number.scale() < 0
        ? DOUBLE
        : new DecimalType(precision, number.scale());
  }

  /** The type of a text that is no number. */
  public static DataType ofWords(String text, TextValues values, boolean prefersDate) {
    if (prefersDate && values.isDate(text)) {
      return DATE;
    }
    return values.timestampType(text).orElse(TextValues.isBoolean(text) ? BOOLEAN : STRING);
  }

  /** The type of a value where a column of dates may also hold timestamps. */
  public static DataType widen(DataType left, DataType right, TextValues values) {
    boolean mixesDates =
        (left == DATE && right.isTimestamp()) || (left.isTimestamp() && right == DATE);
    // With a stated pattern, the dates could not be read as timestamps.
    return mixesDates && (values.isCustom(DATE) || values.isCustom(TIMESTAMP))
        ? STRING
        : widen(left, right);
  }

  private static DecimalType asDecimal(DataType type) {
    if (type instanceof DecimalType decimal) {
      return decimal;
    }
    return type == INT ? INT_DECIMAL : BIGINT_DECIMAL;
  }
}
