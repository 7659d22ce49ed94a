package dev.sluice.formats.parquet;

import static dev.sluice.api.internal.text.Epoch.MICROS_PER_DAY;

import dev.sluice.formats.columnar.ByteValues;
import dev.sluice.formats.columnar.LittleEndian;

/** Impala's timestamp: the nanosecond of the day in eight bytes, then the Julian day in four. */
final class Int96 {
  static final int BYTES = 12;

  private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;
  private static final long NANOS_PER_MICRO = 1000;

  private Int96() {}

  /** Spark lets the year 290000 overflow when it writes, so this must overflow back. */
  static long toMicros(byte[] bytes, int at) {
    long days = LittleEndian.getInt(bytes, at + Long.BYTES) - JULIAN_DAY_OF_EPOCH;
    return days * MICROS_PER_DAY + LittleEndian.getLong(bytes, at) / NANOS_PER_MICRO;
  }

  static void add(long micros, ByteValues into) {
    int at = into.reserve(BYTES);
    long day = Math.floorDiv(micros, MICROS_PER_DAY) + JULIAN_DAY_OF_EPOCH;
    LittleEndian.putLong(into.data(), at, Math.floorMod(micros, MICROS_PER_DAY) * NANOS_PER_MICRO);
    LittleEndian.putInt(into.data(), at + Long.BYTES, (int) day);
  }

  /** Whether a value has a negative part: it lies before 4713 BC, or Spark let it overflow. */
  static boolean anyNegative(ByteValues values) {
    for (int at = 0; at < values.totalBytes(); at += BYTES) {
      if (LittleEndian.getLong(values.data(), at) < 0
          || LittleEndian.getInt(values.data(), at + Long.BYTES) < 0) {
        return true;
      }
    }
    return false;
  }
}
