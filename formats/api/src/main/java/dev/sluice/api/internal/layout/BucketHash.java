package dev.sluice.api.internal.layout;

import dev.sluice.api.batch.Cells;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.StructType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.BaseVariableWidthVector;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.DateDayVector;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.TimeStampVector;
import org.apache.arrow.vector.ValueVector;
import org.jspecify.annotations.Nullable;

/**
 * Spark's {@code hash}, which also places rows in buckets. The hash of each value is the seed of
 * the next, and a NULL leaves it as it is.
 */
public final class BucketHash {
  public static final int SEED = 42;

  private static final int MAX_LONG_DIGITS = 18;

  private BucketHash() {}

  public static int bucket(int hash, int bucketCount) {
    return Math.floorMod(hash, bucketCount);
  }

  /** Hashes a value of the class that {@link TypeKind} lists for the type. */
  public static int hash(@Nullable Object value, DataType type, int seed) {
    if (value == null) {
      return seed;
    }
    return switch (type.kind()) {
      case NULL -> seed;
      case BOOLEAN -> Murmur3.ofInt((Boolean) value ? 1 : 0, seed);
      case TINYINT, SMALLINT, INT, DATE, YEAR_MONTH_INTERVAL ->
          Murmur3.ofInt(((Number) value).intValue(), seed);
      case BIGINT, TIMESTAMP, TIMESTAMP_NTZ, DAY_TIME_INTERVAL ->
          Murmur3.ofLong((Long) value, seed);
      // Adding zero turns -0.0 into 0.0, which it equals.
      case FLOAT -> Murmur3.ofInt(Float.floatToIntBits((Float) value + 0f), seed);
      case DOUBLE -> Murmur3.ofLong(Double.doubleToLongBits((Double) value + 0d), seed);
      case DECIMAL -> hashDecimal((BigDecimal) value, (DecimalType) type, seed);
      case STRING -> Murmur3.ofBytes(((String) value).getBytes(StandardCharsets.UTF_8), seed);
      case BINARY -> Murmur3.ofBytes((byte[]) value, seed);
      case CALENDAR_INTERVAL -> hashInterval((CalendarInterval) value, seed);
      case ARRAY -> hashArray((List<?>) value, (ArrayType) type, seed);
      case MAP -> hashMap((MapValue) value, (MapType) type, seed);
      case STRUCT -> hashStruct((List<?>) value, (StructType) type, seed);
    };
  }

  /** Hashes each row of a vector into its element of {@code hashes}, which holds the row's seed. */
  public static void hash(ValueVector vector, DataType type, int[] hashes) {
    IntBinaryOperator hasher = rowHasher(vector, type);
    for (int row = 0; row < hashes.length; row++) {
      if (!vector.isNull(row)) {
        hashes[row] = hasher.applyAsInt(row, hashes[row]);
      }
    }
  }

  /** From a row and its seed to its hash. The types that keys mostly have are read in place. */
  private static IntBinaryOperator rowHasher(ValueVector vector, DataType type) {
    if (vector instanceof IntVector || vector instanceof DateDayVector) {
      ArrowBuf data = vector.getDataBuffer();
      return (row, seed) -> Murmur3.ofInt(data.getInt((long) row * Integer.BYTES), seed);
    }
    if (vector instanceof BigIntVector || vector instanceof TimeStampVector) {
      ArrowBuf data = vector.getDataBuffer();
      return (row, seed) -> Murmur3.ofLong(data.getLong((long) row * Long.BYTES), seed);
    }
    if (type instanceof DecimalType decimal && decimal.precision() <= MAX_LONG_DIGITS) {
      ArrowBuf data = vector.getDataBuffer();
      return (row, seed) ->
          Murmur3.ofLong(data.getLong((long) row * DecimalVector.TYPE_WIDTH), seed);
    }
    if (vector instanceof BaseVariableWidthVector strings) {
      ArrowBuf data = strings.getDataBuffer();
      ByteBuffer bytes =
          data.nioBuffer(0, Math.toIntExact(data.capacity())).order(ByteOrder.LITTLE_ENDIAN);
      return (row, seed) ->
          Murmur3.ofBytes(bytes, strings.getStartOffset(row), strings.getEndOffset(row), seed);
    }
    return (row, seed) -> hash(Cells.get(vector, type, row), type, seed);
  }

  private static int hashDecimal(BigDecimal value, DecimalType type, int seed) {
    BigInteger unscaled = value.setScale(type.scale(), RoundingMode.UNNECESSARY).unscaledValue();
    return type.precision() <= MAX_LONG_DIGITS
        ? Murmur3.ofLong(unscaled.longValue(), seed)
        : Murmur3.ofBytes(unscaled.toByteArray(), seed);
  }

  /** Spark's generated code leaves the days out. */
  private static int hashInterval(CalendarInterval value, int seed) {
    return Murmur3.ofInt(
        value.months(), Murmur3.ofInt(value.days(), Murmur3.ofLong(value.micros(), seed)));
  }

  private static int hashArray(List<?> elements, ArrayType type, int seed) {
    int hash = seed;
    for (Object element : elements) {
      hash = hash(element, type.element(), hash);
    }
    return hash;
  }

  private static int hashMap(MapValue map, MapType type, int seed) {
    int hash = seed;
    for (int index = 0; index < map.size(); index++) {
      hash = hash(map.keys().get(index), type.key(), hash);
      hash = hash(map.values().get(index), type.value(), hash);
    }
    return hash;
  }

  private static int hashStruct(List<?> fields, StructType type, int seed) {
    int hash = seed;
    for (int index = 0; index < type.size(); index++) {
      hash = hash(fields.get(index), type.field(index).type(), hash);
    }
    return hash;
  }
}
