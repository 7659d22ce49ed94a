package dev.sluice.engine.duckdb.kernel;

import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the text that DuckDB gives when it casts a value to VARCHAR. */
final class DuckTextReader {
  static final String BEFORE_CHRIST = " (BC)";

  private static final Pattern DATETIME =
      Pattern.compile("(\\d+)-(\\d+)-(\\d+)( \\(BC\\))?(?: (.+))?");
  private static final Pattern INTERVAL =
      Pattern.compile(
          "(?:(-?\\d+) years? ?)?(?:(-?\\d+) months? ?)?(?:(-?\\d+) days? ?)?"
              + "(?:(-?)(\\d+):(\\d+):([\\d.]+))?");

  private final String text;
  private int position;

  private DuckTextReader(String text) {
    this.text = text;
  }

  static @Nullable Object read(String text, DataType type) {
    return type.isNested() ? new DuckTextReader(text).value(type) : flatValue(text, type);
  }

  private @Nullable Object value(DataType type) {
    if (!type.isNested()) {
      if (skip("'")) {
        return flatValue(quoted(), type);
      }
      String word = bare();
      return word.equals("NULL") ? null : flatValue(word, type);
    }
    if (skip("NULL")) {
      return null;
    }
    position++;
    if (type instanceof ArrayType array) {
      return array(array);
    }
    return type instanceof MapType map ? map(map) : struct((StructType) type);
  }

  private List<@Nullable Object> array(ArrayType type) {
    List<@Nullable Object> elements = new ArrayList<>();
    while (!skip("]")) {
      elements.add(value(type.element()));
      skip(", ");
    }
    return elements;
  }

  private MapValue map(MapType type) {
    MapValue map = new MapValue(new ArrayList<>(), new ArrayList<>());
    while (!skip("}")) {
      map.keys().add(Objects.requireNonNull(value(type.key())));
      skip("=");
      map.values().add(value(type.value()));
      skip(", ");
    }
    return map;
  }

  private List<@Nullable Object> struct(StructType type) {
    List<@Nullable Object> fields = new ArrayList<>();
    for (Field field : type.fields()) {
      position = text.indexOf(": ", position) + 2;
      fields.add(value(field.type()));
    }
    position = text.indexOf('}', position) + 1;
    return fields;
  }

  private boolean skip(String expected) {
    boolean found = text.startsWith(expected, position);
    position += found ? expected.length() : 0;
    return found;
  }

  private String quoted() {
    StringBuilder content = new StringBuilder();
    for (char next = text.charAt(position++); next != '\''; next = text.charAt(position++)) {
      content.append(next == '\\' ? text.charAt(position++) : next);
    }
    return content.toString();
  }

  private String bare() {
    int start = position;
    while (",=]}".indexOf(text.charAt(position)) < 0) {
      position++;
    }
    return text.substring(start, position);
  }

  private static Object flatValue(String text, DataType type) {
    return switch (type.kind()) {
      case BOOLEAN -> Boolean.valueOf(text);
      case TINYINT -> Byte.valueOf(text);
      case SMALLINT -> Short.valueOf(text);
      case INT, YEAR_MONTH_INTERVAL -> Integer.valueOf(text);
      case BIGINT, DAY_TIME_INTERVAL -> Long.valueOf(text);
      case FLOAT -> Float.valueOf(javaSpelling(text));
      case DOUBLE -> Double.valueOf(javaSpelling(text));
      case DECIMAL -> new BigDecimal(text);
      case STRING -> text;
      case BINARY -> binary(text);
      case DATE -> date(text);
      case TIMESTAMP, TIMESTAMP_NTZ -> timestamp(text);
      case CALENDAR_INTERVAL -> interval(text);
      case NULL, ARRAY, MAP, STRUCT -> throw unexpected(text, type);
    };
  }

  private static String javaSpelling(String number) {
    return number.endsWith("nan") ? "NaN" : number.replace("inf", "Infinity");
  }

  private static byte[] binary(String text) {
    byte[] bytes = new byte[text.length()];
    int count = 0;
    int at = 0;
    while (at < text.length()) {
      boolean escaped = text.charAt(at) == '\\';
      bytes[count++] =
          (byte) (escaped ? HexFormat.fromHexDigits(text, at + 2, at + 4) : text.charAt(at));
      at += escaped ? 4 : 1;
    }
    return Arrays.copyOf(bytes, count);
  }

  private static int date(String text) {
    return switch (text) {
      case "infinity" -> Integer.MAX_VALUE;
      case "-infinity" -> -Integer.MAX_VALUE;
      default -> (int) dateTime(text).toLocalDate().toEpochDay();
    };
  }

  private static long timestamp(String text) {
    return switch (text) {
      case "infinity" -> Long.MAX_VALUE;
      case "-infinity" -> -Long.MAX_VALUE;
      default -> Epoch.micros(dateTime(text));
    };
  }

  private static LocalDateTime dateTime(String text) {
    Matcher parts = match(DATETIME, text, Primitive.TIMESTAMP);
    int year = parts.group(4) == null ? number(parts, 1) : 1 - number(parts, 1);
    LocalTime time = parts.group(5) == null ? LocalTime.MIDNIGHT : LocalTime.parse(parts.group(5));
    return LocalDate.of(year, number(parts, 2), number(parts, 3)).atTime(time);
  }

  private static CalendarInterval interval(String text) {
    Matcher parts = match(INTERVAL, text, Primitive.CALENDAR_INTERVAL);
    long micros = 0;
    if (parts.group(5) != null) {
      micros =
          Long.parseLong(parts.group(5)) * IntervalUnit.HOUR.size()
              + number(parts, 6) * IntervalUnit.MINUTE.size()
              + new BigDecimal(parts.group(7)).movePointRight(6).longValueExact();
    }
    return new CalendarInterval(
        number(parts, 1) * 12 + number(parts, 2),
        number(parts, 3),
        "-".equals(parts.group(4)) ? -micros : micros);
  }

  private static Matcher match(Pattern pattern, String text, DataType type) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.matches()) {
      throw unexpected(text, type);
    }
    return matcher;
  }

  private static int number(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }

  private static IllegalStateException unexpected(String text, DataType type) {
    return new IllegalStateException("DuckDB wrote '" + text + "' for a " + type.sql());
  }
}
