package dev.sluice.server.avatica;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A nested value as JSON. Binary is Base64; dates, intervals and the keys of a map are their text.
 */
final class JsonText {
  private static final JsonFactory JSON = new JsonFactory();

  private JsonText() {}

  static String of(Object value, DataType type, ZoneId zone) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(text)) {
      write(value, type, zone, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(@Nullable Object value, DataType type, ZoneId zone, JsonGenerator out)
      throws IOException {
    if (value == null) {
      out.writeNull();
    } else if (type instanceof ArrayType array) {
      out.writeStartArray();
      for (Object element : (List<?>) value) {
        write(element, array.element(), zone, out);
      }
      out.writeEndArray();
    } else if (type instanceof MapType map) {
      MapValue entries = (MapValue) value;
      out.writeStartObject();
      for (int index = 0; index < entries.size(); index++) {
        out.writeFieldName(textOf(entries.keys().get(index), map.key(), zone));
        write(entries.values().get(index), map.value(), zone, out);
      }
      out.writeEndObject();
    } else if (type instanceof StructType struct) {
      out.writeStartObject();
      for (int index = 0; index < struct.size(); index++) {
        out.writeFieldName(struct.field(index).name());
        write(((List<?>) value).get(index), struct.field(index).type(), zone, out);
      }
      out.writeEndObject();
    } else if (value instanceof Boolean
        || (type.isNumeric() && Double.isFinite(((Number) value).doubleValue()))) {
      out.writeRawValue(textOf(value, type, zone));
    } else {
      out.writeString(textOf(value, type, zone));
    }
  }

  private static String textOf(Object value, DataType type, ZoneId zone) {
    return value instanceof byte[] bytes
        ? Base64.getEncoder().encodeToString(bytes)
        : ValueText.shell(value, type, zone);
  }
}
