package dev.sluice.jdbc.client;

import dev.sluice.jdbc.protocol.SqlErrors;
import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.sql.Types;

/** The parameters of a statement. As in Spark, each takes the type of the value bound to it. */
final class JdbcParameterMetaData extends JdbcWrapper implements ParameterMetaData {
  private final int count;

  JdbcParameterMetaData(int count) {
    this.count = count;
  }

  @Override
  public int getParameterCount() {
    return count;
  }

  @Override
  public int isNullable(int index) throws SQLException {
    check(index);
    return parameterNullable;
  }

  @Override
  public boolean isSigned(int index) throws SQLException {
    check(index);
    return false;
  }

  @Override
  public int getPrecision(int index) throws SQLException {
    check(index);
    return 0;
  }

  @Override
  public int getScale(int index) throws SQLException {
    check(index);
    return 0;
  }

  @Override
  public int getParameterType(int index) throws SQLException {
    check(index);
    return Types.JAVA_OBJECT;
  }

  @Override
  public String getParameterTypeName(int index) throws SQLException {
    check(index);
    return "ANY";
  }

  @Override
  public String getParameterClassName(int index) throws SQLException {
    check(index);
    return Object.class.getName();
  }

  @Override
  public int getParameterMode(int index) throws SQLException {
    check(index);
    return parameterModeIn;
  }

  private void check(int index) throws SQLException {
    if (index < 1 || index > count) {
      throw SqlErrors.noSuchIndex("parameter", index, count);
    }
  }
}
