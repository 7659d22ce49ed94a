package dev.sluice.formats.json;

import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.textual.TextValues;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The keys of maps as the names of JSON. Spark writes a date or time as the number behind it. */
final class MapKeys {
  private MapKeys() {}

  /** Whether a key of this type can be read back. */
  static boolean isReadable(DataType type) {
    return !type.isNested() && type.kind() != TypeKind.BINARY;
  }

  static String spell(@Nullable Object key, DataType type) {
    if (key instanceof List<?> parts) {
      IntFunction<DataType> types =
          index ->
              type instanceof StructType struct
                  ? struct.field(index).type()
                  : ((ArrayType) type).element();
      return IntStream.range(0, parts.size())
          .mapToObj(index -> spell(parts.get(index), types.apply(index)))
          .collect(Collectors.joining(",", "[", "]"));
    }
    return key == null || key instanceof Number
        ? String.valueOf(key)
        : ValueText.cast(key, type, ZoneOffset.UTC);
  }

  static @Nullable Object parse(String name, DataType type, TextValues values) {
    return switch (type.kind()) {
      case DATE, YEAR_MONTH_INTERVAL -> values.parse(name, Primitive.INT);
      case TIMESTAMP, TIMESTAMP_NTZ, DAY_TIME_INTERVAL -> values.parse(name, Primitive.BIGINT);
      case DECIMAL -> TextValues.plainDecimal(name, (DecimalType) type);
      default -> values.parse(name, type);
    };
  }
}
