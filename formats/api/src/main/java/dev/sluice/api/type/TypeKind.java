package dev.sluice.api.type;

/** The family of a {@link DataType}, and the Java class of a value of that family. */
public enum TypeKind {
  /** The type of a bare {@code NULL}. It has no other value. */
  NULL,
  /** {@link Boolean}. */
  BOOLEAN,
  /** {@link Byte}. */
  TINYINT,
  /** {@link Short}. */
  SMALLINT,
  /** {@link Integer}. */
  INT,
  /** {@link Long}. */
  BIGINT,
  /** {@link Float}. */
  FLOAT,
  /** {@link Double}. */
  DOUBLE,
  /** {@link java.math.BigDecimal}, at the scale of the type. */
  DECIMAL,
  /** {@link String}. */
  STRING,
  /** {@code byte[]}. */
  BINARY,
  /** {@link Integer}: days since 1970-01-01 in the proleptic Gregorian calendar. */
  DATE,
  /** {@link Long}: an instant, in microseconds since the epoch. */
  TIMESTAMP,
  /** {@link Long}: a wall-clock time, in microseconds since 1970-01-01 00:00. */
  TIMESTAMP_NTZ,
  /** {@link Integer}: months. */
  YEAR_MONTH_INTERVAL,
  /** {@link Long}: microseconds. */
  DAY_TIME_INTERVAL,
  /** {@link CalendarInterval}. */
  CALENDAR_INTERVAL,
  /** {@link java.util.List} of the elements. */
  ARRAY,
  /** {@link MapValue}. */
  MAP,
  /** {@link java.util.List} of the fields' values, in the order of the type. */
  STRUCT
}
