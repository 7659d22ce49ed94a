package dev.sluice.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.textual.ValueSpelling;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.io.output.StringBuilderWriter;
import org.jspecify.annotations.Nullable;

/** Spells values as JSON. Safe for many threads. */
final class JsonPrinter {
  private final JsonFactory generators;
  private final ValueSpelling spelling;
  private final boolean ignoresNullFields;
  private final boolean isPretty;
  private final boolean sortsKeys;

  JsonPrinter(Options options, Options settings, ZoneId zone) {
    this.generators =
        new JsonFactoryBuilder()
            .configure(JsonWriteFeature.ESCAPE_NON_ASCII, options.get(JsonOptions.ESCAPE_NON_ASCII))
            .build();
    this.spelling = new ValueSpelling(options, zone);
    this.ignoresNullFields =
        options
            .stated(JsonOptions.IGNORE_NULL_FIELDS)
            .orElseGet(() -> settings.get(JsonOptions.IGNORE_NULL_FIELDS_SETTING));
    this.isPretty = options.get(JsonOptions.PRETTY);
    this.sortsKeys = options.get(JsonOptions.SORT_KEYS);
  }

  String print(Object value, DataType type) {
    StringBuilderWriter text = new StringBuilderWriter(256);
    try (JsonGenerator generator = generators.createGenerator(text)) {
      if (isPretty) {
        generator.setPrettyPrinter(
            new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      }
      write(value, type, generator);
    } catch (IOException e) {
      throw Condition.FAILED_ROW_TO_JSON
          .error("A value cannot be written as JSON: %s.", e.getMessage())
          .causedBy(e);
    }
    return text.toString();
  }

  private void write(@Nullable Object value, DataType type, JsonGenerator out) throws IOException {
    if (value == null) {
      out.writeNull();
      return;
    }
    switch (type.kind()) {
      case BOOLEAN -> out.writeBoolean((Boolean) value);
      case TINYINT, SMALLINT, INT, BIGINT -> out.writeNumber(((Number) value).longValue());
      case FLOAT -> out.writeNumber((Float) value);
      case DOUBLE -> out.writeNumber((Double) value);
      case DECIMAL -> out.writeNumber((BigDecimal) value);
      case BINARY -> out.writeBinary((byte[]) value);
      case ARRAY -> {
        out.writeStartArray();
        for (Object element : (List<?>) value) {
          write(element, ((ArrayType) type).element(), out);
        }
        out.writeEndArray();
      }
      case MAP -> writeMap((MapValue) value, (MapType) type, out);
      case STRUCT -> writeStruct((List<?>) value, (StructType) type, out);
      default -> out.writeString(spelling.of(value, type));
    }
  }

  private void writeStruct(List<?> values, StructType type, JsonGenerator out) throws IOException {
    out.writeStartObject();
    for (int index : order(type.size(), position -> type.field(position).name())) {
      if (values.get(index) != null || !ignoresNullFields) {
        out.writeFieldName(type.field(index).name());
        write(values.get(index), type.field(index).type(), out);
      }
    }
    out.writeEndObject();
  }

  private void writeMap(MapValue map, MapType type, JsonGenerator out) throws IOException {
    List<String> names = map.keys().stream().map(key -> MapKeys.spell(key, type.key())).toList();
    out.writeStartObject();
    for (int index : order(names.size(), names::get)) {
      out.writeFieldName(names.get(index));
      write(map.values().get(index), type.value(), out);
    }
    out.writeEndObject();
  }

  private int[] order(int size, IntFunction<String> names) {
    int[] order = new int[size];
    Arrays.setAll(order, index -> index);
    return sortsKeys
        ? Arrays.stream(order)
            .boxed()
            .sorted(Comparator.comparing(names::apply))
            .mapToInt(Integer::intValue)
            .toArray()
        : order;
  }
}
