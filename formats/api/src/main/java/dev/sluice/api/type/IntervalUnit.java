package dev.sluice.api.type;

import java.util.Locale;

/** The fields of an interval, from the largest down. */
public enum IntervalUnit {
  YEAR(12),
  MONTH(1),
  DAY(86_400_000_000L),
  HOUR(3_600_000_000L),
  MINUTE(60_000_000L),
  SECOND(1_000_000L);

  private final long size;

  IntervalUnit(long size) {
    this.size = size;
  }

  /** One of this unit, in months for YEAR and MONTH and in microseconds for the others. */
  public long size() {
    return size;
  }

  public boolean isYearMonth() {
    return this == YEAR || this == MONTH;
  }

  static String typeName(IntervalUnit start, IntervalUnit end) {
    String range = start == end ? start.name() : start + " to " + end;
    return "interval " + range.toLowerCase(Locale.ROOT);
  }
}
