package dev.sluice.engine.duckdb.lower;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** SQL that goes between instants and the wall clock of a zone whose offset never changes. */
public record WallClock(int offsetSeconds) {
  /** The clock of a zone, or empty if the zone has rules. */
  public static Optional<WallClock> fixed(ZoneId zone) {
    return zone.normalized() instanceof ZoneOffset offset
        ? Optional.of(new WallClock(offset.getTotalSeconds()))
        : Optional.empty();
  }

  /** Whether a date or timestamp has a year that DuckDB and Spark write alike, in any zone. */
  public static String hasOrdinaryYear(String time) {
    return time + " BETWEEN DATE '0001-01-03' AND DATE '9999-12-29'";
  }

  /** The wall-clock time of an instant. */
  public String read(String instant) {
    return shifted(instant, offsetSeconds);
  }

  /** The instant of a wall-clock time. */
  public String instant(String wallClock) {
    return shifted(wallClock, -offsetSeconds);
  }

  /** The instant that results from changing another's wall-clock time. */
  public String change(String instant, UnaryOperator<String> change) {
    return instant(change.apply(read(instant)));
  }

  private static String shifted(String timestamp, int seconds) {
    return seconds == 0 ? timestamp : "(" + timestamp + " + INTERVAL '" + seconds + " seconds')";
  }
}
