package dev.sluice.api.internal.text;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.YearMonthIntervalType;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints a value of any type. The zone is the one in which instants are shown. */
public final class ValueText {
  private static final String NULL = "null";

  private ValueText() {}

  /** What {@code CAST(value AS STRING)} gives in ANSI mode: {@code [1, null]}, {@code {1 -> x}}. */
  public static String cast(Object value, DataType type, ZoneId zone) {
    return cast(value, type, zone, BigDecimal::toPlainString);
  }

  /** What CAST gives with ANSI mode off, which writes a tiny decimal with an exponent. */
  public static String legacyCast(Object value, DataType type, ZoneId zone) {
    return cast(value, type, zone, BigDecimal::toString);
  }

  /** What Spark's SQL shell prints: {@code [1,null]}, {@code {"a":"x"}}, {@code {1:"x"}}. */
  public static String shell(Object value, DataType type, ZoneId zone) {
    return switch (type.kind()) {
      case YEAR_MONTH_INTERVAL -> IntervalText.shellYearMonth((Integer) value);
      case DAY_TIME_INTERVAL -> IntervalText.shellDayTime((Long) value);
      case ARRAY, MAP, STRUCT -> shellNested(value, type, zone);
      default -> cast(value, type, zone);
    };
  }

  private static String cast(
      @Nullable Object value, DataType type, ZoneId zone, Function<BigDecimal, String> decimals) {
    if (value == null) {
      return NULL;
    }
    BiFunction<@Nullable Object, DataType, String> part =
        (child, childType) -> cast(child, childType, zone, decimals);
    return switch (type.kind()) {
      case NULL, BOOLEAN, TINYINT, SMALLINT, INT, BIGINT, FLOAT, DOUBLE, STRING -> value.toString();
      case DECIMAL -> decimals.apply((BigDecimal) value);
      case BINARY -> new String((byte[]) value, StandardCharsets.UTF_8);
      case DATE -> DatetimeText.formatDate((Integer) value);
      case TIMESTAMP -> DatetimeText.formatTimestamp((Long) value, zone);
      case TIMESTAMP_NTZ -> DatetimeText.formatTimestampNtz((Long) value);
      case YEAR_MONTH_INTERVAL ->
          IntervalText.yearMonth((Integer) value, (YearMonthIntervalType) type);
      case DAY_TIME_INTERVAL -> IntervalText.dayTime((Long) value, (DayTimeIntervalType) type);
      case CALENDAR_INTERVAL -> IntervalText.calendar((CalendarInterval) value);
      case ARRAY ->
          elements((List<?>) value, (ArrayType) type, part)
              .collect(Collectors.joining(", ", "[", "]"));
      case MAP ->
          entries((MapValue) value, (MapType) type, " -> ", part)
              .collect(Collectors.joining(", ", "{", "}"));
      case STRUCT ->
          fields((List<?>) value, (StructType) type, name -> "", part)
              .collect(Collectors.joining(", ", "{", "}"));
    };
  }

  private static String shellNested(Object value, DataType type, ZoneId zone) {
    BiFunction<@Nullable Object, DataType, String> part =
        (child, childType) -> {
          if (child == null) {
            return NULL;
          }
          return child instanceof String ? "\"" + child + "\"" : shell(child, childType, zone);
        };
    if (type instanceof ArrayType array) {
      return elements((List<?>) value, array, part).collect(Collectors.joining(",", "[", "]"));
    }
    Stream<String> parts =
        type instanceof MapType map
            ? entries((MapValue) value, map, ":", part).sorted()
            : fields((List<?>) value, (StructType) type, name -> "\"" + name + "\":", part);
    return parts.collect(Collectors.joining(",", "{", "}"));
  }

  private static Stream<String> elements(
      List<?> values, ArrayType type, BiFunction<@Nullable Object, DataType, String> part) {
    return values.stream().map(value -> part.apply(value, type.element()));
  }

  private static Stream<String> entries(
      MapValue map,
      MapType type,
      String arrow,
      BiFunction<@Nullable Object, DataType, String> part) {
    return IntStream.range(0, map.size())
        .mapToObj(
            index ->
                part.apply(map.keys().get(index), type.key())
                    + arrow
                    + part.apply(map.values().get(index), type.value()));
  }

  private static Stream<String> fields(
      List<?> values,
      StructType type,
      UnaryOperator<String> label,
      BiFunction<@Nullable Object, DataType, String> part) {
    return IntStream.range(0, type.size())
        .mapToObj(
            index ->
                label.apply(type.field(index).name())
                    + part.apply(values.get(index), type.field(index).type()));
  }
}
