package dev.sluice.formats.jdbc;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A column as the database describes it.
 *
 * @param quoted its name as it stands in the database's SQL
 * @param jdbcType one of {@link Types}
 * @param typeName the database's own name for the type, in lower case
 */
record RemoteColumn(
    String name,
    String quoted,
    int jdbcType,
    String typeName,
    int precision,
    int scale,
    boolean signed) {
  private static final DecimalType ANY_DECIMAL = new DecimalType(38, 18);

  /** PostgreSQL's driver names the type of an array, but not that of its elements. */
  private static final Map<String, Integer> ELEMENT_TYPES =
      Map.ofEntries(
          Map.entry("bool", Types.BOOLEAN),
          Map.entry("int2", Types.SMALLINT),
          Map.entry("int4", Types.INTEGER),
          Map.entry("int8", Types.BIGINT),
          Map.entry("oid", Types.BIGINT),
          Map.entry("float4", Types.REAL),
          Map.entry("float8", Types.DOUBLE),
          Map.entry("numeric", Types.NUMERIC),
          Map.entry("bytea", Types.BINARY),
          Map.entry("date", Types.DATE),
          Map.entry("time", Types.TIME),
          Map.entry("timestamp", Types.TIMESTAMP),
          Map.entry("timestamptz", Types.TIMESTAMP));

  static List<RemoteColumn> of(ResultSetMetaData result, String quote) throws SQLException {
    List<RemoteColumn> columns = new ArrayList<>();
    for (int index = 1; index <= result.getColumnCount(); index++) {
      String name = result.getColumnLabel(index);
      columns.add(
          new RemoteColumn(
              name,
              quote(name, quote),
              result.getColumnType(index),
              Names.fold(Objects.requireNonNullElse(result.getColumnTypeName(index), "")),
              result.getPrecision(index),
              result.getScale(index),
              result.isSigned(index)));
    }
    return columns;
  }

  static String quote(String name, String quote) {
    return quote.isBlank() ? name : quote + name.replace(quote, quote + quote) + quote;
  }

  /** The database's column for each wanted one. */
  static List<RemoteColumn> match(StructType wanted, List<RemoteColumn> columns) {
    return wanted.names().stream().map(name -> named(name, columns)).toList();
  }

  /** The column of this name in any case. One in the same case is preferred. */
  static RemoteColumn named(String name, List<RemoteColumn> columns) {
    return columns.stream()
        .filter(column -> column.name.equalsIgnoreCase(name))
        .max(Comparator.comparing(column -> column.name.equals(name)))
        .orElseThrow(
            () ->
                Condition.COLUMN_NOT_DEFINED_IN_TABLE.error(
                    "The database's table has no column %s. It has %s.",
                    Names.quote(name), columns.stream().map(RemoteColumn::name).toList()));
  }

  /** Whether the values are instants, and not readings of a clock. */
  boolean hasZone() {
    return jdbcType == Types.TIMESTAMP_WITH_TIMEZONE || typeName.equals("timestamptz");
  }

  /** The elements of an array. */
  RemoteColumn element() {
    String element = typeName.startsWith("_") ? typeName.substring(1) : typeName;
    int type = ELEMENT_TYPES.getOrDefault(element, Types.OTHER);
    return new RemoteColumn(name, quoted, type, element, precision, scale, true);
  }

  /** The type that Spark reads the column as, or empty if it has none. */
  Optional<DataType> sqlType(Dialect dialect, boolean prefersNtz) {
    boolean isPostgres = dialect == Dialect.POSTGRESQL;
    DataType wallClock = prefersNtz ? Primitive.TIMESTAMP_NTZ : Primitive.TIMESTAMP;
    return Optional.ofNullable(
        switch (jdbcType) {
          case Types.BIT ->
              typeName.equals("bit") && precision > 1 ? Primitive.BINARY : Primitive.BOOLEAN;
          case Types.BOOLEAN -> Primitive.BOOLEAN;
          case Types.TINYINT -> Primitive.INT;
          case Types.SMALLINT -> isPostgres ? Primitive.SMALLINT : Primitive.INT;
          case Types.INTEGER -> signed ? Primitive.INT : Primitive.BIGINT;
          case Types.BIGINT -> signed || isPostgres ? Primitive.BIGINT : new DecimalType(20, 0);
          case Types.REAL -> dialect == Dialect.OTHER ? Primitive.DOUBLE : Primitive.FLOAT;
          case Types.FLOAT, Types.DOUBLE ->
              typeName.equals("money") ? Primitive.STRING : Primitive.DOUBLE;
          case Types.NUMERIC, Types.DECIMAL -> decimal();
          case Types.CHAR,
              Types.NCHAR,
              Types.VARCHAR,
              Types.NVARCHAR,
              Types.LONGVARCHAR,
              Types.LONGNVARCHAR,
              Types.CLOB,
              Types.NCLOB,
              Types.SQLXML,
              Types.ROWID,
              Types.STRUCT ->
              Primitive.STRING;
          case Types.OTHER -> isPostgres ? Primitive.STRING : null;
          case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> Primitive.BINARY;
          case Types.DATE -> Primitive.DATE;
          case Types.TIME, Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE ->
              hasZone() ? Primitive.TIMESTAMP : wallClock;
          case Types.ARRAY ->
              isPostgres
                  ? element().sqlType(dialect, prefersNtz).map(ArrayType::new).orElse(null)
                  : null;
          default -> null;
        });
  }

  /** Where the digits are too many, those after the point give way. */
  private DecimalType decimal() {
    if (precision <= 0) {
      return ANY_DECIMAL;
    }
    int fraction = Math.max(0, scale);
    int digits = Math.max(fraction, precision - Math.min(0, scale));
    int excess = Math.max(0, digits - DecimalType.MAX_PRECISION);
    return new DecimalType(digits - excess, Math.max(0, fraction - excess));
  }
}
