package dev.sluice.jdbc.client;

import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.Protocol.Expectation;
import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.remote.Outcome;
import dev.sluice.jdbc.text.SqlScanner;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A statement with parameters. The server hears of it only when it is run or described. */
final class JdbcPreparedStatement extends ParameterSetters {
  private final String sql;
  private final int markerCount;
  private final SortedMap<Integer, @Nullable Object> parameters = new TreeMap<>();
  private final List<List<@Nullable Object>> batch = new ArrayList<>();
  private @Nullable Outcome description;

  JdbcPreparedStatement(JdbcConnection connection, String sql) throws SQLException {
    super(connection);
    this.sql = nativeSql(sql);
    this.markerCount = SqlScanner.countMarkers(this.sql);
    setPoolable(true);
  }

  @Override
  void bind(int index, @Nullable Object value) throws SQLException {
    checkOpen();
    if (index < 1 || index > parameterCount()) {
      throw SqlErrors.noSuchIndex("parameter", index, parameterCount());
    }
    parameters.put(index, value);
  }

  @Override
  String givenSql(String other) throws SQLException {
    throw SqlErrors.invalidState(
        "A prepared statement runs only its own SQL. Use createStatement().");
  }

  @Override
  public void clearParameters() throws SQLException {
    checkOpen();
    parameters.clear();
  }

  @Override
  public boolean execute() throws SQLException {
    return run(sql, boundValues(), Expectation.ANYTHING);
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    return query(sql, boundValues());
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    run(sql, boundValues(), Expectation.COUNT);
    return getLargeUpdateCount();
  }

  @Override
  public int executeUpdate() throws SQLException {
    return narrow(executeLargeUpdate());
  }

  @Override
  public void addBatch() throws SQLException {
    batch.add(boundValues());
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch.clear();
  }

  /** A batch of inserts is one write: if it fails, none of its rows is written. */
  @Override
  public long[] executeLargeBatch() throws SQLException {
    reset();
    if (batch.isEmpty()) {
      return new long[0];
    }
    try {
      return newRun().executeBatch(sql, batch, getQueryTimeout()).counts().stream()
          .mapToLong(Long::longValue)
          .toArray();
    } catch (SQLException e) {
      throw batchFailure(e, new long[0]);
    } finally {
      batch.clear();
    }
  }

  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    ResultSet rows = getResultSet();
    if (rows != null && !rows.isClosed()) {
      return rows.getMetaData();
    }
    List<Column> columns = describe().columns();
    return columns.isEmpty() ? null : new JdbcResultSetMetaData(columns);
  }

  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    checkOpen();
    return new JdbcParameterMetaData(parameterCount());
  }

  /** Only the parser can tell a {@code :name} from the colon of a struct's type. */
  private int parameterCount() throws SQLException {
    return markerCount > 0 || sql.indexOf(':') < 0 ? markerCount : describe().parameterCount();
  }

  private Outcome describe() throws SQLException {
    if (description == null) {
      description = session().newRun().describe(sql);
    }
    return description;
  }

  private List<@Nullable Object> boundValues() throws SQLException {
    checkOpen();
    int count = parameters.isEmpty() ? markerCount : parameterCount();
    for (int index = 1; index <= count; index++) {
      if (!parameters.containsKey(index)) {
        throw SqlErrors.of(
            "UNBOUND_SQL_PARAMETER",
            "42P02",
            "Parameter " + index + " has no value. Set it, or call setNull.");
      }
    }
    return new ArrayList<>(parameters.values());
  }
}
