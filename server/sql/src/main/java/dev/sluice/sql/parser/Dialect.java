package dev.sluice.sql.parser;

import dev.sluice.api.option.Option;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;

/** The settings that change how text is parsed. */
public record Dialect(boolean doubleQuotedNames, TimestampType timestampType) {
  /** What the word TIMESTAMP means. */
  public enum TimestampType {
    TIMESTAMP_LTZ,
    TIMESTAMP_NTZ;

    public DataType type() {
      return this == TIMESTAMP_NTZ ? Primitive.TIMESTAMP_NTZ : Primitive.TIMESTAMP;
    }
  }

  public static final Option<TimestampType> TIMESTAMP_TYPE =
      Option.choice("spark.sql.timestampType", TimestampType.class)
          .defaultsTo("TIMESTAMP_LTZ")
          .doc("Whether `TIMESTAMP` in SQL means an instant or a wall-clock time.");

  public static final Option<Boolean> LEGACY_INTERVALS =
      Option.flag("spark.sql.legacy.interval.enabled")
          .defaultsTo("false")
          .doc(
              "Whether interval literals, and differences of dates, are of the calendar interval"
                  + " type.");

  public static final Dialect DEFAULT = new Dialect(false, TimestampType.TIMESTAMP_LTZ);
}
