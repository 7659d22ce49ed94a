package dev.sluice.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.textual.Excerpt;
import dev.sluice.formats.textual.TextLimits;
import dev.sluice.formats.textual.TextValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON as values of one type. As in Spark, a field that does not fit is NULL and leaves the
 * rest of its struct alone, while an element that does not fit spoils its array or map.
 */
final class JsonConverter {
  /** The result for a value that does not fit. */
  static final Object MISFIT = new Object();

  private final Field field;
  private final TextValues values;
  private final boolean allowsNonNumbers;
  private final List<JsonConverter> children;
  private final Map<String, Integer> positions = new HashMap<>();
  private final @Nullable Object[] missingValues;

  /** The reading of one record. */
  abstract static class Reading {
    private @Nullable String fault;
    private int valueCount;

    /** What was first found wrong, or null. */
    @Nullable String fault() {
      return fault;
    }

    /** The text of the value at the parser, which is no string. It moves the parser to its end. */
    abstract String asText(JsonParser parser) throws IOException;
  }

  JsonConverter(Field field, TextValues values, Options options) {
    this(field, Map.of(), values, options);
  }

  /** A struct's field that an object lacks gets the missing value under its folded name. */
  JsonConverter(
      Field field, Map<String, Object> missingValues, TextValues values, Options options) {
    this.field = field;
    this.values = values;
    this.allowsNonNumbers = options.get(JsonOptions.NON_NUMBERS);
    List<Field> parts = List.of();
    if (field.type() instanceof StructType struct) {
      parts = struct.fields();
      IntStream.range(0, struct.size())
          .forEach(index -> positions.put(struct.field(index).name(), index));
    } else if (field.type() instanceof ArrayType array) {
      parts = List.of(field.withType(array.element()));
    } else if (field.type() instanceof MapType map) {
      parts = List.of(field.withType(map.value()));
    }
    this.missingValues =
        parts.stream().map(part -> missingValues.get(Names.fold(part.name()))).toArray();
    this.children = parts.stream().map(part -> new JsonConverter(part, values, options)).toList();
  }

  /** Reads the value that starts at the parser's token, up to its last token. */
  @Nullable Object read(JsonParser parser, Reading reading) throws IOException {
    if (++reading.valueCount > TextLimits.MAX_JSON_VALUES) {
      throw new IOException(
          "A record has more than the limit of %d values.".formatted(TextLimits.MAX_JSON_VALUES));
    }
    JsonToken token = parser.currentToken();
    if (token == JsonToken.VALUE_NULL) {
      return null;
    }
    Object value =
        switch (field.type().kind()) {
          case STRUCT -> token == JsonToken.START_OBJECT ? struct(parser, reading) : null;
          case ARRAY -> token == JsonToken.START_ARRAY ? array(parser, reading) : null;
          case MAP -> token == JsonToken.START_OBJECT ? map(parser, reading) : null;
          case STRING ->
              token == JsonToken.VALUE_STRING ? parser.getText() : reading.asText(parser);
          case BOOLEAN -> token.isBoolean() ? Boolean.valueOf(token == JsonToken.VALUE_TRUE) : null;
          default -> token == JsonToken.VALUE_STRING ? fromString(parser) : fromNumber(parser);
        };
    if (value == null) {
      noteMisfit(token.isStructStart() ? parser.getText() + "..." : parser.getText(), reading);
      parser.skipChildren();
      return MISFIT;
    }
    return value;
  }

  private List<?> struct(JsonParser parser, Reading reading) throws IOException {
    @Nullable Object[] row = missingValues.clone();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      Integer position = positions.get(name);
      parser.nextToken();
      if (position == null) {
        parser.skipChildren();
      } else {
        Object value = children.get(position).read(parser, reading);
        row[position] = value == MISFIT ? null : value;
      }
    }
    return Arrays.asList(row);
  }

  private Object array(JsonParser parser, Reading reading) throws IOException {
    List<@Nullable Object> elements = new ArrayList<>();
    boolean fits = true;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      Object element = children.get(0).read(parser, reading);
      fits &= element != MISFIT;
      elements.add(element);
    }
    return fits ? elements : MISFIT;
  }

  private Object map(JsonParser parser, Reading reading) throws IOException {
    Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
    boolean fits = true;
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      Object key = MapKeys.parse(name, ((MapType) field.type()).key(), values);
      parser.nextToken();
      Object value = children.get(0).read(parser, reading);
      if (key == null) {
        noteMisfit(name, reading);
      } else {
        entries.put(key, value);
      }
      fits &= key != null && value != MISFIT;
    }
    return fits
        ? new MapValue(new ArrayList<>(entries.keySet()), new ArrayList<>(entries.values()))
        : MISFIT;
  }

  private @Nullable Object fromString(JsonParser parser) throws IOException {
    String text = parser.getText();
    DataType type = field.type();
    return switch (type.kind()) {
      case BOOLEAN, TINYINT, SMALLINT, INT, BIGINT -> null;
      case FLOAT, DOUBLE -> allowsNonNumbers ? nonNumber(text) : null;
      case BINARY -> base64(parser);
      case DATE -> {
        Object date = values.parse(text, type);
        // The first versions of Spark wrote the number of the day.
        yield date != null || values.isCustom(type) ? date : values.parse(text, Primitive.INT);
      }
      default -> values.parse(text, type);
    };
  }

  private @Nullable Object fromNumber(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (!token.isNumeric()) {
      return null;
    }
    return switch (field.type().kind()) {
      case FLOAT -> Float.valueOf(parser.getFloatValue());
      case DOUBLE -> Double.valueOf(parser.getDoubleValue());
      case DECIMAL -> TextValues.plainDecimal(parser.getText(), (DecimalType) field.type());
      default ->
          token == JsonToken.VALUE_NUMBER_INT
                  && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER
              ? fromWhole(parser.getLongValue())
              : null;
    };
  }

  private @Nullable Object fromWhole(long number) {
    return switch (field.type().kind()) {
      case TINYINT -> number == (byte) number ? Byte.valueOf((byte) number) : null;
      case SMALLINT -> number == (short) number ? Short.valueOf((short) number) : null;
      case INT -> number == (int) number ? Integer.valueOf((int) number) : null;
      case BIGINT -> Long.valueOf(number);
      case TIMESTAMP -> {
        long most = Long.MAX_VALUE / Epoch.MICROS_PER_SECOND;
        yield number >= -most && number <= most
            ? Long.valueOf(number * Epoch.MICROS_PER_SECOND)
            : null;
      }
      default -> null;
    };
  }

  private @Nullable Object nonNumber(String text) {
    return switch (text) {
      case "NaN", "Infinity", "+Infinity", "-Infinity" -> values.parse(text, field.type());
      case "+INF", "-INF" -> values.parse(text.charAt(0) + "Infinity", field.type());
      default -> null;
    };
  }

  private static byte @Nullable [] base64(JsonParser parser) throws IOException {
    try {
      return parser.getBinaryValue();
    } catch (JsonProcessingException e) {
      return null;
    }
  }

  private void noteMisfit(String text, Reading reading) {
    if (reading.fault == null) {
      reading.fault = Excerpt.misfit(text, field);
    }
  }
}
