package dev.sluice.formats.avro;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.formats.columnar.ArrowInput;
import dev.sluice.formats.columnar.ByteValues;
import dev.sluice.formats.columnar.Decimals;
import dev.sluice.formats.columnar.Rebase;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Which SQL values can be written as which Avro values, and how. */
final class LeafEncodings {
  private static final int DECIMAL_BYTES = 16;

  private LeafEncodings() {}

  /** Null if the field's type cannot be written as this schema. */
  static @Nullable Encoding find(Field field, Schema schema, Rebase calendar) {
    DataType type = field.type();
    DataType natural = SqlTypes.leaf(schema, field.name());
    boolean isInt = natural == Primitive.INT || natural == Primitive.BIGINT;
    boolean fits =
        switch (type.kind()) {
          case TINYINT, SMALLINT, INT -> isInt;
          case DATE, YEAR_MONTH_INTERVAL -> natural == Primitive.INT || natural.equals(type);
          case TIMESTAMP, TIMESTAMP_NTZ, DAY_TIME_INTERVAL ->
              natural == Primitive.BIGINT || natural.equals(type);
          default -> natural.equals(type);
        };
    if (!fits) {
      return null;
    }
    return switch (type.kind()) {
      case STRING, BINARY -> bytes(field.name(), schema);
      case DECIMAL -> decimals(schema, Decimals.bytesFor((DecimalType) type));
      default -> vector -> number(ArrowInput.data(vector), type, schema, calendar);
    };
  }

  private static Encoding.RowWriter number(
      ByteBuffer data, DataType type, Schema schema, Rebase calendar) {
    TimeUnit unit = SqlTypes.timestampUnit(schema);
    return switch (type.kind()) {
      case BOOLEAN -> (row, out) -> out.writeBoolean(ArrowInput.isSet(data, row));
      case TINYINT -> (row, out) -> out.writeInt(data.get(row));
      case SMALLINT -> (row, out) -> out.writeInt(data.getShort(row * Short.BYTES));
      case INT, YEAR_MONTH_INTERVAL -> (row, out) -> out.writeInt(data.getInt(row * Integer.BYTES));
      case FLOAT -> (row, out) -> out.writeFloat(data.getFloat(row * Float.BYTES));
      case DOUBLE -> (row, out) -> out.writeDouble(data.getDouble(row * Double.BYTES));
      case DATE ->
          (row, out) -> out.writeLong(calendar.writeDays(data.getInt(row * Integer.BYTES)));
      case TIMESTAMP ->
          (row, out) ->
              out.writeLong(inUnit(calendar.writeMicros(data.getLong(row * Long.BYTES)), unit));
      case TIMESTAMP_NTZ ->
          (row, out) -> out.writeLong(inUnit(data.getLong(row * Long.BYTES), unit));
      default -> (row, out) -> out.writeLong(data.getLong(row * Long.BYTES));
    };
  }

  private static long inUnit(long micros, TimeUnit unit) {
    if (unit == TimeUnit.NANOSECONDS && Math.abs(micros) > Long.MAX_VALUE / 1000) {
      throw Condition.TASK_WRITE_FAILED.error(
          "A timestamp lies outside the years 1678 to 2261 that nanoseconds can count.");
    }
    return switch (unit) {
      case MILLISECONDS -> Math.floorDiv(micros, 1000);
      case NANOSECONDS -> micros * 1000;
      default -> micros;
    };
  }

  private static Encoding decimals(Schema schema, int neededBytes) {
    boolean isFixed = schema.getType() == Schema.Type.FIXED;
    int width = isFixed ? schema.getFixedSize() : neededBytes;
    return vector -> {
      ByteBuffer data = ArrowInput.data(vector);
      byte[] bytes = new byte[width];
      return (row, out) -> {
        int start = row * DECIMAL_BYTES;
        byte sign = (byte) (data.get(start + DECIMAL_BYTES - 1) >> 7);
        for (int at = 0; at < width; at++) {
          bytes[width - 1 - at] = at < DECIMAL_BYTES ? data.get(start + at) : sign;
        }
        if (!isFixed) {
          out.writeInt(width);
        }
        out.writeFixed(bytes);
      };
    };
  }

  private static Encoding bytes(String name, Schema schema) {
    return vector -> {
      IntBuffer offsets = ArrowInput.offsets(vector);
      ByteBuffer data = ArrowInput.data(vector);
      ByteValues scratch = new ByteValues();
      return (row, out) -> {
        int length = offsets.get(row + 1) - offsets.get(row);
        scratch.clear();
        scratch.reserve(length);
        data.get(offsets.get(row), scratch.data(), 0, length);
        if (schema.getType() == Schema.Type.ENUM) {
          out.writeEnum(
              ordinal(new String(scratch.copyOf(0), StandardCharsets.UTF_8), name, schema));
          return;
        }
        if (schema.getType() != Schema.Type.FIXED) {
          out.writeInt(length);
        } else if (length != schema.getFixedSize()) {
          throw Condition.TASK_WRITE_FAILED.error(
              "%s holds %d bytes, and `avroSchema` fixes its size at %d.",
              Names.quote(name), length, schema.getFixedSize());
        }
        out.writeFixed(scratch.data(), 0, length);
      };
    };
  }

  private static int ordinal(String symbol, String name, Schema schema) {
    if (!schema.hasEnumSymbol(symbol)) {
      throw Condition.TASK_WRITE_FAILED.error(
          "%s holds '%s', and `avroSchema` allows only %s.",
          Names.quote(name), symbol, schema.getEnumSymbols());
    }
    return schema.getEnumOrdinal(symbol);
  }
}
