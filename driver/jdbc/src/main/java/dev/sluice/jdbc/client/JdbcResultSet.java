package dev.sluice.jdbc.client;

import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.remote.Rows;
import dev.sluice.jdbc.value.ValueJson;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A result set's place among its rows, and its life. */
final class JdbcResultSet extends ResultSetGetters implements JsonCells {
  private final Rows rows;
  private final @Nullable JdbcStatement statement;
  private final Map<String, Integer> indexOfLabel = new HashMap<>();
  private long rowNumber;
  private boolean onRow;
  private boolean wasNull;
  private int fetchSize;
  private volatile boolean closed;

  JdbcResultSet(Rows rows, @Nullable JdbcStatement statement) {
    super(rows.columns(), new ValueReader(rows.zone()));
    this.rows = rows;
    this.statement = statement;
  }

  /** A result set that belongs to no statement, such as a list of tables. */
  static JdbcResultSet standalone(Rows rows) {
    return new JdbcResultSet(rows, null);
  }

  @Override
  public boolean next() throws SQLException {
    checkOpen();
    onRow = false;
    if (rows.hasNext()) {
      rows.advance();
      rowNumber++;
      onRow = true;
    }
    return onRow;
  }

  @Override
  @Nullable Object value(int column) throws SQLException {
    checkOpen();
    if (!onRow) {
      throw SqlErrors.of(
          "INVALID_CURSOR",
          "24000",
          "The result set is on no row. Call next(), and read only if it returns true.");
    }
    if (column < 1 || column > rows.columns().size()) {
      throw SqlErrors.noSuchIndex("column", column, rows.columns().size());
    }
    Object value = rows.value(column - 1);
    wasNull = value == null;
    return value;
  }

  @Override
  public String getJson(int column) throws SQLException {
    return ValueJson.of(value(column), rows.zone());
  }

  @Override
  public boolean wasNull() throws SQLException {
    checkOpen();
    return wasNull;
  }

  @Override
  public int findColumn(String label) throws SQLException {
    checkOpen();
    Integer known = indexOfLabel.get(label);
    if (known != null) {
      return known;
    }
    List<String> labels = rows.columns().stream().map(Column::name).collect(Collectors.toList());
    for (int index = 0; index < labels.size(); index++) {
      if (labels.get(index).equalsIgnoreCase(label)) {
        indexOfLabel.put(label, index + 1);
        return index + 1;
      }
    }
    throw SqlErrors.of(
        "UNRESOLVED_COLUMN",
        "42703",
        "The result has no column " + label + ". Its columns are " + labels + ".");
  }

  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    checkOpen();
    return new JdbcResultSetMetaData(rows.columns());
  }

  @Override
  public @Nullable Statement getStatement() throws SQLException {
    checkOpen();
    return statement;
  }

  /** Warnings about rows, such as malformed ones, are the statement's too. */
  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return statement == null ? null : statement.getWarnings();
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    if (statement != null) {
      statement.clearWarnings();
    }
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    checkOpen();
    return rowNumber == 0 && rows.hasNext();
  }

  @Override
  public boolean isFirst() throws SQLException {
    return getRow() == 1;
  }

  @Override
  public boolean isLast() throws SQLException {
    checkOpen();
    return onRow && !rows.hasNext();
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    checkOpen();
    return rowNumber > 0 && !onRow;
  }

  @Override
  public int getRow() throws SQLException {
    checkOpen();
    return onRow ? (int) Math.min(rowNumber, Integer.MAX_VALUE) : 0;
  }

  /** A hint that changes nothing: frames are sized by bytes. */
  @Override
  public void setFetchSize(int rowCount) throws SQLException {
    checkOpen();
    checkNotNegative(rowCount, "fetch size");
    fetchSize = rowCount;
  }

  @Override
  public int getFetchSize() throws SQLException {
    checkOpen();
    return fetchSize;
  }

  @Override
  public boolean isClosed() {
    return closed || (statement != null && statement.isClosed());
  }

  @Override
  public void close() throws SQLException {
    if (!closed) {
      discard();
      if (statement != null && statement.isCloseOnCompletion()) {
        statement.close();
      }
    }
  }

  /** Closes the rows, and never the statement. */
  void discard() throws SQLException {
    closed = true;
    rows.close();
  }

  private void checkOpen() throws SQLException {
    if (isClosed()) {
      if (statement != null) {
        statement.checkOpen();
      }
      throw SqlErrors.invalidState("The result set is closed.");
    }
  }
}
