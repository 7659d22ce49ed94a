package dev.sluice.formats.parquet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.SparkTypeNames;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The schema as Spark keeps it in a footer. It has the types that Parquet lacks: intervals. */
final class SparkSchemaJson {
  static final String FOOTER_KEY = "org.apache.spark.sql.parquet.row.metadata";

  private static final JsonFactory JSON = new JsonFactory();

  private SparkSchemaJson() {}

  static String print(StructType schema) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      print(schema, json);
    }
    return text.toString();
  }

  /** The schema, or empty if the text is damaged or has a type that Sluice lacks. */
  static Optional<StructType> parse(String text) {
    try (JsonParser json = JSON.createParser(text)) {
      json.nextToken();
      return type(json) instanceof StructType schema ? Optional.of(schema) : Optional.empty();
    } catch (IOException | SluiceException unusable) {
      return Optional.empty();
    }
  }

  private static void print(DataType type, JsonGenerator json) throws IOException {
    if (!type.isNested()) {
      json.writeString(SparkTypeNames.jsonName(type));
      return;
    }
    json.writeStartObject();
    json.writeStringField("type", Names.fold(type.kind().name()));
    if (type instanceof ArrayType array) {
      printMember("elementType", array.element(), json);
      json.writeBooleanField("containsNull", true);
    } else if (type instanceof MapType map) {
      printMember("keyType", map.key(), json);
      printMember("valueType", map.value(), json);
      json.writeBooleanField("valueContainsNull", true);
    } else {
      json.writeArrayFieldStart("fields");
      for (Field field : ((StructType) type).fields()) {
        json.writeStartObject();
        json.writeStringField("name", field.name());
        printMember("type", field.type(), json);
        json.writeBooleanField("nullable", true);
        json.writeObjectFieldStart("metadata");
        json.writeEndObject();
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private static void printMember(String name, DataType type, JsonGenerator json)
      throws IOException {
    json.writeFieldName(name);
    print(type, json);
  }

  /** Reads the type at the current token. A user-defined type counts as the type that stores it. */
  private static DataType type(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.VALUE_STRING) {
      return present(SparkTypeNames.parse(json.getText()).orElse(null));
    }
    DataType whole = null;
    DataType key = null;
    DataType value = null;
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String member = json.currentName();
      json.nextToken();
      switch (member) {
        case "fields" -> whole = fields(json);
        case "sqlType" -> whole = type(json);
        case "elementType" -> whole = new ArrayType(type(json));
        case "keyType" -> key = type(json);
        case "valueType" -> value = type(json);
        default -> json.skipChildren();
      }
    }
    return whole != null ? whole : new MapType(present(key), present(value));
  }

  private static StructType fields(JsonParser json) throws IOException {
    List<Field> fields = new ArrayList<>();
    while (json.nextToken() == JsonToken.START_OBJECT) {
      String name = null;
      DataType type = null;
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String member = json.currentName();
        json.nextToken();
        switch (member) {
          case "name" -> name = json.getText();
          case "type" -> type = type(json);
          default -> json.skipChildren();
        }
      }
      fields.add(new Field(present(name), present(type)));
    }
    return new StructType(fields);
  }

  private static <T> T present(@Nullable T part) throws IOException {
    if (part == null) {
      throw new IOException("A part of the schema is missing or unknown.");
    }
    return part;
  }
}
