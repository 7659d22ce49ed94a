package dev.sluice.engine.duckdb.function.time;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.SqlSettings;

/** The session settings that change what a function of dates and times gives. */
public final class TimeSettings {
  private TimeSettings() {}

  /** The type that TIMESTAMP means. */
  static DataType timestampType(SqlSettings settings) {
    return settings
            .all()
            .text("spark.sql.timestampType")
            .filter("TIMESTAMP_NTZ"::equalsIgnoreCase)
            .isPresent()
        ? Primitive.TIMESTAMP_NTZ
        : Primitive.TIMESTAMP;
  }
}
