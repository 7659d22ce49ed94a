package dev.sluice.server.connection;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.YearMonthIntervalType;
import dev.sluice.engine.Parameter;
import dev.sluice.jdbc.protocol.StructValue;
import dev.sluice.sql.cast.Converters;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.plan.CastMode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives a client's value, of a class that {@link dev.sluice.jdbc.protocol.Values} lists, its SQL
 * type.
 */
public final class ParameterTypes {
  private static final Map<Class<?>, DataType> PLAIN =
      Map.of(
          Boolean.class,
          Primitive.BOOLEAN,
          Byte.class,
          Primitive.TINYINT,
          Short.class,
          Primitive.SMALLINT,
          Integer.class,
          Primitive.INT,
          Long.class,
          Primitive.BIGINT,
          Float.class,
          Primitive.FLOAT,
          Double.class,
          Primitive.DOUBLE,
          String.class,
          Primitive.STRING,
          byte[].class,
          Primitive.BINARY);
  private static final Parameter NULL = new Parameter(Primitive.NULL, null);

  private ParameterTypes() {}

  public static List<Parameter> of(Collection<? extends @Nullable Object> values) {
    List<Parameter> parameters = new ArrayList<>(values.size());
    for (Object value : values) {
      try {
        parameters.add(value == null ? NULL : typed(value));
      } catch (ArithmeticException | DateTimeException e) {
        throw Condition.DATETIME_OVERFLOW
            .error("The parameter %s lies outside the range of its type.", value)
            .causedBy(e);
      }
    }
    return parameters;
  }

  private static Parameter typed(Object value) {
    DataType plain = PLAIN.get(value.getClass());
    if (plain != null) {
      return new Parameter(plain, value);
    } else if (value instanceof BigDecimal decimal) {
      return ofDecimal(decimal);
    } else if (value instanceof LocalDate date) {
      return new Parameter(Primitive.DATE, Epoch.days(date));
    } else if (value instanceof Instant instant) {
      return new Parameter(Primitive.TIMESTAMP, Epoch.micros(instant));
    } else if (value instanceof LocalDateTime wallClock) {
      return new Parameter(Primitive.TIMESTAMP_NTZ, Epoch.micros(wallClock));
    } else if (value instanceof Period period) {
      return new Parameter(
          YearMonthIntervalType.YEAR_TO_MONTH, Math.toIntExact(period.toTotalMonths()));
    } else if (value instanceof Duration duration) {
      return new Parameter(
          DayTimeIntervalType.DAY_TO_SECOND, Epoch.micros(Instant.EPOCH.plus(duration)));
    } else if (value instanceof List<?> list) {
      Elements elements = ofOneType(list);
      return new Parameter(new ArrayType(elements.type()), elements.values());
    } else if (value instanceof Map<?, ?> map) {
      return ofMap(ofOneType(map.keySet()), ofOneType(map.values()));
    }
    return ofStruct((StructValue) value);
  }

  private static Parameter ofDecimal(BigDecimal value) {
    // Checked first, since writing out 1E+999999999 would take minutes.
    long digits =
        Math.max((long) value.precision() - value.scale(), 0) + Math.max(value.scale(), 0);
    DecimalType type =
        new DecimalType((int) Math.min(digits, Integer.MAX_VALUE), Math.max(value.scale(), 0));
    return new Parameter(type, value.setScale(type.scale(), RoundingMode.UNNECESSARY));
  }

  private static Parameter ofMap(Elements keys, Elements values) {
    if (keys.values().contains(null)) {
      throw Condition.NULL_MAP_KEY.error("A map that is bound to a parameter has a null key.");
    }
    if (new HashSet<>(keys.values()).size() < keys.values().size()) {
      throw Condition.DUPLICATED_MAP_KEY.error(
          "A map that is bound to a parameter has two keys that are equal as %s.",
          keys.type().sql());
    }
    return new Parameter(
        new MapType(keys.type(), values.type()),
        new MapValue(List.copyOf(keys.values()), values.values()));
  }

  private static Parameter ofStruct(StructValue struct) {
    List<Field> fields = new ArrayList<>();
    List<@Nullable Object> values = new ArrayList<>();
    for (Parameter field : of(struct.values())) {
      fields.add(new Field(struct.names().get(fields.size()), field.type()));
      values.add(field.value());
    }
    return new Parameter(new StructType(fields), values);
  }

  private record Elements(DataType type, List<@Nullable Object> values) {}

  private static Elements ofOneType(Collection<?> given) {
    List<Parameter> elements = of(given);
    DataType type =
        elements.stream()
            .map(Parameter::type)
            .distinct()
            .reduce(Primitive.NULL, ParameterTypes::common);
    List<@Nullable Object> values = new ArrayList<>(elements.size());
    for (Parameter element : elements) {
      Object value = element.value();
      boolean fits = value == null || element.type().equals(type);
      values.add(
          fits
              ? value
              : Converters.of(element.type(), type, CastMode.ANSI, ZoneOffset.UTC)
                  .apply(Objects.requireNonNull(value)));
    }
    return new Elements(type, values);
  }

  /** Dates and timestamps do not mix here, since that would take a time zone. */
  private static DataType common(DataType left, DataType right) {
    Optional<DataType> common =
        left.isDatetime() && right.isDatetime()
            ? Optional.empty()
            : Coercion.ANSI.commonWithoutText(left, right);
    return common.orElseThrow(
        () ->
            Condition.DATATYPE_MISMATCH.error(
                "The elements of a parameter must have one type, and these have %s and %s.",
                left.sql(), right.sql()));
  }
}
