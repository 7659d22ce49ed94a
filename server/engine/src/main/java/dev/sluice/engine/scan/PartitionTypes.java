package dev.sluice.engine.scan;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.layout.PartitionPaths;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.cast.Converters;
import dev.sluice.sql.plan.CastMode;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gets the types and values of partition columns from the names of their folders, by Spark's rules.
 */
final class PartitionTypes {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,9})?");
  private static final Pattern OTHER_DOUBLE =
      Pattern.compile(NUMBER.pattern() + "[dDfF]|[+-]?(NaN|Infinity)");
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern TIMESTAMP =
      Pattern.compile(DATE.pattern() + " \\d\\d:\\d\\d:\\d\\d(\\.\\d)?");
  private static final int INT_DIGITS = 10;
  private static final int BIGINT_DIGITS = 20;

  private PartitionTypes() {}

  /**
   * @param values as they stand in the folders' names, still escaped
   */
  static DataType infer(Collection<String> values) {
    return values.stream()
        .distinct()
        .map(PartitionTypes::typeOf)
        .reduce(Primitive.NULL, PartitionTypes::widen);
  }

  /**
   * @param texts unescaped, one for each column
   */
  static List<@Nullable Object> values(
      List<@Nullable String> texts, StructType columns, ZoneId zone) {
    List<@Nullable Object> values = new ArrayList<>(texts.size());
    for (String text : texts) {
      Field column = columns.field(values.size());
      values.add(
          text == null || column.type() == Primitive.NULL ? null : value(text, column, zone));
    }
    return values;
  }

  private static @Nullable Object value(String text, Field column, ZoneId zone) {
    try {
      return Converters.of(Primitive.STRING, column.type(), CastMode.ANSI, zone).apply(text);
    } catch (SluiceException e) {
      throw Condition.INVALID_PARTITION_VALUE
          .error(
              "The folder %s does not fit the type of its column, %s. Rename the folder, or declare"
                  + " another type.",
              PartitionPaths.folderName(column.name(), text), column.type().sql())
          .causedBy(e);
    }
  }

  private static DataType typeOf(String escaped) {
    if (escaped.equals(PartitionPaths.NULL_VALUE)) {
      return Primitive.NULL;
    }
    if (NUMBER.matcher(escaped).matches()) {
      return numberType(escaped);
    }
    if (OTHER_DOUBLE.matcher(escaped).matches()) {
      return Primitive.DOUBLE;
    }
    String text = PartitionPaths.unescape(escaped);
    if (DATE.matcher(escaped).matches() && isValid(text + "T00:00")) {
      return Primitive.DATE;
    }
    return TIMESTAMP.matcher(text).matches() && isValid(text.replace(' ', 'T'))
        ? Primitive.TIMESTAMP
        : Primitive.STRING;
  }

  private static DataType numberType(String text) {
    BigDecimal number = new BigDecimal(text);
    int bits =
        WHOLE.matcher(text).matches() ? number.toBigInteger().bitLength() : Integer.MAX_VALUE;
    if (bits < Long.SIZE) {
      return bits < Integer.SIZE ? Primitive.INT : Primitive.BIGINT;
    }
    long digits = (long) number.precision() - number.scale();
    return number.scale() <= 0 && digits <= DecimalType.MAX_PRECISION
        ? new DecimalType((int) digits, 0)
        : Primitive.DOUBLE;
  }

  private static boolean isValid(String isoDateTime) {
    try {
      DateTimeFormatter.ISO_LOCAL_DATE_TIME.parse(isoDateTime);
      return true;
    } catch (DateTimeParseException e) {
      return false;
    }
  }

  private static DataType widen(DataType left, DataType right) {
    if (left.equals(right) || right == Primitive.NULL) {
      return left;
    }
    if (left == Primitive.NULL) {
      return right;
    }
    if (left.isDatetime() && right.isDatetime()) {
      return Primitive.TIMESTAMP;
    }
    if (!left.isNumeric() || !right.isNumeric()) {
      return Primitive.STRING;
    }
    if (left == Primitive.DOUBLE || right == Primitive.DOUBLE) {
      // A DOUBLE would lose digits of any other number.
      return left == Primitive.INT || right == Primitive.INT ? Primitive.DOUBLE : Primitive.STRING;
    }
    return left.isIntegral() && right.isIntegral()
        ? Primitive.BIGINT
        : new DecimalType(Math.max(digits(left), digits(right)), 0);
  }

  private static int digits(DataType whole) {
    if (whole instanceof DecimalType decimal) {
      return decimal.precision();
    }
    return whole == Primitive.INT ? INT_DIGITS : BIGINT_DIGITS;
  }
}
