package dev.sluice.metastore;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.BoundedStringType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.api.type.YearMonthIntervalType;

/**
 * Data types in the metastore's documents. The names of enum constants here are part of the format.
 */
final class TypeJson {
  private TypeJson() {}

  static ObjectNode write(DataType type) {
    ObjectNode node = JsonNodeFactory.instance.objectNode().put("kind", type.kind().name());
    if (type instanceof DecimalType decimal) {
      node.put("precision", decimal.precision()).put("scale", decimal.scale());
    } else if (type instanceof BoundedStringType bounded) {
      node.put("style", bounded.style().name()).put("length", bounded.length());
    } else if (type instanceof YearMonthIntervalType interval) {
      node.put("start", interval.start().name()).put("end", interval.end().name());
    } else if (type instanceof DayTimeIntervalType interval) {
      node.put("start", interval.start().name()).put("end", interval.end().name());
    } else if (type instanceof ArrayType array) {
      node.set("element", write(array.element()));
    } else if (type instanceof MapType map) {
      node.set("key", write(map.key()));
      node.set("value", write(map.value()));
    } else if (type instanceof StructType struct) {
      ArrayNode fields = node.putArray("fields");
      struct.fields().forEach(field -> fields.add(write(field.type()).put("name", field.name())));
    }
    return node;
  }

  static DataType read(JsonNode node) {
    TypeKind kind = TypeKind.valueOf(node.path("kind").asText());
    return switch (kind) {
      case NULL,
          BOOLEAN,
          TINYINT,
          SMALLINT,
          INT,
          BIGINT,
          FLOAT,
          DOUBLE,
          BINARY,
          DATE,
          TIMESTAMP,
          TIMESTAMP_NTZ,
          CALENDAR_INTERVAL ->
          Primitive.valueOf(kind.name());
      case STRING ->
          node.has("style")
              ? new BoundedStringType(
                  BoundedStringType.Style.valueOf(node.path("style").asText()),
                  node.path("length").asInt())
              : Primitive.STRING;
      case DECIMAL -> new DecimalType(node.path("precision").asInt(), node.path("scale").asInt());
      case YEAR_MONTH_INTERVAL -> new YearMonthIntervalType(unit(node, "start"), unit(node, "end"));
      case DAY_TIME_INTERVAL -> new DayTimeIntervalType(unit(node, "start"), unit(node, "end"));
      case ARRAY -> new ArrayType(read(node.path("element")));
      case MAP -> new MapType(read(node.path("key")), read(node.path("value")));
      case STRUCT ->
          new StructType(
              node.path("fields")
                  .valueStream()
                  .map(field -> new Field(field.path("name").asText(), read(field)))
                  .toList());
    };
  }

  private static IntervalUnit unit(JsonNode node, String name) {
    return IntervalUnit.valueOf(node.path(name).asText());
  }
}
