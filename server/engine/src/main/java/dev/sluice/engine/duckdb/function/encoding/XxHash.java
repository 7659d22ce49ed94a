package dev.sluice.engine.duckdb.function.encoding;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.StructType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import net.jpountz.xxhash.XXHash64;
import net.jpountz.xxhash.XXHashFactory;
import org.jspecify.annotations.Nullable;

/** Spark's xxHash of a value. The hash of each part of a nested value is the seed of the next. */
final class XxHash {
  private static final XXHash64 BYTES = XXHashFactory.safeInstance().hash64();
  private static final int MAX_LONG_DIGITS = 18;

  private XxHash() {}

  static long of(@Nullable Object value, DataType type, long seed) {
    if (value == null) {
      return seed;
    }
    return switch (type.kind()) {
      case BOOLEAN -> ofInt((Boolean) value ? 1 : 0, seed);
      case TINYINT, SMALLINT, INT, DATE, YEAR_MONTH_INTERVAL ->
          ofInt(((Number) value).intValue(), seed);
      case BIGINT, TIMESTAMP, TIMESTAMP_NTZ, DAY_TIME_INTERVAL -> ofLong((Long) value, seed);
      // Adding zero turns -0.0 into 0.0.
      case FLOAT -> ofInt(Float.floatToIntBits((Float) value + 0f), seed);
      case DOUBLE -> ofLong(Double.doubleToLongBits((Double) value + 0d), seed);
      case DECIMAL -> ofDecimal(((BigDecimal) value).unscaledValue(), (DecimalType) type, seed);
      case STRING -> ofBytes(((String) value).getBytes(StandardCharsets.UTF_8), seed);
      case BINARY -> ofBytes((byte[]) value, seed);
      case CALENDAR_INTERVAL -> ofInterval((CalendarInterval) value, seed);
      case ARRAY -> ofParts((List<?>) value, index -> ((ArrayType) type).element(), seed);
      case STRUCT ->
          ofParts((List<?>) value, index -> ((StructType) type).field(index).type(), seed);
      case NULL, MAP -> throw new IllegalArgumentException("Cannot hash " + type.sql());
    };
  }

  private static long ofParts(List<?> parts, IntFunction<DataType> typeOfPart, long seed) {
    long hash = seed;
    for (int index = 0; index < parts.size(); index++) {
      hash = of(parts.get(index), typeOfPart.apply(index), hash);
    }
    return hash;
  }

  private static long ofInterval(CalendarInterval interval, long seed) {
    return ofInt(interval.months(), ofInt(interval.days(), ofLong(interval.micros(), seed)));
  }

  private static long ofDecimal(BigInteger digits, DecimalType type, long seed) {
    return type.precision() <= MAX_LONG_DIGITS
        ? ofLong(digits.longValue(), seed)
        : ofBytes(digits.toByteArray(), seed);
  }

  private static long ofInt(int value, long seed) {
    return ofBytes(littleEndian(Integer.BYTES).putInt(value).array(), seed);
  }

  private static long ofLong(long value, long seed) {
    return ofBytes(littleEndian(Long.BYTES).putLong(value).array(), seed);
  }

  private static ByteBuffer littleEndian(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static long ofBytes(byte[] bytes, long seed) {
    return BYTES.hash(bytes, 0, bytes.length, seed);
  }
}
