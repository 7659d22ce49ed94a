package dev.sluice.engine.duckdb.kernel;

import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.lower.DuckSql;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import org.duckdb.DuckDBReadableVector;
import org.duckdb.DuckDBWritableVector;
import org.jspecify.annotations.Nullable;

/** How values of a type cross between DuckDB and Java: as values of the type {@code flat}. */
record Carrier(DataType type, DataType flat) {
  static Carrier of(DataType type) {
    return new Carrier(
        type,
        switch (type.kind()) {
          case NULL, YEAR_MONTH_INTERVAL -> Primitive.INT;
          case DAY_TIME_INTERVAL -> Primitive.BIGINT;
          case TIMESTAMP, TIMESTAMP_NTZ -> Primitive.TIMESTAMP;
          case STRING, BINARY, CALENDAR_INTERVAL, ARRAY, MAP, STRUCT -> Primitive.STRING;
          case BOOLEAN, TINYINT, SMALLINT, INT, BIGINT, FLOAT, DOUBLE, DECIMAL, DATE -> type;
        });
  }

  /** The SQL of the flat value. */
  String pack(String sql) {
    return DuckSql.cast(sql, flat);
  }

  @Nullable Object read(DuckDBReadableVector vector, int row) {
    if (vector.isNull(row)) {
      return null;
    }
    return switch (type.kind()) {
      case NULL -> null;
      case BOOLEAN -> vector.getBoolean(row);
      case TINYINT -> vector.getByte(row);
      case SMALLINT -> vector.getShort(row);
      case INT, YEAR_MONTH_INTERVAL -> vector.getInt(row);
      case BIGINT, DAY_TIME_INTERVAL -> vector.getLong(row);
      case FLOAT -> vector.getFloat(row);
      case DOUBLE -> vector.getDouble(row);
      case DECIMAL -> vector.getBigDecimal(row);
      case DATE -> (int) vector.getLocalDate(row).toEpochDay();
      case TIMESTAMP, TIMESTAMP_NTZ -> Epoch.micros(vector.getLocalDateTime(row));
      case STRING -> vector.getString(row);
      case BINARY, CALENDAR_INTERVAL, ARRAY, MAP, STRUCT ->
          DuckTextReader.read(vector.getString(row), type);
    };
  }

  void write(@Nullable Object[] values, DuckDBWritableVector vector) {
    if (flat == Primitive.STRING) {
      writeTexts(values, vector);
      return;
    }
    for (int row = 0; row < values.length; row++) {
      Object value = values[row];
      if (value == null) {
        vector.setNull(row);
      } else {
        writeFixedWidth(value, vector, row);
      }
    }
  }

  private void writeTexts(@Nullable Object[] values, DuckDBWritableVector vector) {
    byte[][] texts = new byte[values.length][];
    for (int row = 0; row < values.length; row++) {
      Object value = values[row];
      if (value != null) {
        texts[row] = DuckTextWriter.write(value, type).getBytes(StandardCharsets.UTF_8);
      }
    }
    vector.setStringUtf8Batch(0, texts);
  }

  private void writeFixedWidth(Object value, DuckDBWritableVector vector, int row) {
    switch (flat.kind()) {
      case BOOLEAN -> vector.setBoolean(row, (Boolean) value);
      case TINYINT -> vector.setByte(row, (Byte) value);
      case SMALLINT -> vector.setShort(row, (Short) value);
      case INT -> vector.setInt(row, (Integer) value);
      case BIGINT -> vector.setLong(row, (Long) value);
      case FLOAT -> vector.setFloat(row, (Float) value);
      case DOUBLE -> vector.setDouble(row, (Double) value);
      case DECIMAL -> vector.setBigDecimal(row, (BigDecimal) value);
      case DATE -> vector.setDate(row, LocalDate.ofEpochDay((Integer) value));
      case TIMESTAMP -> vector.setTimestamp(row, Epoch.dateTime((Long) value));
      default -> throw new IllegalStateException("Not of fixed width: " + flat);
    }
  }
}
