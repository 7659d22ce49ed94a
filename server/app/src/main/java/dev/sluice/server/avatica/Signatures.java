package dev.sluice.server.avatica;

import dev.sluice.api.type.Field;
import dev.sluice.engine.Signature;
import dev.sluice.jdbc.protocol.Column;
import dev.sluice.server.metadata.JdbcColumns;
import java.sql.JDBCType;
import java.sql.ResultSetMetaData;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.apache.calcite.avatica.Meta;

/** Describes a statement to an Avatica client, in the types that all such clients can decode. */
final class Signatures {
  /** The Java client prints as many digits of a second as a timestamp's precision says. */
  private static final int MILLISECOND_DIGITS = 3;

  private Signatures() {}

  static Meta.Signature of(String sql, Signature signature, ValueStyle style) {
    List<ColumnMetaData> columns = new ArrayList<>();
    for (Field field : signature.columns()) {
      columns.add(columnOf(columns.size(), JdbcColumns.of(field.name(), field.type()), style));
    }
    // A parameter has no type until it is bound. The Python client must be told one, and text fits
    // most.
    List<AvaticaParameter> parameters =
        signature.parameterNames().stream()
            .map(
                name ->
                    new AvaticaParameter(
                        false,
                        0,
                        0,
                        Types.VARCHAR,
                        "VARCHAR",
                        String.class.getName(),
                        name.isEmpty() ? "?" : name))
            .toList();
    Meta.StatementType type =
        signature.returnsRows() ? Meta.StatementType.SELECT : Meta.StatementType.OTHER_DML;
    return new Meta.Signature(columns, sql, parameters, Map.of(), Meta.CursorFactory.LIST, type);
  }

  private static ColumnMetaData columnOf(int index, Column column, ValueStyle style) {
    ColumnMetaData.ScalarType type = typeOf(column, style);
    boolean isText = type.id == Types.VARCHAR;
    boolean isInMillis = column.kind().isTimestamp() && style != ValueStyle.EXACT;
    int precision = isInMillis ? MILLISECOND_DIGITS : column.precision();
    int scale = isInMillis ? MILLISECOND_DIGITS : column.scale();
    String className = (isText ? String.class : column.kind().jdbcClass()).getName();
    return new ColumnMetaData(
        index,
        false,
        isText,
        true,
        false,
        ResultSetMetaData.columnNullable,
        true,
        column.displaySize(),
        column.name(),
        column.name(),
        "",
        precision,
        scale,
        "",
        "",
        type,
        true,
        false,
        false,
        className);
  }

  /** The Go client goes by the names, which must be JDBC's and exact. */
  private static ColumnMetaData.ScalarType typeOf(Column column, ValueStyle style) {
    Rep rep =
        switch (column.kind()) {
          case BOOLEAN -> Rep.BOOLEAN;
          case TINYINT -> Rep.BYTE;
          case SMALLINT -> Rep.SHORT;
          case INT, DATE -> Rep.INTEGER;
          case BIGINT, TIMESTAMP, TIMESTAMP_NTZ -> Rep.LONG;
          case FLOAT, DOUBLE -> Rep.DOUBLE;
          case DECIMAL -> Rep.NUMBER;
          case BINARY -> Rep.BYTE_STRING;
          case NULL,
              STRING,
              YEAR_MONTH_INTERVAL,
              DAY_TIME_INTERVAL,
              CALENDAR_INTERVAL,
              ARRAY,
              MAP,
              STRUCT ->
              Rep.STRING;
        };
    int id = rep == Rep.STRING ? Types.VARCHAR : column.kind().jdbcType();
    return ColumnMetaData.scalar(
        id, style == ValueStyle.EXACT ? column.typeName() : JDBCType.valueOf(id).getName(), rep);
  }
}
