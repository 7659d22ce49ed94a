package dev.sluice.sql.cast;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.BoundedStringType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts together the converter for any pair of types that can be cast. */
public final class Converters {
  private final CastMode mode;
  private final ZoneId zone;

  private Converters(CastMode mode, ZoneId zone) {
    this.mode = mode;
    this.zone = zone;
  }

  public static Converter of(DataType from, DataType to, CastMode mode, ZoneId zone) {
    return new Converters(mode, zone).any(from.unbounded(), to);
  }

  /**
   * The value of a cast of a literal, or else the expression itself. A cast that fails is left as
   * it is, since no row may ever reach it.
   */
  public static Expr fold(Expr expr, ZoneId zone) {
    if (expr instanceof Expr.Cast cast && fold(cast.value(), zone) instanceof Literal literal) {
      try {
        Converter converter = of(literal.type(), cast.type(), cast.mode(), zone);
        return new Literal(converter.applyOrNull(literal.value()), cast.type());
      } catch (SluiceException failure) {
        return expr;
      }
    }
    return expr;
  }

  /** The error for a text that does not spell a value of the type. */
  public static SluiceException malformed(Object text, DataType type) {
    return Condition.CAST_INVALID_INPUT.error(
        "'%s' is not a valid %s. Correct the value, or use try_cast to get NULL for it.",
        text, type.sql());
  }

  /** The error for a value that lies outside the range of the type. */
  public static SluiceException overflow(Object value, DataType type) {
    return Condition.CAST_OVERFLOW.error(
        "%s lies outside the range of %s. Use a wider type, or try_cast to get NULL for it.",
        value, type.sql());
  }

  private Converter any(DataType from, DataType to) {
    if (from.equals(to) || from == Primitive.NULL) {
      return value -> value;
    }
    if (to instanceof BoundedStringType bounded) {
      Converter text = any(from, Primitive.STRING);
      return mode == CastMode.STORE
          ? value -> TextConverters.fit(String.valueOf(text.apply(value)), bounded)
          : text;
    }
    if (to == Primitive.STRING) {
      return mode == CastMode.LEGACY
          ? value -> ValueText.legacyCast(value, from, zone)
          : value -> ValueText.cast(value, from, zone);
    }
    if (from instanceof ArrayType array) {
      return each(any(array.element(), ((ArrayType) to).element()));
    }
    if (from instanceof MapType map) {
      return map(map, (MapType) to);
    }
    if (from instanceof StructType struct) {
      return struct(struct, (StructType) to);
    }
    boolean isAlwaysChecked = from.isAnsiInterval() || to.isAnsiInterval();
    return isAlwaysChecked && mode == CastMode.LEGACY
        ? scalar(from, to)
        : withMode(scalar(from, to), to);
  }

  private Converter scalar(DataType from, DataType to) {
    if (from.isDatetime() || to.isDatetime()) {
      return DatetimeConverters.of(from, to, mode, zone);
    }
    if (from.isInterval() || to.isInterval()) {
      return IntervalConverters.of(from, to);
    }
    return from == Primitive.STRING
        ? TextConverters.parser(to, mode)
        : NumberConverters.of(to, mode);
  }

  private Converter withMode(Converter strict, DataType to) {
    if (mode == CastMode.ANSI) {
      return strict;
    }
    return value -> {
      try {
        return strict.apply(value);
      } catch (SluiceException failure) {
        if (mode == CastMode.STORE) {
          throw asStoreFailure(failure, value, to);
        }
        boolean overflowsEitherWay =
            failure.condition() == Condition.CAST_OVERFLOW && mode == CastMode.LEGACY;
        if (overflowsEitherWay) {
          throw failure;
        }
        return null;
      }
    };
  }

  private static SluiceException asStoreFailure(
      SluiceException failure, Object value, DataType to) {
    if (failure.condition() != Condition.CAST_OVERFLOW
        && failure.condition() != Condition.NUMERIC_VALUE_OUT_OF_RANGE) {
      return failure;
    }
    return Condition.CAST_OVERFLOW_IN_TABLE_INSERT.error(
        "%s does not fit in a column of type %s. Use try_cast to store NULL for it.",
        value, to.sql());
  }

  private static Converter each(Converter element) {
    return value -> applyToAll(element, (List<?>) value);
  }

  private static List<@Nullable Object> applyToAll(Converter converter, List<?> values) {
    List<@Nullable Object> converted = new ArrayList<>(values.size());
    for (Object value : values) {
      converted.add(converter.applyOrNull(value));
    }
    return converted;
  }

  private Converter map(MapType from, MapType to) {
    Converter keys = any(from.key(), to.key());
    Converter values = any(from.value(), to.value());
    return value -> {
      MapValue map = (MapValue) value;
      List<Object> convertedKeys = new ArrayList<>();
      for (Object key : map.keys()) {
        Object converted = keys.apply(key);
        if (converted == null) {
          throw Condition.NULL_MAP_KEY.error(
              "The map key '%s' cannot be cast to %s.", key, to.key().sql());
        }
        convertedKeys.add(converted);
      }
      return new MapValue(convertedKeys, applyToAll(values, map.values()));
    };
  }

  private Converter struct(StructType from, StructType to) {
    List<Converter> fields =
        IntStream.range(0, from.size())
            .mapToObj(index -> any(from.field(index).type(), to.field(index).type()))
            .toList();
    return value -> {
      List<@Nullable Object> converted = new ArrayList<>(fields.size());
      for (int index = 0; index < fields.size(); index++) {
        converted.add(fields.get(index).applyOrNull(((List<?>) value).get(index)));
      }
      return converted;
    };
  }
}
