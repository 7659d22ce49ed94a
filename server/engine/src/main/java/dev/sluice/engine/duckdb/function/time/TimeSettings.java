package dev.sluice.engine.duckdb.function.time;

import dev.sluice.api.option.Option;
import dev.sluice.api.type.DataType;
import dev.sluice.sql.function.SqlSettings;
import dev.sluice.sql.parser.Dialect;

/** The session settings that change what a function of dates and times gives. */
public final class TimeSettings {
  /** Whose rules a datetime pattern follows. */
  public enum ParserPolicy {
    /** Those of {@code java.time}. */
    CORRECTED,
    /** Those of {@code SimpleDateFormat}, as before Spark 3. */
    LEGACY,
    /** Those of {@code java.time}, with an error for text that only the older rules accept. */
    EXCEPTION
  }

  public static final Option<ParserPolicy> PARSER_POLICY =
      Option.choice("spark.sql.legacy.timeParserPolicy", ParserPolicy.class)
          .defaultsTo("CORRECTED")
          .doc(
              "With `LEGACY`, functions read datetime patterns as Spark 2 did. File formats do"
                  + " not.");

  private TimeSettings() {}

  /** The type that TIMESTAMP means. */
  static DataType timestampType(SqlSettings settings) {
    return settings.all().get(Dialect.TIMESTAMP_TYPE).type();
  }

  static ParserPolicy parserPolicy(SqlSettings settings) {
    return settings.all().get(PARSER_POLICY);
  }
}
