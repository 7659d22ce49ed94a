package dev.sluice.jdbc.client;

import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.Kind;
import dev.sluice.jdbc.protocol.SqlErrors;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;

/** The columns of a result. Each may hold NULL, and none is traced back to a table. */
final class JdbcResultSetMetaData extends JdbcWrapper implements ResultSetMetaData {
  private final List<Column> columns;

  JdbcResultSetMetaData(List<Column> columns) {
    this.columns = columns;
  }

  @Override
  public int getColumnCount() {
    return columns.size();
  }

  @Override
  public boolean isAutoIncrement(int column) throws SQLException {
    check(column);
    return false;
  }

  @Override
  public boolean isCaseSensitive(int column) throws SQLException {
    return at(column).kind() == Kind.STRING;
  }

  @Override
  public boolean isSearchable(int column) throws SQLException {
    return at(column).kind() != Kind.MAP;
  }

  @Override
  public boolean isCurrency(int column) throws SQLException {
    check(column);
    return false;
  }

  @Override
  public int isNullable(int column) throws SQLException {
    check(column);
    return columnNullable;
  }

  @Override
  public boolean isSigned(int column) throws SQLException {
    return at(column).kind().isNumeric();
  }

  @Override
  public int getColumnDisplaySize(int column) throws SQLException {
    return at(column).displaySize();
  }

  @Override
  public String getColumnLabel(int column) throws SQLException {
    return at(column).name();
  }

  @Override
  public String getColumnName(int column) throws SQLException {
    return at(column).name();
  }

  @Override
  public String getSchemaName(int column) throws SQLException {
    check(column);
    return "";
  }

  @Override
  public int getPrecision(int column) throws SQLException {
    return at(column).precision();
  }

  @Override
  public int getScale(int column) throws SQLException {
    return at(column).scale();
  }

  @Override
  public String getTableName(int column) throws SQLException {
    check(column);
    return "";
  }

  @Override
  public String getCatalogName(int column) throws SQLException {
    check(column);
    return "";
  }

  @Override
  public int getColumnType(int column) throws SQLException {
    return at(column).kind().jdbcType();
  }

  @Override
  public String getColumnTypeName(int column) throws SQLException {
    return at(column).typeName();
  }

  @Override
  public boolean isReadOnly(int column) throws SQLException {
    check(column);
    return true;
  }

  @Override
  public boolean isWritable(int column) throws SQLException {
    check(column);
    return false;
  }

  @Override
  public boolean isDefinitelyWritable(int column) throws SQLException {
    check(column);
    return false;
  }

  @Override
  public String getColumnClassName(int column) throws SQLException {
    return at(column).kind().jdbcClass().getName();
  }

  private Column at(int column) throws SQLException {
    check(column);
    return columns.get(column - 1);
  }

  private void check(int column) throws SQLException {
    if (column < 1 || column > columns.size()) {
      throw SqlErrors.noSuchIndex("column", column, columns.size());
    }
  }
}
