package dev.sluice.formats.jdbc;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Array;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.SignStyle;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Moves single values through the driver of one connection. */
final class Values {
  /** PostgreSQL marks the years before 1 with an era, and takes no sign before a long year. */
  private static final DateTimeFormatter ARRAY_ELEMENT =
      new DateTimeFormatterBuilder()
          .appendValue(ChronoField.YEAR_OF_ERA, 4, 10, SignStyle.NOT_NEGATIVE)
          .appendPattern("-MM-dd[ HH:mm:ss.SSSSSS][xxxxx] ")
          .appendText(ChronoField.ERA, Map.of(0L, "BC", 1L, "AD"))
          .toFormatter(Locale.ROOT);

  private final Dialect dialect;
  private final Temporals temporals;

  Values(Database database) {
    this.dialect = database.dialect();
    this.temporals = new Temporals(database);
  }

  @Nullable Object read(ResultSet row, int index, RemoteColumn column, DataType type)
      throws SQLException {
    Object value =
        switch (type.kind()) {
          case BOOLEAN -> row.getBoolean(index);
          case TINYINT -> row.getByte(index);
          case SMALLINT -> row.getShort(index);
          case INT -> row.getInt(index);
          case BIGINT -> row.getLong(index);
          case FLOAT -> row.getFloat(index);
          case DOUBLE -> row.getDouble(index);
          case DECIMAL -> fit(row.getBigDecimal(index), (DecimalType) type, column);
          case STRING -> row.getString(index);
          case BINARY -> row.getBytes(index);
          case DATE, TIMESTAMP, TIMESTAMP_NTZ -> temporals.read(row, index, column, type);
          case ARRAY -> elements(row.getArray(index), column.element(), (ArrayType) type);
          default ->
              throw Condition.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE.error(
                  "The jdbc source cannot read %s as %s.", Names.quote(column.name()), type.sql());
        };
    return row.wasNull() ? null : value;
  }

  void bind(
      PreparedStatement statement,
      int index,
      RemoteColumn column,
      DataType type,
      @Nullable Object value)
      throws SQLException {
    if (value == null) {
      statement.setNull(index, column.jdbcType(), column.typeName());
      return;
    }
    switch (type.kind()) {
      case TINYINT, SMALLINT -> statement.setShort(index, ((Number) value).shortValue());
      case DECIMAL -> statement.setBigDecimal(index, (BigDecimal) value);
      case DATE, TIMESTAMP, TIMESTAMP_NTZ -> temporals.bind(statement, index, column, type, value);
      case ARRAY ->
          statement.setArray(
              index, array(statement, column.element(), (ArrayType) type, (List<?>) value));
      case STRING -> {
        // An untyped value lets PostgreSQL make a UUID, JSON or an enum of it.
        if (dialect == Dialect.POSTGRESQL) {
          statement.setObject(index, value, Types.OTHER);
        } else {
          statement.setString(index, (String) value);
        }
      }
      default -> statement.setObject(index, value);
    }
  }

  private static @Nullable BigDecimal fit(
      @Nullable BigDecimal value, DecimalType type, RemoteColumn column) {
    if (value == null) {
      return null;
    }
    BigDecimal scaled = value.setScale(type.scale(), RoundingMode.HALF_UP);
    if (scaled.precision() > type.precision()) {
      throw Condition.NUMERIC_VALUE_OUT_OF_RANGE.error(
          "The column %s holds %s, which does not fit into %s. Choose a type in `customSchema`.",
          Names.quote(column.name()), value, type.sql());
    }
    return scaled;
  }

  private @Nullable List<@Nullable Object> elements(
      @Nullable Array array, RemoteColumn element, ArrayType type) throws SQLException {
    if (array == null) {
      return null;
    }
    List<@Nullable Object> values = new ArrayList<>();
    try (ResultSet rows = array.getResultSet()) {
      if (rows.getMetaData().getColumnType(2) == Types.ARRAY) {
        throw Condition.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE.error(
            "The column %s holds an array of several dimensions. Read it as STRING, by"
                + " `customSchema`.",
            Names.quote(element.name()));
      }
      while (rows.next()) {
        values.add(read(rows, 2, element, type.element()));
      }
    }
    return values;
  }

  private Array array(
      PreparedStatement statement, RemoteColumn element, ArrayType type, List<?> values)
      throws SQLException {
    DataType kind = type.element();
    Object[] items =
        kind == Primitive.BINARY ? new byte[values.size()][] : new Object[values.size()];
    for (int index = 0; index < items.length; index++) {
      Object value = values.get(index);
      items[index] =
          value != null && kind.isDatetime()
              ? ARRAY_ELEMENT.format(temporals.toJavaTime(element, kind, value))
              : value;
    }
    return statement.getConnection().createArrayOf(element.typeName(), items);
  }
}
