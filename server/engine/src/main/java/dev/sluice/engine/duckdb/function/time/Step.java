package dev.sluice.engine.duckdb.function.time;

import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.CalendarInterval;
import java.time.ZoneId;

/** A distance in time. Months and days move the wall clock; microseconds are time that elapses. */
record Step(long months, long days, long micros) {
  /** The value of an interval of any type. The whole days of a day-time interval are days. */
  static Step of(Object interval) {
    if (interval instanceof CalendarInterval calendar) {
      return new Step(calendar.months(), calendar.days(), calendar.micros());
    }
    if (interval instanceof Long micros) {
      return new Step(0, micros / Epoch.MICROS_PER_DAY, micros % Epoch.MICROS_PER_DAY);
    }
    return new Step((Integer) interval, 0, 0);
  }

  Step times(long factor) {
    return new Step(
        Math.multiplyExact(months, factor),
        Math.multiplyExact(days, factor),
        Math.multiplyExact(micros, factor));
  }

  long after(long timestamp, ZoneId zone) {
    long moved =
        months == 0 && days == 0
            ? timestamp
            : Epoch.micros(
                Epoch.instant(timestamp)
                    .atZone(zone)
                    .plusMonths(months)
                    .plusDays(days)
                    .toInstant());
    return Math.addExact(moved, micros);
  }

  /** The date that the months and days lead to. */
  int afterDate(int date) {
    return Epoch.days(Epoch.date(date).plusMonths(months).plusDays(days));
  }
}
