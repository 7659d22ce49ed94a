package dev.sluice.formats.avro;

import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.columnar.Damage;
import dev.sluice.formats.columnar.Decimals;
import dev.sluice.formats.columnar.FileLimits;
import dev.sluice.formats.columnar.Rebase;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.Decoder;
import org.apache.avro.util.Utf8;
import org.jspecify.annotations.Nullable;

/** Which Avro values can be read as which SQL types, and how. None of them loses a value. */
final class LeafReaders {
  private LeafReaders() {}

  /** Decodes a value into the form that {@link ColumnBuilder.FixedWidth} takes. */
  @FunctionalInterface
  private interface NumberReader {
    long read(Decoder in) throws IOException;
  }

  /** Null if the schema cannot be read as the wanted type. */
  static @Nullable ValueReader find(
      Schema schema, Field wanted, ColumnBuilder column, Rebase calendar) {
    DataType natural = SqlTypes.leaf(schema, wanted.name());
    if (column instanceof ColumnBuilder.Bytes bytes) {
      return bytes(schema, natural, wanted.type(), bytes);
    }
    NumberReader number = number(schema, natural, wanted, calendar);
    return number != null && column instanceof ColumnBuilder.FixedWidth numbers
        ? in -> numbers.add(number.read(in))
        : null;
  }

  private static @Nullable NumberReader number(
      Schema schema, DataType natural, Field wanted, Rebase calendar) {
    DataType type = wanted.type();
    return switch (schema.getType()) {
      case BOOLEAN -> type == natural ? in -> in.readBoolean() ? 1 : 0 : null;
      case FLOAT ->
          switch (type.kind()) {
            case FLOAT -> in -> Float.floatToRawIntBits(in.readFloat());
            case DOUBLE -> in -> Double.doubleToRawLongBits(in.readFloat());
            default -> null;
          };
      case DOUBLE -> type == natural ? in -> Double.doubleToRawLongBits(in.readDouble()) : null;
      case INT -> fromInt(natural, wanted, calendar);
      case LONG -> fromLong(schema, natural, type, calendar);
      default -> null;
    };
  }

  private static @Nullable NumberReader fromInt(DataType natural, Field wanted, Rebase calendar) {
    TypeKind kind = wanted.type().kind();
    if (natural == Primitive.DATE && kind == TypeKind.TIMESTAMP_NTZ) {
      return in -> Math.multiplyExact(calendar.readDays(in.readInt()), Epoch.MICROS_PER_DAY);
    }
    if (natural != Primitive.INT && natural.kind() != kind) {
      return null;
    }
    return switch (kind) {
      case TINYINT -> in -> fitting(in.readInt(), Byte.MAX_VALUE, wanted);
      case SMALLINT -> in -> fitting(in.readInt(), Short.MAX_VALUE, wanted);
      case INT, BIGINT, YEAR_MONTH_INTERVAL -> Decoder::readInt;
      case DOUBLE -> in -> Double.doubleToRawLongBits(in.readInt());
      case DATE -> in -> calendar.readDays(in.readInt());
      default -> null;
    };
  }

  private static @Nullable NumberReader fromLong(
      Schema schema, DataType natural, DataType type, Rebase calendar) {
    if (type.isTimestamp() && !natural.isAnsiInterval()) {
      TimeUnit unit = SqlTypes.timestampUnit(schema);
      return type == Primitive.TIMESTAMP
          ? in -> calendar.readMicros(micros(in.readLong(), unit))
          : in -> micros(in.readLong(), unit);
    }
    boolean isBareNumber = type == Primitive.BIGINT && !natural.isAnsiInterval();
    boolean isInterval = type.kind() == TypeKind.DAY_TIME_INTERVAL && !natural.isTimestamp();
    return isBareNumber || isInterval ? Decoder::readLong : null;
  }

  private static long micros(long value, TimeUnit unit) {
    return switch (unit) {
      case MILLISECONDS -> Math.multiplyExact(value, 1000);
      case NANOSECONDS -> Math.floorDiv(value, 1000);
      default -> value;
    };
  }

  private static long fitting(int value, int max, Field wanted) throws IOException {
    if (value > max || value < ~max) {
      throw Damage.overflow(wanted.name(), value, wanted.type());
    }
    return value;
  }

  private static @Nullable ValueReader bytes(
      Schema schema, DataType natural, DataType type, ColumnBuilder.Bytes column) {
    if (type instanceof DecimalType to) {
      return natural instanceof DecimalType from && Decimals.widens(from, to)
          ? decimals(schema, to.scale() - from.scale(), column)
          : null;
    }
    return switch (schema.getType()) {
      case ENUM -> symbols(schema, column);
      case STRING, BYTES, FIXED -> in -> copy(schema, in, column);
      default -> null;
    };
  }

  private static ValueReader symbols(Schema schema, ColumnBuilder.Bytes column) {
    List<byte[]> symbols =
        schema.getEnumSymbols().stream()
            .map(symbol -> symbol.getBytes(StandardCharsets.UTF_8))
            .toList();
    return in -> column.add(symbols.get(in.readEnum()));
  }

  private static ValueReader decimals(Schema schema, int addedScale, ColumnBuilder.Bytes column) {
    if (addedScale == 0) {
      return in -> copy(schema, in, column);
    }
    BigInteger factor = BigInteger.TEN.pow(addedScale);
    return in -> {
      ColumnBuilder.Bytes stored = new ColumnBuilder.Bytes();
      copy(schema, in, stored);
      column.add(new BigInteger(stored.values.copyOf(0)).multiply(factor).toByteArray());
    };
  }

  private static void copy(Schema schema, Decoder in, ColumnBuilder.Bytes column)
      throws IOException {
    if (schema.getType() == Schema.Type.FIXED) {
      copyFixed(in, FileLimits.checkBlock(schema.getFixedSize()), column);
    } else if (in instanceof BinaryDecoder binary) {
      long length = binary.readLong();
      if (length < 0 || length > binary.inputStream().available()) {
        throw new EOFException();
      }
      copyFixed(in, (int) length, column);
    } else if (schema.getType() == Schema.Type.STRING) {
      Utf8 text = in.readString(null);
      column.add(Arrays.copyOf(text.getBytes(), text.getByteLength()));
    } else {
      ByteBuffer buffer = in.readBytes(null);
      byte[] bytes = new byte[buffer.remaining()];
      buffer.get(bytes);
      column.add(bytes);
    }
  }

  private static void copyFixed(Decoder in, int length, ColumnBuilder.Bytes column)
      throws IOException {
    int at = column.values.reserve(length);
    in.readFixed(column.values.data(), at, length);
    column.added();
  }
}
