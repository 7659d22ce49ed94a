package dev.sluice.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.ValueFormat;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.textual.ParseMode;
import dev.sluice.formats.textual.RecordColumns;
import dev.sluice.formats.textual.TextOptions;
import dev.sluice.formats.textual.TextValues;
import java.io.IOException;
import java.io.StringWriter;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a struct, an array or a map from a string, for {@code from_json}. */
final class JsonStringParser implements ValueFormat.Parser {
  private final DataType type;
  private final ParseMode mode;
  private final JsonFactory parsers;
  private final @Nullable RecordColumns columns;
  private final JsonConverter converter;

  /**
   * Reads one object where an array of structs is wanted, which Spark takes for its one element.
   */
  private final @Nullable JsonConverter loneElement;

  JsonStringParser(DataType type, Options options, ZoneId zone) {
    TextValues values = new TextValues(options, zone);
    this.type = type;
    this.mode = ParseMode.ofFunction(options);
    this.parsers = JsonOptions.parsers(options, Manner.AS_SPARK);
    this.columns =
        type instanceof StructType struct
            ? RecordColumns.of(struct, TextOptions.corruptColumn(options, Options.NONE))
            : null;
    this.converter =
        new JsonConverter(
            new Field("value", columns == null ? type : columns.data()), values, options);
    this.loneElement =
        type instanceof ArrayType array && array.element() instanceof StructType element
            ? new JsonConverter(new Field("value", element), values, options)
            : null;
  }

  @Override
  public @Nullable Object parse(String text) {
    JsonConverter.Reading reading = new Normalized();
    try (JsonParser parser = parsers.createParser(text)) {
      JsonToken token = parser.nextToken();
      if (token == null) {
        return null;
      }
      Object value =
          token == JsonToken.START_OBJECT && loneElement != null
              ? Collections.singletonList(loneElement.read(parser, reading))
              : converter.read(parser, reading);
      return result(
          value == JsonConverter.MISFIT ? null : value,
          value == null ? "it is not " + type.sql() : reading.fault(),
          text);
    } catch (JsonProcessingException e) {
      return result(null, JsonRecords.describe(e), text);
    } catch (IOException e) {
      throw Condition.EXCEED_LIMIT_LENGTH.error("%s", e.getMessage()).causedBy(e);
    }
  }

  private @Nullable Object result(@Nullable Object value, @Nullable String fault, String text) {
    if (fault != null) {
      mode.tolerate(text, fault);
    }
    return columns == null
        ? value
        : columns.row((List<?>) value, () -> fault == null ? null : text);
  }

  /** Unlike a file's, a string's value is printed anew when it is read into a string. */
  private final class Normalized extends JsonConverter.Reading {
    @Override
    String asText(JsonParser parser) throws IOException {
      StringWriter text = new StringWriter();
      try (JsonGenerator generator = parsers.createGenerator(text)) {
        generator.copyCurrentStructure(parser);
      }
      return text.toString();
    }
  }
}
