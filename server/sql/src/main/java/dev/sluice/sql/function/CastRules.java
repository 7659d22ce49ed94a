package dev.sluice.sql.function;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.api.type.YearMonthIntervalType;
import dev.sluice.sql.plan.CastMode;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Which types convert to which. Whether a given value does is known only at run time. */
public final class CastRules {
  private CastRules() {}

  /** Whether {@code CAST} accepts these types. */
  public static boolean canCast(DataType from, DataType to, CastMode mode) {
    return switch (mode) {
      case ANSI, TRY -> structurally(from, to, CastRules::ansiScalar);
      case LEGACY -> structurally(from, to, (a, b) -> ansiScalar(a, b) || legacyOnlyScalar(a, b));
      case STORE -> canStore(from, to);
    };
  }

  /** Whether a value of one type may be inserted into a column of the other. */
  public static boolean canStore(DataType from, DataType to) {
    return structurally(
        from,
        to,
        (a, b) ->
            (a.kind() == b.kind() && !cutsInterval(a, b))
                || (a.isNumeric() && b.isNumeric())
                || (a.isDatetime() && b.isDatetime())
                || (!a.isNested() && b.kind() == TypeKind.STRING));
  }

  /** Whether two types are the same but for the names of fields. */
  public static boolean differOnlyInNames(DataType left, DataType right) {
    return structurally(left, right, DataType::equals)
        && structurally(right, left, DataType::equals);
  }

  /** Whether every value of one type is, unchanged, a value of the other. */
  public static boolean widens(DataType from, DataType to) {
    return structurally(from, to, CastRules::widensScalar);
  }

  /** Whether an interval has smaller units than its target, which would drop them in silence. */
  private static boolean cutsInterval(DataType from, DataType to) {
    if (from instanceof YearMonthIntervalType a && to instanceof YearMonthIntervalType b) {
      return a.end().compareTo(b.end()) > 0;
    }
    return from instanceof DayTimeIntervalType a
        && to instanceof DayTimeIntervalType b
        && a.end().compareTo(b.end()) > 0;
  }

  private static boolean widensScalar(DataType from, DataType to) {
    if (to instanceof DecimalType wide && (from.isIntegral() || from instanceof DecimalType)) {
      DecimalType narrow = Coercion.asDecimal(from);
      return narrow.scale() <= wide.scale() && narrow.integerDigits() <= wide.integerDigits();
    }
    if (from.isIntegral() && to.isIntegral()) {
      return from.kind().compareTo(to.kind()) <= 0;
    }
    boolean fitsInDouble =
        from == Primitive.FLOAT || (from.isIntegral() && from != Primitive.BIGINT);
    return from.equals(to) || (fitsInDouble && to == Primitive.DOUBLE);
  }

  private static boolean structurally(
      DataType from, DataType to, BiPredicate<DataType, DataType> scalars) {
    if (from == Primitive.NULL) {
      return true;
    }
    if (from instanceof ArrayType a && to instanceof ArrayType b) {
      return structurally(a.element(), b.element(), scalars);
    }
    if (from instanceof MapType a && to instanceof MapType b) {
      return structurally(a.key(), b.key(), scalars) && structurally(a.value(), b.value(), scalars);
    }
    if (from instanceof StructType a && to instanceof StructType b) {
      return a.size() == b.size()
          && IntStream.range(0, a.size())
              .allMatch(
                  index -> structurally(a.field(index).type(), b.field(index).type(), scalars));
    }
    return scalars.test(from, to);
  }

  private static boolean ansiScalar(DataType from, DataType to) {
    if (from.kind() == to.kind() || to.kind() == TypeKind.STRING) {
      return true;
    }
    if (from == Primitive.STRING) {
      return !to.isNested() && to != Primitive.NULL;
    }
    return (from.isDatetime() && to.isDatetime())
        || (from.isNumeric() && to.isNumeric())
        || convertsWithNumbers(from, to)
        || convertsWithNumbers(to, from);
  }

  private static boolean convertsWithNumbers(DataType number, DataType other) {
    return number.isNumeric()
        && (other == Primitive.BOOLEAN
            || other == Primitive.TIMESTAMP
            || (other.isAnsiInterval() && !number.isFloatingPoint()));
  }

  private static boolean legacyOnlyScalar(DataType from, DataType to) {
    return (from.isIntegral() && to == Primitive.BINARY)
        || (from == Primitive.DATE && (to.isNumeric() || to == Primitive.BOOLEAN))
        || (from == Primitive.TIMESTAMP && to == Primitive.BOOLEAN)
        || (from == Primitive.BOOLEAN && to == Primitive.TIMESTAMP);
  }
}
