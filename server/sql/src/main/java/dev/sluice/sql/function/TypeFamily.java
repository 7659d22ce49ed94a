package dev.sluice.sql.function;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.YearMonthIntervalType;
import java.util.Optional;
import java.util.function.Predicate;

/** The types that a parameter takes as they are, and what it converts the others to. */
public record TypeFamily(String description, Predicate<DataType> accepts, Conversion conversion) {
  /** Finds the type to which a value of another type is implicitly cast. */
  @FunctionalInterface
  public interface Conversion {
    Optional<DataType> target(DataType actual);
  }

  public static final TypeFamily ANY = strict("any type", type -> true, Primitive.NULL);
  public static final TypeFamily ORDERABLE =
      strict("a type with an order", Coercion::isOrderable, Primitive.NULL);
  public static final TypeFamily NUMERIC =
      fromText("a number", DataType::isNumeric, Primitive.DOUBLE);
  public static final TypeFamily INTEGRAL =
      strict("an integer", DataType::isIntegral, Primitive.INT);
  public static final TypeFamily DECIMAL =
      new TypeFamily("DECIMAL", DecimalType.class::isInstance, TypeFamily::decimalFor);
  public static final TypeFamily ARRAY =
      strict("ARRAY", ArrayType.class::isInstance, new ArrayType(Primitive.NULL));
  public static final TypeFamily MAP =
      strict("MAP", MapType.class::isInstance, new MapType(Primitive.NULL, Primitive.NULL));
  public static final TypeFamily STRUCT =
      strict("STRUCT", StructType.class::isInstance, StructType.of());
  public static final TypeFamily ANY_TIMESTAMP =
      new TypeFamily("a timestamp", DataType::isTimestamp, of(Primitive.TIMESTAMP).conversion);
  public static final TypeFamily YEAR_MONTH =
      strict(
          "a year-month interval",
          YearMonthIntervalType.class::isInstance,
          YearMonthIntervalType.YEAR_TO_MONTH);
  public static final TypeFamily DAY_TIME =
      strict(
          "a day-time interval",
          DayTimeIntervalType.class::isInstance,
          DayTimeIntervalType.DAY_TO_SECOND);

  /** One type, and whatever casts to it implicitly. */
  public static TypeFamily of(DataType type) {
    return new TypeFamily(
        type.sql(),
        type::equals,
        actual -> Optional.of(type).filter(target -> Coercion.castsImplicitly(actual, target)));
  }

  /** Types that only a bare NULL converts to. */
  public static TypeFamily strict(
      String description, Predicate<DataType> accepts, DataType forNull) {
    return new TypeFamily(
        description,
        accepts,
        actual -> Optional.of(forNull).filter(any -> actual == Primitive.NULL));
  }

  private static Optional<DataType> decimalFor(DataType actual) {
    return actual.isNumeric()
        ? Optional.of(Coercion.asDecimal(actual))
        : NUMERIC.fit(actual).map(number -> new DecimalType(38, 18));
  }

  private static TypeFamily fromText(
      String description, Predicate<DataType> accepts, DataType target) {
    return new TypeFamily(
        description,
        accepts,
        actual ->
            Optional.of(target)
                .filter(any -> actual == Primitive.NULL || actual == Primitive.STRING));
  }

  /** Both families. A value of neither converts to the first that can take it. */
  public TypeFamily or(TypeFamily other) {
    return new TypeFamily(
        description + " or " + other.description,
        accepts.or(other.accepts),
        actual -> conversion.target(actual).or(() -> other.conversion.target(actual)));
  }

  public TypeFamily or(DataType other) {
    return or(of(other));
  }

  /** The type that an argument has after conversion, or empty if it does not fit. */
  public Optional<DataType> fit(DataType actual) {
    return accepts.test(actual) ? Optional.of(actual) : conversion.target(actual);
  }
}
