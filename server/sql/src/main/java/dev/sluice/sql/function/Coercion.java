package dev.sluice.sql.function;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.YearMonthIntervalType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Spark's rules for the type in which values of different types meet. */
public enum Coercion {
  ANSI,
  LEGACY;

  /** The widest of several types: that of a CASE, an array or a UNION. */
  public Optional<DataType> common(List<DataType> types) {
    Stream<DataType> ordered = types.stream();
    if (this == LEGACY) {
      // Types that have nothing in common may each go to a string, so strings must come first.
      ordered = ordered.sorted(Comparator.comparing(type -> !isTextOrArrayOfText(type)));
    }
    Optional<DataType> common = Optional.of(Primitive.NULL);
    for (DataType type : ordered.toList()) {
      common = common.flatMap(soFar -> common(soFar, type));
    }
    return common;
  }

  public Optional<DataType> common(DataType left, DataType right) {
    return merge(left, right, (a, b) -> scalarCommon(a, b).or(() -> textCommon(a, b)));
  }

  /** Like {@link #common}, but a string never meets another type. */
  public Optional<DataType> commonWithoutText(DataType left, DataType right) {
    return merge(left, right, this::scalarCommon);
  }

  /** The type in which {@code =} and {@code <} compare two values. */
  public Optional<DataType> comparison(DataType left, DataType right) {
    if (left.isNested() || right.isNested()) {
      return CastRules.differOnlyInNames(left, right)
          ? Optional.of(left)
          : merge(left, right, this::losslessCommon);
    }
    if (this == LEGACY && !left.equals(right)) {
      DataType other = left == Primitive.STRING ? right : left;
      boolean besideText = left == Primitive.STRING || right == Primitive.STRING;
      if (besideText && other != Primitive.NULL) {
        return Optional.of(other instanceof DecimalType ? Primitive.DOUBLE : other)
            .filter(type -> !type.isAnsiInterval());
      }
    }
    return common(left, right);
  }

  /** Whether a function that wants one type converts a value of the other by itself. */
  public static boolean castsImplicitly(DataType from, DataType to) {
    return (from == Primitive.STRING && !to.isNested()) || CastRules.canStore(from, to);
  }

  public static boolean isOrderable(DataType type) {
    return !type.contains(part -> part instanceof MapType || part == Primitive.CALENDAR_INTERVAL);
  }

  /** The decimal type that holds every value of a numeric type. */
  public static DecimalType asDecimal(DataType numeric) {
    return switch (numeric.kind()) {
      case TINYINT -> new DecimalType(3, 0);
      case SMALLINT -> new DecimalType(5, 0);
      case INT -> new DecimalType(10, 0);
      case BIGINT -> new DecimalType(20, 0);
      case FLOAT -> new DecimalType(14, 7);
      case DOUBLE -> new DecimalType(30, 15);
      default -> (DecimalType) numeric;
    };
  }

  /** The decimal type for values of two. Past 38 digits, those after the point give way. */
  public static DecimalType widerDecimal(DecimalType left, DecimalType right) {
    int integerDigits = Math.max(left.integerDigits(), right.integerDigits());
    int scale =
        Math.min(Math.max(left.scale(), right.scale()), DecimalType.MAX_PRECISION - integerDigits);
    return new DecimalType(integerDigits + scale, scale);
  }

