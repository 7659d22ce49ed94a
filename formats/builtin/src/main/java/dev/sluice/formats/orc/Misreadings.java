package dev.sluice.formats.orc;

import dev.sluice.api.error.Warnings;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.formats.columnar.HybridCalendar;
import java.time.LocalDate;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Warns, once for each write, of values that Sluice reads back exactly and others do not. */
final class Misreadings {
  private static final long FIRST_DAY_OF_YEAR_ONE = LocalDate.of(1, 1, 1).toEpochDay();

  private final Warnings warnings;
  private final Set<String> given = ConcurrentHashMap.newKeySet();

  Misreadings(Warnings warnings) {
    this.warnings = warnings;
  }

  void checkDay(long day) {
    if (day < FIRST_DAY_OF_YEAR_ONE || HybridCalendar.isSkipped(day)) {
      warn(
          "The ORC files hold dates before the year 1 or from 5 to 14 October 1582. Sluice reads"
              + " them back exactly, but Spark will read other dates.");
    }
  }

  void checkTimestamp(long micros) {
    checkDay(Math.floorDiv(micros, Epoch.MICROS_PER_DAY));
    if (OrcTimestamps.isAmbiguous(micros)) {
      warn(
          "ORC has no form for timestamps inside the last second of 1969 (UTC). Sluice reads them"
              + " back exactly, but other programs will read them one second later.");
    }
  }

  private void warn(String message) {
    if (given.add(message)) {
      warnings.add(message);
    }
  }
}
