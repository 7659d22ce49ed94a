package dev.sluice.engine.cluster.sql;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Types and constants in Spark's SQL, spelled so that no setting changes their meaning. */
public final class SparkText {
  private SparkText() {}

  /** The columns of a scan's view, which are named by position. */
  public static String columns(StructType columns) {
    return IntStream.range(0, columns.size())
        .mapToObj(index -> ArrowTypes.fieldName(index) + ": " + type(columns.field(index).type()))
        .collect(Collectors.joining(", ", "STRUCT<", ">"));
  }

  static String type(DataType type) {
    if (type instanceof ArrayType array) {
      return "ARRAY<" + type(array.element()) + ">";
    }
    if (type instanceof MapType map) {
      return "MAP<" + type(map.key()) + ", " + type(map.value()) + ">";
    }
    if (type instanceof StructType struct) {
      if (struct.size() == 0) {
        throw new NotForSpark("it has a struct without fields");
      }
      return struct.fields().stream()
          .map(field -> Names.quote(field.name()) + ": " + type(field.type()))
          .collect(Collectors.joining(", ", "STRUCT<", ">"));
    }
    return type == Primitive.TIMESTAMP ? "TIMESTAMP_LTZ" : type.sql();
  }

  static String cast(String value, DataType type) {
    return "CAST(" + value + " AS " + type(type) + ")";
  }

  static String string(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }

  static String call(String name, List<String> arguments) {
    return name + "(" + String.join(", ", arguments) + ")";
  }

  static String struct(StructType type, List<String> values) {
    return call(
        "named_struct",
        IntStream.range(0, type.size())
            .mapToObj(index -> string(type.field(index).name()) + ", " + values.get(index))
            .toList());
  }

  static String literal(@Nullable Object value, DataType type) {
    if (value == null) {
      return type == Primitive.NULL ? "NULL" : cast("NULL", type);
    }
    return switch (type.kind()) {
      case NULL -> "NULL";
      case BOOLEAN -> value.toString();
      case STRING -> string((String) value);
      case BINARY -> "X'" + HexFormat.of().formatHex((byte[]) value) + "'";
      case BIGINT -> value + "L";
      case TINYINT, SMALLINT, INT -> cast(value.toString(), type);
      case DECIMAL -> cast(((BigDecimal) value).toPlainString() + "BD", type);
      case DATE -> "date_from_unix_date(" + value + ")";
      case TIMESTAMP -> "timestamp_micros(" + value + "L)";
      case FLOAT, DOUBLE, TIMESTAMP_NTZ, CALENDAR_INTERVAL ->
          cast(string(ValueText.cast(value, type, ZoneOffset.UTC)), type);
      case YEAR_MONTH_INTERVAL, DAY_TIME_INTERVAL -> ValueText.cast(value, type, ZoneOffset.UTC);
      case ARRAY -> array((List<?>) value, ((ArrayType) type).element());
      case MAP ->
          call(
              "map_from_arrays",
              List.of(
                  array(((MapValue) value).keys(), ((MapType) type).key()),
                  array(((MapValue) value).values(), ((MapType) type).value())));
      case STRUCT -> {
        StructType struct = (StructType) type;
        yield struct(
            struct,
            IntStream.range(0, struct.size())
                .mapToObj(
                    index -> literal(((List<?>) value).get(index), struct.field(index).type()))
                .toList());
      }
    };
  }

  private static String array(List<?> elements, DataType type) {
    return cast(
        call("array", elements.stream().map(element -> literal(element, type)).toList()),
        new ArrayType(type));
  }
}