  private static Optional<DataType> merge(
      DataType left, DataType right, BiFunction<DataType, DataType, Optional<DataType>> scalars) {
    if (left.equals(right) || right == Primitive.NULL) {
      return Optional.of(left);
    }
    if (left == Primitive.NULL) {
      return Optional.of(right);
    }
    if (left instanceof ArrayType a && right instanceof ArrayType b) {
      return merge(a.element(), b.element(), scalars).map(ArrayType::new);
    }
    if (left instanceof MapType a && right instanceof MapType b) {
      return merge(a.key(), b.key(), scalars)
          .filter(key -> keepsEveryKey(a.key(), key) && keepsEveryKey(b.key(), key))
          .flatMap(
              key -> merge(a.value(), b.value(), scalars).map(value -> new MapType(key, value)));
    }
    if (left instanceof StructType a && right instanceof StructType b && a.size() == b.size()) {
      List<Field> fields = new ArrayList<>();
      for (int index = 0; index < a.size(); index++) {
        Field field = a.field(index);
        Optional<DataType> type = merge(field.type(), b.field(index).type(), scalars);
        if (type.isEmpty() || !field.name().equalsIgnoreCase(b.field(index).name())) {
          return Optional.empty();
        }
        fields.add(field.withType(type.get()));
      }
      return Optional.of(new StructType(fields));
    }
    return scalars.apply(left, right);
  }

  /** Text that is parsed could become NULL, which no key of a map may be. */
  private static boolean keepsEveryKey(DataType from, DataType to) {
    return from != Primitive.STRING || to == Primitive.STRING || to == Primitive.BINARY;
  }

  private Optional<DataType> scalarCommon(DataType left, DataType right) {
    if (left.isNumeric() && right.isNumeric()) {
      return Optional.of(numericCommon(left, right));
    }
    if (left.isDatetime() && right.isDatetime()) {
      boolean zoned = left == Primitive.TIMESTAMP || right == Primitive.TIMESTAMP;
      return Optional.of(zoned ? Primitive.TIMESTAMP : Primitive.TIMESTAMP_NTZ);
    }
    if (left instanceof YearMonthIntervalType && right instanceof YearMonthIntervalType) {
      return Optional.of(YearMonthIntervalType.YEAR_TO_MONTH);
    }
    if (left instanceof DayTimeIntervalType a && right instanceof DayTimeIntervalType b) {
      return Optional.of(
          new DayTimeIntervalType(
              Collections.min(List.of(a.start(), b.start())),
              Collections.max(List.of(a.end(), b.end()))));
    }
    return Optional.empty();
  }

  /** Inside nested values, a decimal meets only the integers that it holds. */
  private Optional<DataType> losslessCommon(DataType left, DataType right) {
    if (!(left instanceof DecimalType) && !(right instanceof DecimalType)) {
      return scalarCommon(left, right);
    }
    return scalarCommon(left, right)
        .filter(common -> left.isIntegral() || right.isIntegral())
        .filter(common -> common.equals(left) || common.equals(right));
  }

  private DataType numericCommon(DataType left, DataType right) {
    if (left instanceof DecimalType || right instanceof DecimalType) {
      return left.isFloatingPoint() || right.isFloatingPoint()
          ? Primitive.DOUBLE
          : widerDecimal(asDecimal(left), asDecimal(right));
    }
    DataType wider = left.kind().compareTo(right.kind()) >= 0 ? left : right;
    // A FLOAT would lose digits of an integer.
    return wider == Primitive.FLOAT && this == ANSI ? Primitive.DOUBLE : wider;
  }

  private Optional<DataType> textCommon(DataType left, DataType right) {
    DataType other = left == Primitive.STRING ? right : left;
    if ((left != Primitive.STRING && right != Primitive.STRING)
        || other.isNested()
        || other == Primitive.CALENDAR_INTERVAL) {
      return Optional.empty();
    }
    if (this == LEGACY) {
      boolean promotes = other != Primitive.BINARY && other != Primitive.BOOLEAN;
      return promotes ? Optional.of(Primitive.STRING) : Optional.empty();
    }
    if (other.isNumeric()) {
      return Optional.of(other.isIntegral() ? Primitive.BIGINT : Primitive.DOUBLE);
    }
    return other.isAnsiInterval() ? Optional.empty() : Optional.of(other);
  }

  private static boolean isTextOrArrayOfText(DataType type) {
    return type == Primitive.STRING
        || (type instanceof ArrayType array && isTextOrArrayOfText(array.element()));
  }
}
