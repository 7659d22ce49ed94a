package dev.sluice.jdbc.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.Kind;
import dev.sluice.jdbc.protocol.StructValue;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Values as Spark's SQL shell prints them. */
public final class ValueText {
  private static final DateTimeFormatter TIMESTAMP =
      new DateTimeFormatterBuilder()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .appendPattern(" HH:mm:ss")
          .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
          .toFormatter(Locale.ROOT);

  private ValueText() {}

  /** Instants are shown in the given zone. */
  public static String of(Object value, Column type, ZoneId zone) {
    if (value instanceof String) {
      return (String) value;
    } else if (value instanceof BigDecimal) {
      return ((BigDecimal) value).toPlainString();
    } else if (value instanceof byte[]) {
      return new String((byte[]) value, UTF_8);
    } else if (value instanceof Instant) {
      return TIMESTAMP.format(((Instant) value).atZone(zone));
    } else if (value instanceof LocalDateTime) {
      return TIMESTAMP.format((LocalDateTime) value);
    } else if (value instanceof Period) {
      return ofMonths(((Period) value).toTotalMonths());
    } else if (value instanceof Duration) {
      return ofDuration((Duration) value);
    } else if (value instanceof List) {
      return ((List<?>) value)
          .stream()
              .map(element -> nested(element, type.part(0), zone))
              .collect(Collectors.joining(",", "[", "]"));
    } else if (value instanceof Map) {
      return ((Map<?, ?>) value)
          .entrySet().stream()
              .map(
                  entry ->
                      nested(entry.getKey(), type.part(0), zone)
                          + ":"
                          + nested(entry.getValue(), type.part(1), zone))
              .sorted()
              .collect(Collectors.joining(",", "{", "}"));
    } else if (value instanceof StructValue) {
      return ofStruct((StructValue) value, type, zone);
    }
    return value.toString();
  }

  private static String nested(@Nullable Object value, Column type, ZoneId zone) {
    if (value == null) {
      return "null";
    }
    boolean isQuoted = value instanceof String && type.kind() != Kind.CALENDAR_INTERVAL;
    return isQuoted ? "\"" + value + "\"" : of(value, type, zone);
  }

  private static String ofStruct(StructValue struct, Column type, ZoneId zone) {
    StringJoiner text = new StringJoiner(",", "{", "}");
    for (int index = 0; index < struct.names().size(); index++) {
      text.add(
          "\""
              + struct.names().get(index)
              + "\":"
              + nested(struct.values().get(index), type.part(index), zone));
    }
    return text.toString();
  }

  private static String ofMonths(long months) {
    return (months < 0 ? "-" : "") + Math.abs(months / 12) + "-" + Math.abs(months % 12);
  }

  private static String ofDuration(Duration duration) {
    Duration size = duration.abs();
    return String.format(
        Locale.ROOT,
        "%s%d %02d:%02d:%02d.%09d",
        duration.isNegative() ? "-" : "",
        size.toDays(),
        size.toHoursPart(),
        size.toMinutesPart(),
        size.toSecondsPart(),
        size.toNanosPart());
  }
}
