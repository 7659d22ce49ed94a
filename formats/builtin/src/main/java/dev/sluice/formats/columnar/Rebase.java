package dev.sluice.formats.columnar;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Option;
import dev.sluice.api.source.SourceContext;
import java.time.ZoneId;
import java.util.Map;

/**
 * How the old dates and timestamps of one Parquet or Avro file map to the Gregorian calendar.
 *
 * @param zone the zone in which the file's timestamps were written
 * @param choice the option or setting that picks the mode, for messages
 */
public record Rebase(Mode mode, ZoneId zone, String choice) {
  /** The key under which Spark states its version. Readers take the calendar from it. */
  public static final String VERSION_KEY = "org.apache.spark.version";

  /** The version of Spark whose files ours are like. */
  public static final String SPARK_VERSION = "4.3.0";

  private static final String ZONE_KEY = "org.apache.spark.timeZone";

  /** The calendar of the stored values. */
  public enum Mode {
    /** Unknown: a value on which the calendars differ is refused. */
    EXCEPTION,
    /** The {@link HybridCalendar}. */
    LEGACY,
    /** Gregorian throughout. */
    CORRECTED
  }

  /** The kinds of value for which a file can state a calendar. */
  public enum Values {
    DATETIME("org.apache.spark.legacyDateTime", "3.0.0"),
    INT96("org.apache.spark.legacyINT96", "3.1.0");

    private final String legacyKey;
    private final String firstGregorianVersion;

    Values(String legacyKey, String firstGregorianVersion) {
      this.legacyKey = legacyKey;
      this.firstGregorianVersion = firstGregorianVersion;
    }
  }

  /** The setting that picks a mode. */
  public static Option<Mode> setting(String name, String doc) {
    return Option.choice(name, Mode.class).defaultsTo("corrected").doc(doc);
  }

  /** The mode of a write. */
  public static Rebase of(Option<Mode> setting, SourceContext context) {
    return new Rebase(context.settings().get(setting), context.zone(), setting.name());
  }

  /** The mode that the user chose for files that state none. */
  public static Rebase of(Option<Mode> option, Option<Mode> setting, SourceContext context) {
    Mode mode = context.option(option, setting);
    return new Rebase(mode, context.zone(), option.name());
  }

  /** What a file's metadata says, or else this. */
  public Rebase forFile(Map<String, String> metadata, Values values) {
    String version = metadata.get(VERSION_KEY);
    if (version == null) {
      return this;
    }
    boolean legacy =
        metadata.containsKey(values.legacyKey)
            || version.compareTo(values.firstGregorianVersion) < 0;
    String writerZone = metadata.get(ZONE_KEY);
    return new Rebase(
        legacy ? Mode.LEGACY : Mode.CORRECTED,
        writerZone == null ? zone : ZoneId.of(writerZone, ZoneId.SHORT_IDS),
        choice);
  }

  /** The metadata that tells a reader of this mode. */
  public Map<String, String> metadata(Values values) {
    return mode == Mode.LEGACY
        ? Map.of(VERSION_KEY, SPARK_VERSION, values.legacyKey, "", ZONE_KEY, zone.getId())
        : Map.of(VERSION_KEY, SPARK_VERSION);
  }

  public boolean keepsValues() {
    return mode == Mode.CORRECTED;
  }

  public long readDays(long days) {
    return differs(days, HybridCalendar.FIRST_COMMON_DAY)
        ? HybridCalendar.toGregorianDays(days)
        : days;
  }

  public long writeDays(long days) {
    return differs(days, HybridCalendar.FIRST_COMMON_DAY)
        ? HybridCalendar.fromGregorianDays(days)
        : days;
  }

  public long readMicros(long micros) {
    return differs(micros, HybridCalendar.FIRST_COMMON_MICROS)
        ? HybridCalendar.toGregorianMicros(micros, zone)
        : micros;
  }

  public long writeMicros(long micros) {
    return differs(micros, HybridCalendar.FIRST_COMMON_MICROS)
        ? HybridCalendar.fromGregorianMicros(micros, zone)
        : micros;
  }

  private boolean differs(long value, long firstCommon) {
    if (value >= firstCommon || keepsValues()) {
      return false;
    }
    if (mode == Mode.EXCEPTION) {
      throw Condition.INCONSISTENT_BEHAVIOR_CROSS_VERSION.error(
          "A date before 1582-10-15 or a timestamp before 1900 depends on the calendar. Set `%s`"
              + " to LEGACY for that of Hive and Spark 2, or to CORRECTED for the Gregorian.",
          choice);
    }
    return true;
  }
}
