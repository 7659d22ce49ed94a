package dev.sluice.api.type;

import java.util.Locale;
import java.util.function.Predicate;

/** A type of Spark SQL. Every type admits NULL. */
public sealed interface DataType
    permits Primitive,
        DecimalType,
        BoundedStringType,
        YearMonthIntervalType,
        DayTimeIntervalType,
        ArrayType,
        MapType,
        StructType {

  TypeKind kind();

  /** The type as {@code DESCRIBE} and {@code typeof} print it: {@code array<decimal(9,2)>}. */
  String simpleName();

  /** The type as DDL that parses back to it: {@code ARRAY<DECIMAL(9,2)>}. */
  default String sql() {
    return simpleName().toUpperCase(Locale.ROOT);
  }

  /** This type with each CHAR and VARCHAR, at any depth, as STRING. Queries see only such types. */
  default DataType unbounded() {
    return this;
  }

  default boolean isIntegral() {
    return kind() == TypeKind.TINYINT
        || kind() == TypeKind.SMALLINT
        || kind() == TypeKind.INT
        || kind() == TypeKind.BIGINT;
  }

  default boolean isFloatingPoint() {
    return kind() == TypeKind.FLOAT || kind() == TypeKind.DOUBLE;
  }

  default boolean isNumeric() {
    return isIntegral() || isFloatingPoint() || kind() == TypeKind.DECIMAL;
  }

  default boolean isTimestamp() {
    return kind() == TypeKind.TIMESTAMP || kind() == TypeKind.TIMESTAMP_NTZ;
  }

  default boolean isDatetime() {
    return isTimestamp() || kind() == TypeKind.DATE;
  }

  /** Whether this is a year-month or a day-time interval. */
  default boolean isAnsiInterval() {
    return kind() == TypeKind.YEAR_MONTH_INTERVAL || kind() == TypeKind.DAY_TIME_INTERVAL;
  }

  /** Whether this is an interval of any of the three kinds. */
  default boolean isInterval() {
    return isAnsiInterval() || kind() == TypeKind.CALENDAR_INTERVAL;
  }

  default boolean isNested() {
    return kind() == TypeKind.ARRAY || kind() == TypeKind.MAP || kind() == TypeKind.STRUCT;
  }

  /** Whether this type, or one nested in it, passes the test. */
  default boolean contains(Predicate<DataType> test) {
    return test.test(this);
  }
}
