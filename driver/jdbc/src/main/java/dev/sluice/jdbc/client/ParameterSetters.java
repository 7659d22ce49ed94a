package dev.sluice.jdbc.client;

import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.value.LegacyTime;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import org.jspecify.annotations.Nullable;

/**
 * The setters of a prepared statement. A NULL is sent without its type, so that it fits any column.
 */
abstract class ParameterSetters extends JdbcStatement implements PreparedStatement {
  ParameterSetters(JdbcConnection connection) {
    super(connection);
  }

  /** The value is of a class that {@link dev.sluice.jdbc.protocol.Values} lists. */
  abstract void bind(int index, @Nullable Object value) throws SQLException;

  @Override
  public void setNull(int index, int sqlType) throws SQLException {
    bind(index, null);
  }

  @Override
  public void setBoolean(int index, boolean value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setByte(int index, byte value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setShort(int index, short value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setInt(int index, int value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setLong(int index, long value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setFloat(int index, float value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setDouble(int index, double value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setBigDecimal(int index, @Nullable BigDecimal value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setString(int index, @Nullable String value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setBytes(int index, byte @Nullable [] value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setDate(int index, @Nullable Date value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setTime(int index, Time value) throws SQLException {
    throw SqlErrors.unsupported("the type TIME");
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setAsciiStream(int index, @Nullable InputStream value, int length)
      throws SQLException {
    bindAscii(index, ParameterValues.read(value, length));
  }

  @Deprecated
  @Override
  public void setUnicodeStream(int index, InputStream value, int length) throws SQLException {
    throw SqlErrors.unsupported("setUnicodeStream");
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream value, int length)
      throws SQLException {
    bind(index, ParameterValues.read(value, length));
  }

  @Override
  public void setObject(int index, @Nullable Object value, int targetSqlType) throws SQLException {
    bind(index, ParameterValues.as(targetSqlType, value));
  }

  @Override
  public void setObject(int index, @Nullable Object value) throws SQLException {
    bind(index, ParameterValues.of(value));
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader value, int length)
      throws SQLException {
    bind(index, ParameterValues.read(value, length));
  }

  @Override
  public void setRef(int index, Ref value) throws SQLException {
    throw SqlErrors.unsupported("the type REF");
  }

  @Override
  public void setBlob(int index, @Nullable Blob value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setClob(int index, @Nullable Clob value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setArray(int index, @Nullable Array value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setDate(int index, @Nullable Date value, @Nullable Calendar calendar)
      throws SQLException {
    setObject(
        index,
        value == null || calendar == null
            ? value
            : LegacyTime.toLocalDate(value, calendar.getTimeZone()));
  }

  @Override
  public void setTime(int index, Time value, Calendar calendar) throws SQLException {
    throw SqlErrors.unsupported("the type TIME");
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp value, @Nullable Calendar calendar)
      throws SQLException {
    setObject(
        index,
        value == null || calendar == null
            ? value
            : LegacyTime.toInstant(value, calendar.getTimeZone()));
  }

  @Override
  public void setNull(int index, int sqlType, String typeName) throws SQLException {
    bind(index, null);
  }

  @Override
  public void setURL(int index, @Nullable URL value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setRowId(int index, RowId value) throws SQLException {
    throw SqlErrors.unsupported("the type ROWID");
  }

  @Override
  public void setNString(int index, @Nullable String value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setNCharacterStream(int index, @Nullable Reader value, long length)
      throws SQLException {
    bind(index, ParameterValues.read(value, length));
  }

  @Override
  public void setNClob(int index, @Nullable NClob value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setClob(int index, @Nullable Reader value, long length) throws SQLException {
    bind(index, ParameterValues.read(value, length));
  }

  @Override
  public void setBlob(int index, @Nullable InputStream value, long length) throws SQLException {
    bind(index, ParameterValues.read(value, length));
  }

  @Override
  public void setNClob(int index, @Nullable Reader value, long length) throws SQLException {
    bind(index, ParameterValues.read(value, length));
  }

  @Override
  public void setSQLXML(int index, SQLXML value) throws SQLException {
    throw SqlErrors.unsupported("the type SQLXML");
  }

  @Override
  public void setObject(int index, @Nullable Object value, int targetSqlType, int scaleOrLength)
      throws SQLException {
    Object converted = ParameterValues.as(targetSqlType, value);
    bind(
        index,
        converted instanceof BigDecimal
            ? ((BigDecimal) converted).setScale(scaleOrLength, RoundingMode.HALF_UP)
            : converted);
  }

  @Override
  public void setAsciiStream(int index, @Nullable InputStream value, long length)
      throws SQLException {
    bindAscii(index, ParameterValues.read(value, length));
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream value, long length)
      throws SQLException {
    bind(index, ParameterValues.read(value, length));
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader value, long length)
      throws SQLException {
    bind(index, ParameterValues.read(value, length));
  }

  @Override
  public void setAsciiStream(int index, @Nullable InputStream value) throws SQLException {
    bindAscii(index, ParameterValues.read(value, Long.MAX_VALUE));
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream value) throws SQLException {
    bind(index, ParameterValues.read(value, Long.MAX_VALUE));
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader value) throws SQLException {
    bind(index, ParameterValues.read(value, Long.MAX_VALUE));
  }

  @Override
  public void setNCharacterStream(int index, @Nullable Reader value) throws SQLException {
    bind(index, ParameterValues.read(value, Long.MAX_VALUE));
  }

  @Override
  public void setClob(int index, @Nullable Reader value) throws SQLException {
    bind(index, ParameterValues.read(value, Long.MAX_VALUE));
  }

  @Override
  public void setBlob(int index, @Nullable InputStream value) throws SQLException {
    bind(index, ParameterValues.read(value, Long.MAX_VALUE));
  }

  @Override
  public void setNClob(int index, @Nullable Reader value) throws SQLException {
    bind(index, ParameterValues.read(value, Long.MAX_VALUE));
  }

  @Override
  public void setObject(int index, @Nullable Object value, SQLType targetSqlType, int scaleOrLength)
      throws SQLException {
    setObject(index, value, jdbcTypeOf(targetSqlType), scaleOrLength);
  }

  @Override
  public void setObject(int index, @Nullable Object value, SQLType targetSqlType)
      throws SQLException {
    setObject(index, value, jdbcTypeOf(targetSqlType));
  }

  private void bindAscii(int index, byte @Nullable [] text) throws SQLException {
    bind(index, text == null ? null : new String(text, StandardCharsets.US_ASCII));
  }

  private static int jdbcTypeOf(SQLType type) throws SQLException {
    if (!(type instanceof JDBCType)) {
      throw SqlErrors.unsupported("the SQL type " + type);
    }
    return type.getVendorTypeNumber();
  }
}
