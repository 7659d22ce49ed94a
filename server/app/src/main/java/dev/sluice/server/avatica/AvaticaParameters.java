package dev.sluice.server.avatica;

import dev.sluice.api.error.Condition;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.apache.calcite.avatica.proto.Common;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/** Reads Avatica's parameters as the values that {@link dev.sluice.jdbc.protocol.Values} lists. */
final class AvaticaParameters {
  /**
   * A parameter as JSON has it. The library's own reading would wrap or round a number in silence.
   */
  record JsonValue(@Nullable Rep type, @Nullable Rep componentType, @Nullable Object value) {
    @Nullable Object read() {
      if (componentType != null && value instanceof List<?> elements) {
        return elements.stream()
            .map(element -> new JsonValue(componentType, componentType, element).read())
            .toList();
      }
      return toValue(Objects.requireNonNullElse(type, Rep.OBJECT), value);
    }
  }

  private AvaticaParameters() {}

  /**
   * The library would read a parameter that was never set as NULL, and a nested array as a scalar.
   */
  static TypedValue fromProto(Common.TypedValue value) {
    if (value.getImplicitlyNull()) {
      return TypedValue.ofSerial(Rep.OBJECT, Unset.VALUE);
    }
    if (value.getNull()) {
      return TypedValue.EXPLICIT_NULL;
    }
    if (value.getType() == Common.Rep.ARRAY || value.getArrayValueCount() > 0) {
      return TypedValue.ofSerial(
          Rep.OBJECT,
          value.getArrayValueList().stream().map(AvaticaParameters::fromProto).toList());
    }
    return TypedValue.fromProto(value);
  }

  static List<@Nullable Object> toValues(List<TypedValue> given) {
    List<@Nullable Object> values = new ArrayList<>();
    for (TypedValue value : given) {
      int position = values.size() + 1;
      if (value == null || value.value instanceof Unset) {
        throw Condition.UNBOUND_SQL_PARAMETER.error("Parameter %d has no value.", position);
      }
      try {
        values.add(toValue(value.type, value.value));
      } catch (ClassCastException
          | IllegalArgumentException
          | ArithmeticException
          | DateTimeException e) {
        throw Condition.INVALID_SQL_ARG
            .error("Parameter %d is not a value of the type that it names.", position)
            .causedBy(e);
      }
    }
    return values;
  }

  private enum Unset {
    VALUE
  }

  private static @Nullable Object toValue(Rep rep, @Nullable Object value) {
    if (value == null) {
      return null;
    }
    return switch (rep) {
      case BOOLEAN, PRIMITIVE_BOOLEAN -> Boolean.class.cast(value);
      case BYTE, PRIMITIVE_BYTE -> Byte.valueOf(value.toString());
      case SHORT, PRIMITIVE_SHORT -> Short.valueOf(value.toString());
      case INTEGER, PRIMITIVE_INT -> Integer.valueOf(value.toString());
      case LONG, PRIMITIVE_LONG -> Long.valueOf(value.toString());
      case FLOAT, PRIMITIVE_FLOAT -> Float.valueOf(value.toString());
      case DOUBLE, PRIMITIVE_DOUBLE -> Double.valueOf(value.toString());
      case NUMBER -> new BigDecimal(value.toString());
      case STRING, CHARACTER, PRIMITIVE_CHAR -> value.toString();
      case BYTE_STRING -> Base64.getDecoder().decode((String) value);
      case JAVA_SQL_DATE -> LocalDate.ofEpochDay(Long.parseLong(value.toString()));
      // A wall clock, as in results.
      case JAVA_SQL_TIMESTAMP, JAVA_UTIL_DATE ->
          LocalDateTime.ofInstant(
              Instant.ofEpochMilli(Long.parseLong(value.toString())), ZoneOffset.UTC);
      case ARRAY, OBJECT -> ofUntyped(value);
      default ->
          throw Condition.UNSUPPORTED_DATATYPE.error(
              "A parameter cannot be of Avatica's type %s.", rep);
    };
  }

  private static @Nullable Object ofUntyped(@Nullable Object value) {
    if (value instanceof JsonValue json) {
      return json.read();
    } else if (value instanceof TypedValue typed) {
      return toValue(typed.type, typed.value);
    } else if (value instanceof List<?> elements) {
      return elements.stream().map(AvaticaParameters::ofUntyped).toList();
    } else if (value instanceof Map<?, ?> exact
        && exact.size() == 1
        && exact.get("timestamp") instanceof String text) {
      return LocalDateTime.parse(text.replace(' ', 'T'));
    } else if (value instanceof BigInteger whole) {
      return new BigDecimal(whole);
    } else if (value == null
        || value instanceof Number
        || value instanceof String
        || value instanceof Boolean) {
      return value;
    }
    throw new IllegalArgumentException("Not a value of SQL");
  }
}
