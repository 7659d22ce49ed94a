package dev.sluice.engine.duckdb.function.time;

import dev.sluice.engine.duckdb.function.Family;

/** The sections of the reference page that this package fills. */
public final class TimeFunctions {
  private TimeFunctions() {}

  public static void datetimes(Family functions) {
    CurrentTime.declare(functions);
    DatetimeParts.declare(functions);
    DateArithmetic.declare(functions);
    TimestampArithmetic.declare(functions);
    Truncation.declare(functions);
    TimeBuckets.declare(functions);
    WindowSpans.declare(functions);
    DatetimeBuilding.declare(functions);
    EpochConversions.declare(functions);
    Formatting.declare(functions);
    Parsing.declare(functions);
    ZoneShifts.declare(functions);
    DatetimeSequences.declare(functions);
  }

  public static void intervals(Family functions) {
    IntervalBuilding.declare(functions);
    IntervalArithmetic.declare(functions);
    TimeOperators.declare(functions);
  }
}
