package dev.sluice.server.metadata;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.BoundedStringType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.StructType;
import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.Kind;
import java.util.List;

/** The engine's types as the driver knows them. */
public final class JdbcColumns {
  /** The digits of a second that a timestamp has. */
  private static final int TIMESTAMP_SCALE = 6;

  private JdbcColumns() {}

  public static List<Column> of(List<Field> fields) {
    return fields.stream().map(field -> of(field.name(), field.type())).toList();
  }

  public static Column of(String name, DataType type) {
    Kind kind = Kind.valueOf(type.kind().name());
    if (type instanceof DecimalType decimal) {
      return new Column(name, kind, "DECIMAL", decimal.precision(), decimal.scale(), List.of());
    }
    if (type instanceof BoundedStringType bounded) {
      return new Column(name, kind, bounded.style().name(), bounded.length(), 0, List.of());
    }
    return new Column(
        name,
        kind,
        type.sql(),
        kind.precision(),
        type.isTimestamp() ? TIMESTAMP_SCALE : 0,
        of(partsOf(type)));
  }

  /** An array's element, a map's key and value, or a struct's fields. */
  public static List<Field> partsOf(DataType type) {
    if (type instanceof ArrayType array) {
      return List.of(new Field("element", array.element()));
    }
    if (type instanceof MapType map) {
      return List.of(new Field("key", map.key()), new Field("value", map.value()));
    }
    return type instanceof StructType struct ? struct.fields() : List.of();
  }
}
