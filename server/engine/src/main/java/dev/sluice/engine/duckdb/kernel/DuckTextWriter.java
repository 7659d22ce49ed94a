package dev.sluice.engine.duckdb.kernel;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.StructType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Writes a value as the text that DuckDB casts back to exactly that value. */
final class DuckTextWriter {

  private final StringBuilder text = new StringBuilder();

  private DuckTextWriter() {}

  static String write(Object value, DataType type) {
    if (!type.isNested()) {
      return flatText(value, type);
    }
    DuckTextWriter writer = new DuckTextWriter();
    writer.append(value, type);
    return writer.text.toString();
  }

  private void append(@Nullable Object value, DataType type) {
    if (value == null) {
      text.append("NULL");
    } else if (type instanceof ArrayType array) {
      List<?> elements = (List<?>) value;
      appendAll('[', elements.size(), index -> append(elements.get(index), array.element()), ']');
    } else if (type instanceof MapType map) {
      MapValue entries = (MapValue) value;
      appendAll('{', entries.size(), index -> appendEntry(entries, index, map), '}');
    } else if (type instanceof StructType struct) {
      appendAll('{', struct.size(), index -> appendField((List<?>) value, index, struct), '}');
    } else if (value instanceof Number && !type.isDatetime()) {
      text.append(flatText(value, type));
    } else {
      text.append('\'').append(flatText(value, type).replace("\\", "\\\\").replace("'", "\\'"));
      text.append('\'');
    }
  }

  private void appendAll(char open, int count, IntConsumer appendOne, char close) {
    text.append(open);
    for (int index = 0; index < count; index++) {
      text.append(index == 0 ? "" : ",");
      appendOne.accept(index);
    }
    text.append(close);
  }

  private void appendEntry(MapValue entries, int index, MapType type) {
    append(entries.keys().get(index), type.key());
    text.append('=');
    append(entries.values().get(index), type.value());
  }

  private void appendField(List<?> fields, int index, StructType type) {
    text.append(ArrowTypes.fieldName(index)).append(':');
    append(fields.get(index), type.field(index).type());
  }

  private static String flatText(Object value, DataType type) {
    return switch (type.kind()) {
      case DECIMAL -> ((BigDecimal) value).toPlainString();
      case BINARY -> binary((byte[]) value);
      case DATE -> date((Integer) value);
      case TIMESTAMP, TIMESTAMP_NTZ -> timestamp((Long) value);
      case CALENDAR_INTERVAL -> interval((CalendarInterval) value);
      default -> value.toString();
    };
  }

  private static String binary(byte[] bytes) {
    return HexFormat.of().withPrefix("\\x").formatHex(bytes);
  }

  private static String date(int days) {
    if (Math.abs(days) == Integer.MAX_VALUE) {
      return infinity(days);
    }
    return date(LocalDate.ofEpochDay(days));
  }

  private static String date(LocalDate date) {
    int year = date.getYear();
    String digits = Integer.toString(year > 0 ? year : 1 - year);
    String padded = "0".repeat(Math.max(0, 4 - digits.length())) + digits;
    String era = year > 0 ? "" : DuckTextReader.BEFORE_CHRIST;
    return padded + "-" + date.getMonthValue() + "-" + date.getDayOfMonth() + era;
  }

  private static String timestamp(long micros) {
    if (Math.abs(micros) == Long.MAX_VALUE) {
      return infinity(micros);
    }
    LocalDateTime time = Epoch.dateTime(micros);
    return date(time.toLocalDate()) + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(time);
  }

  /** DuckDB's name for the greatest value of a type, and for its negation. */
  private static String infinity(long sign) {
    return sign > 0 ? "infinity" : "-infinity";
  }

  private static String interval(CalendarInterval value) {
    return value.months() + " months " + value.days() + " days " + value.micros() + " microseconds";
  }
}
