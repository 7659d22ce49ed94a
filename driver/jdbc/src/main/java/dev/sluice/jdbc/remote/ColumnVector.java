package dev.sluice.jdbc.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.Kind;
import dev.sluice.jdbc.protocol.MalformedMessageException;
import dev.sluice.jdbc.protocol.StructValue;
import dev.sluice.jdbc.protocol.WireReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The values of one column in one chunk. They stay in the reply's bytes until they are asked for.
 */
final class ColumnVector {
  private static final int NO_NULLS = -1;
  private static final int LONG_DECIMAL_BYTES = 16;
  private static final int MICROS_PER_SECOND = 1_000_000;
  private static final int NANOS_PER_MICRO = 1000;

  private final ByteBuffer bytes;
  private final Kind kind;
  private final int scale;
  private final int width;
  private final int validityAt;
  private final int offsetsAt;
  private final int dataAt;
  private final ColumnVector[] parts;
  private final List<String> partNames;

  private ColumnVector(WireReader in, Column column, int count) {
    bytes = in.buffer();
    kind = column.kind();
    scale = column.scale();
    width = widthOf(column);
    validityAt = in.readBoolean() ? in.skip((count + 7L) / 8) : NO_NULLS;
    boolean isText = kind == Kind.STRING || kind == Kind.BINARY || kind == Kind.CALENDAR_INTERVAL;
    boolean hasOffsets = isText || kind == Kind.ARRAY || kind == Kind.MAP;
    offsetsAt = in.skip(hasOffsets ? (count + 1L) * Integer.BYTES : 0);
    int items = hasOffsets ? checkOffsets(count) : count;
    dataAt = in.skip(isText ? items : (long) width * count);
    parts = readAll(in, column.parts(), items);
    partNames = column.parts().stream().map(Column::name).collect(Collectors.toList());
  }

  static ColumnVector[] readAll(WireReader in, List<Column> columns, int count) {
    ColumnVector[] vectors = new ColumnVector[columns.size()];
    for (int index = 0; index < vectors.length; index++) {
      vectors[index] = new ColumnVector(in, columns.get(index), count);
    }
    return vectors;
  }

  @Nullable Object get(int row) {
    if (validityAt != NO_NULLS && (bytes.get(validityAt + (row >> 3)) & (1 << (row & 7))) == 0) {
      return null;
    }
    int at = dataAt + row * width;
    switch (kind) {
      case BOOLEAN:
        return bytes.get(at) != 0;
      case TINYINT:
        return bytes.get(at);
      case SMALLINT:
        return bytes.getShort(at);
      case INT:
        return bytes.getInt(at);
      case BIGINT:
        return bytes.getLong(at);
      case FLOAT:
        return bytes.getFloat(at);
      case DOUBLE:
        return bytes.getDouble(at);
      case DECIMAL:
        return decimalAt(at);
      case STRING:
      case CALENDAR_INTERVAL:
        return new String(
            bytes.array(),
            bytes.arrayOffset() + dataAt + offset(row),
            offset(row + 1) - offset(row),
            UTF_8);
      case BINARY:
        int start = bytes.arrayOffset() + dataAt;
        return Arrays.copyOfRange(bytes.array(), start + offset(row), start + offset(row + 1));
      case DATE:
        return LocalDate.ofEpochDay(bytes.getInt(at));
      case TIMESTAMP:
        return instantAt(at);
      case TIMESTAMP_NTZ:
        return LocalDateTime.ofInstant(instantAt(at), ZoneOffset.UTC);
      case YEAR_MONTH_INTERVAL:
        return Period.ofMonths(bytes.getInt(at)).normalized();
      case DAY_TIME_INTERVAL:
        return Duration.of(bytes.getLong(at), ChronoUnit.MICROS);
      case ARRAY:
        return elements(row);
      case MAP:
        return entries(row);
      case STRUCT:
        return fields(row);
      case NULL:
        break;
    }
    return null;
  }

  private int offset(int row) {
    return bytes.getInt(offsetsAt + row * Integer.BYTES);
  }

  /** Gives the last offset. With the offsets in order, no later read can leave the reply. */
  private int checkOffsets(int count) {
    int previous = 0;
    for (int row = 0; row <= count; row++) {
      if (offset(row) < previous) {
        throw new MalformedMessageException("its offsets are out of order");
      }
      previous = offset(row);
    }
    return previous;
  }

  private BigDecimal decimalAt(int at) {
    long low = bytes.getLong(at);
    if (width == Long.BYTES || bytes.getLong(at + Long.BYTES) == (low >> 63)) {
      return BigDecimal.valueOf(low, scale);
    }
    ByteBuffer bigEndian =
        ByteBuffer.allocate(LONG_DECIMAL_BYTES)
            .putLong(bytes.getLong(at + Long.BYTES))
            .putLong(low);
    return new BigDecimal(new BigInteger(bigEndian.array()), scale);
  }

  private Instant instantAt(int at) {
    long micros = bytes.getLong(at);
    return Instant.ofEpochSecond(
        micros / MICROS_PER_SECOND, (micros % MICROS_PER_SECOND) * NANOS_PER_MICRO);
  }

  private List<@Nullable Object> elements(int row) {
    List<@Nullable Object> elements = new ArrayList<>();
    for (int index = offset(row); index < offset(row + 1); index++) {
      elements.add(parts[0].get(index));
    }
    return elements;
  }

  private Map<@Nullable Object, @Nullable Object> entries(int row) {
    Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
    for (int index = offset(row); index < offset(row + 1); index++) {
      entries.put(parts[0].get(index), parts[1].get(index));
    }
    return entries;
  }

  private StructValue fields(int row) {
    List<@Nullable Object> fields = new ArrayList<>(parts.length);
    for (ColumnVector part : parts) {
      fields.add(part.get(row));
    }
    return new StructValue(partNames, fields);
  }

  /** The bytes of each value, or zero if they vary or there are none. */
  private static int widthOf(Column column) {
    switch (column.kind()) {
      case BOOLEAN:
      case TINYINT:
        return Byte.BYTES;
      case SMALLINT:
        return Short.BYTES;
      case INT:
      case FLOAT:
      case DATE:
      case YEAR_MONTH_INTERVAL:
        return Integer.BYTES;
      case BIGINT:
      case DOUBLE:
      case TIMESTAMP:
      case TIMESTAMP_NTZ:
      case DAY_TIME_INTERVAL:
        return Long.BYTES;
      case DECIMAL:
        return column.precision() <= Column.MAX_SHORT_DECIMAL ? Long.BYTES : LONG_DECIMAL_BYTES;
      default:
        return 0;
    }
  }
}
