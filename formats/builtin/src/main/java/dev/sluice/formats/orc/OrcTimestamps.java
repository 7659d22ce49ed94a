package dev.sluice.formats.orc;

import static dev.sluice.api.internal.text.Epoch.MICROS_PER_SECOND;

import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;

/**
 * ORC stores whole seconds rounded towards zero and a positive fraction, so it cannot tell the last
 * second of 1969 from the first of 1970. Sluice marks such a value with one nanosecond, which is
 * below the precision of SQL, and says so in the footer.
 */
final class OrcTimestamps {
  static final String MARKED_KEY = "dev.sluice.marksLastSecondOf1969";

  private static final int THOUSAND = 1000;

  private OrcTimestamps() {}

  /** Whether other readers will see this value one second later. */
  static boolean isAmbiguous(long micros) {
    return micros < 0 && micros >= THOUSAND - MICROS_PER_SECOND;
  }

  static void set(TimestampColumnVector vector, int row, long micros) {
    vector.time[row] = Math.floorDiv(micros, THOUSAND);
    vector.nanos[row] =
        (int) Math.floorMod(micros, MICROS_PER_SECOND) * THOUSAND + (isAmbiguous(micros) ? 1 : 0);
  }

  static long get(TimestampColumnVector vector, int row) {
    return Math.multiplyExact(vector.time[row], THOUSAND) + vector.nanos[row] / THOUSAND % THOUSAND;
  }

  /** Reads from a file that has the {@link #MARKED_KEY}. */
  static long getMarked(TimestampColumnVector vector, int row) {
    return get(vector, row) - (vector.nanos[row] % THOUSAND == 1 ? MICROS_PER_SECOND : 0);
  }
}
