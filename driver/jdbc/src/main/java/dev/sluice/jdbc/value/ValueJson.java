package dev.sluice.jdbc.value;

import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.Kind;
import dev.sluice.jdbc.protocol.StructValue;
import java.time.ZoneId;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Values as JSON. Binary is Base64; dates, intervals, NaN and the keys of a map are their text. */
public final class ValueJson {
  private ValueJson() {}

  public static String of(@Nullable Object value, ZoneId zone) {
    if (value == null) {
      return "null";
    } else if (value instanceof List) {
      return ((List<?>) value)
          .stream().map(element -> of(element, zone)).collect(Collectors.joining(",", "[", "]"));
    } else if (value instanceof Map) {
      return ((Map<?, ?>) value)
          .entrySet().stream()
              .map(entry -> quote(textOf(entry.getKey(), zone)) + ":" + of(entry.getValue(), zone))
              .collect(Collectors.joining(",", "{", "}"));
    } else if (value instanceof StructValue) {
      StructValue struct = (StructValue) value;
      return IntStream.range(0, struct.names().size())
          .mapToObj(
              index ->
                  quote(struct.names().get(index)) + ":" + of(struct.values().get(index), zone))
          .collect(Collectors.joining(",", "{", "}"));
    }
    boolean isBare =
        value instanceof Boolean
            || (value instanceof Number && Double.isFinite(((Number) value).doubleValue()));
    return isBare ? textOf(value, zone) : quote(textOf(value, zone));
  }

  public static String quote(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (int index = 0; index < text.length(); index++) {
      char character = text.charAt(index);
      if (character == '"' || character == '\\') {
        json.append('\\').append(character);
      } else if (character == '\n') {
        json.append("\\n");
      } else if (character < ' ') {
        json.append(String.format("\\u%04x", (int) character));
      } else {
        json.append(character);
      }
    }
    return json.append('"').toString();
  }

  private static String textOf(Object value, ZoneId zone) {
    return value instanceof byte[]
        ? Base64.getEncoder().encodeToString((byte[]) value)
        : ValueText.of(value, Column.of("", Kind.NULL), zone);
  }
}
