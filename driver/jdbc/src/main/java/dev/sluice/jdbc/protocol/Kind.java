package dev.sluice.jdbc.protocol;

import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Date;
import java.sql.Struct;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.Period;
import java.util.Map;

/** The families of SQL types, with what JDBC says of each. Constants travel by position. */
public enum Kind {
  NULL(Types.NULL, Object.class, 0),
  BOOLEAN(Types.BOOLEAN, Boolean.class, 1),
  TINYINT(Types.TINYINT, Byte.class, 3),
  SMALLINT(Types.SMALLINT, Short.class, 5),
  INT(Types.INTEGER, Integer.class, 10),
  BIGINT(Types.BIGINT, Long.class, 19),
  // Spark's Thrift server reports FLOAT too, and its JDBC source would widen a REAL to a double.
  FLOAT(Types.FLOAT, Float.class, 7),
  DOUBLE(Types.DOUBLE, Double.class, 15),
  DECIMAL(Types.DECIMAL, BigDecimal.class, 38),
  STRING(Types.VARCHAR, String.class, Integer.MAX_VALUE),
  BINARY(Types.VARBINARY, byte[].class, Integer.MAX_VALUE),
  DATE(Types.DATE, Date.class, 10),
  TIMESTAMP(Types.TIMESTAMP, Timestamp.class, 26),
  TIMESTAMP_NTZ(Types.TIMESTAMP, Timestamp.class, 26),
  YEAR_MONTH_INTERVAL(Types.OTHER, Period.class, 13),
  DAY_TIME_INTERVAL(Types.OTHER, Duration.class, 29),
  CALENDAR_INTERVAL(Types.OTHER, String.class, 100),
  ARRAY(Types.ARRAY, Array.class, Integer.MAX_VALUE),
  MAP(Types.JAVA_OBJECT, Map.class, Integer.MAX_VALUE),
  STRUCT(Types.STRUCT, Struct.class, Integer.MAX_VALUE);

  private final int jdbcType;
  private final Class<?> jdbcClass;
  private final int precision;

  Kind(int jdbcType, Class<?> jdbcClass, int precision) {
    this.jdbcType = jdbcType;
    this.jdbcClass = jdbcClass;
    this.precision = precision;
  }

  /** A constant of {@link Types}. */
  public int jdbcType() {
    return jdbcType;
  }

  /** The class of what {@code getObject} returns. */
  public Class<?> jdbcClass() {
    return jdbcClass;
  }

  /** The most digits, characters or bytes. */
  public int precision() {
    return precision;
  }

  public boolean isNumeric() {
    return compareTo(TINYINT) >= 0 && compareTo(DECIMAL) <= 0;
  }

  public boolean isTimestamp() {
    return this == TIMESTAMP || this == TIMESTAMP_NTZ;
  }
}
