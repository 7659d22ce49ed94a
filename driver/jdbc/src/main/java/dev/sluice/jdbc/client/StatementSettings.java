package dev.sluice.jdbc.client;

import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.text.QuoteStyle;
import dev.sluice.jdbc.text.Quoting;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** What a caller can set on a statement. */
abstract class StatementSettings extends JdbcWrapper implements Statement {
  private long maxRows;
  private int timeoutSeconds;
  private int fetchSize;
  private boolean translatesEscapes = true;
  private boolean poolable;
  private boolean closeOnCompletion;

  abstract void checkOpen() throws SQLException;

  abstract QuoteStyle quoteStyle();

  /** The text to send for what the caller wrote. */
  final String nativeSql(String sql) throws SQLException {
    SqlErrors.required(sql, "statement");
    return translatesEscapes ? getConnection().nativeSQL(sql) : sql;
  }

  @Override
  public void setEscapeProcessing(boolean enable) throws SQLException {
    checkOpen();
    translatesEscapes = enable;
  }

  @Override
  public int getMaxRows() throws SQLException {
    return (int) Math.min(getLargeMaxRows(), Integer.MAX_VALUE);
  }

  @Override
  public void setMaxRows(int limit) throws SQLException {
    setLargeMaxRows(limit);
  }

  @Override
  public long getLargeMaxRows() throws SQLException {
    checkOpen();
    return maxRows;
  }

  @Override
  public void setLargeMaxRows(long limit) throws SQLException {
    checkOpen();
    checkNotNegative(limit, "limit on rows");
    maxRows = limit;
  }

  @Override
  public int getQueryTimeout() throws SQLException {
    checkOpen();
    return timeoutSeconds;
  }

  @Override
  public void setQueryTimeout(int seconds) throws SQLException {
    checkOpen();
    checkNotNegative(seconds, "time-out");
    timeoutSeconds = seconds;
  }

  @Override
  public int getFetchSize() throws SQLException {
    checkOpen();
    return fetchSize;
  }

  /** A hint that changes nothing: frames are sized by bytes. */
  @Override
  public void setFetchSize(int rowCount) throws SQLException {
    checkOpen();
    checkNotNegative(rowCount, "fetch size");
    fetchSize = rowCount;
  }

  @Override
  public int getFetchDirection() throws SQLException {
    checkOpen();
    return ResultSet.FETCH_FORWARD;
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    checkOpen();
    if (direction != ResultSet.FETCH_FORWARD && direction != ResultSet.FETCH_UNKNOWN) {
      throw SqlErrors.unsupported("fetching in any direction but forward");
    }
  }

  @Override
  public int getMaxFieldSize() throws SQLException {
    checkOpen();
    return 0;
  }

  @Override
  public void setMaxFieldSize(int bytes) throws SQLException {
    checkOpen();
    checkNotNegative(bytes, "field size");
    if (bytes > 0) {
      throw SqlErrors.unsupported("cutting values short");
    }
  }

  @Override
  public boolean isPoolable() throws SQLException {
    checkOpen();
    return poolable;
  }

  @Override
  public void setPoolable(boolean isPoolable) throws SQLException {
    checkOpen();
    poolable = isPoolable;
  }

  @Override
  public void closeOnCompletion() throws SQLException {
    checkOpen();
    closeOnCompletion = true;
  }

  @Override
  public boolean isCloseOnCompletion() {
    return closeOnCompletion;
  }

  @Override
  public void setCursorName(String name) throws SQLException {
    throw SqlErrors.unsupported("named cursors");
  }

  @Override
  public int getResultSetType() throws SQLException {
    checkOpen();
    return ResultSet.TYPE_FORWARD_ONLY;
  }

  @Override
  public int getResultSetConcurrency() throws SQLException {
    checkOpen();
    return ResultSet.CONCUR_READ_ONLY;
  }

  @Override
  public int getResultSetHoldability() throws SQLException {
    checkOpen();
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public String enquoteLiteral(String text) throws SQLException {
    return (translatesEscapes ? quoteStyle() : QuoteStyle.SPARK)
        .literal(SqlErrors.required(text, "text"));
  }

  @Override
  public String enquoteNCharLiteral(String text) throws SQLException {
    return enquoteLiteral(text);
  }

  @Override
  public String enquoteIdentifier(String name, boolean alwaysQuote) throws SQLException {
    return !isSimpleIdentifier(name) || alwaysQuote ? Quoting.identifier(name) : name;
  }

  @Override
  public boolean isSimpleIdentifier(String name) throws SQLException {
    return SqlErrors.required(name, "name").matches("[A-Za-z_]\\w*");
  }
}
