package dev.sluice.server.avatica;

import dev.sluice.api.batch.Cells;
import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.StructType;
import dev.sluice.server.connection.FrameFormat;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** How values are put in Avatica's frames. Arrays, maps and structs are always JSON text. */
enum ValueStyle implements FrameFormat<List<Object>> {
  STOCK_PROTOBUF,
  STOCK_JSON,
  /** Asked for with {@link #PROPERTY}: whatever a JSON number or Avatica would round is text. */
  EXACT;

  static final String PROPERTY = "sluice.values";

  private static final long MICROS_PER_MILLI = 1000;

  /** JSON has no infinity, but this reads back as one. */
  private static final BigDecimal BEYOND_DOUBLE = new BigDecimal("1E+999");

  static ValueStyle of(Optional<String> property, Encoding encoding) {
    if (property.isEmpty()) {
      return encoding == Encoding.JSON ? STOCK_JSON : STOCK_PROTOBUF;
    }
    if (!property.get().equals("exact")) {
      throw Condition.INVALID_CONF_VALUE.error("The property %s can only be 'exact'.", PROPERTY);
    }
    return EXACT;
  }

  @Override
  public List<Object> newFrame() {
    return new ArrayList<>();
  }

  @Override
  public void append(
      List<Object> frame,
      StructType schema,
      ZoneId zone,
      VectorSchemaRoot batch,
      int from,
      int to) {
    for (int row = from; row < to; row++) {
      List<@Nullable Object> cells = Cells.getRow(batch.getFieldVectors(), schema, row);
      for (int column = 0; column < cells.size(); column++) {
        Object value = cells.get(column);
        if (value != null) {
          cells.set(column, convert(value, schema.field(column).type(), zone));
        }
      }
      frame.add(cells);
    }
  }

  private Object convert(Object value, DataType type, ZoneId zone) {
    return switch (type.kind()) {
      case NULL, BOOLEAN, TINYINT, SMALLINT, INT, STRING, BINARY -> value;
      case BIGINT, FLOAT, DOUBLE, DECIMAL, DATE, TIMESTAMP, TIMESTAMP_NTZ ->
          this == EXACT ? ValueText.shell(value, type, zone) : forStockClient(value, type, zone);
      case YEAR_MONTH_INTERVAL, DAY_TIME_INTERVAL, CALENDAR_INTERVAL ->
          ValueText.shell(value, type, zone);
      case ARRAY, MAP, STRUCT -> JsonText.of(value, type, zone);
    };
  }

  private Object forStockClient(Object value, DataType type, ZoneId zone) {
    return switch (type.kind()) {
      // The Python and Go clients read a float as zero. Through text, 0.1 stays 0.1.
      case FLOAT -> ofDouble(Double.parseDouble(value.toString()));
      case DOUBLE -> ofDouble((Double) value);
      case TIMESTAMP -> Epoch.dateTime((Long) value, zone).toInstant(ZoneOffset.UTC).toEpochMilli();
      case TIMESTAMP_NTZ -> Math.floorDiv((Long) value, MICROS_PER_MILLI);
      default -> value;
    };
  }

  private Number ofDouble(double value) {
    if (this == STOCK_JSON && Double.isInfinite(value)) {
      return value > 0 ? BEYOND_DOUBLE : BEYOND_DOUBLE.negate();
    }
    return value;
  }
}
