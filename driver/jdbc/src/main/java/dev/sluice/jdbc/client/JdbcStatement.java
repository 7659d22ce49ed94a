package dev.sluice.jdbc.client;

import dev.sluice.jdbc.protocol.Protocol.Expectation;
import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.remote.Outcome;
import dev.sluice.jdbc.remote.RemoteRun;
import dev.sluice.jdbc.remote.RemoteSession;
import dev.sluice.jdbc.text.QuoteStyle;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Runs one statement at a time. Another thread may cancel or close it meanwhile. */
class JdbcStatement extends StatementSettings implements Progress {
  private static final long NO_COUNT = -1;

  private final JdbcConnection connection;
  private final WarningChain warnings = new WarningChain();
  private final List<String> batch = new ArrayList<>();
  private volatile @Nullable RemoteRun run;
  private volatile @Nullable JdbcResultSet resultSet;
  private volatile boolean cancelled;
  private volatile boolean closed;
  private long updateCount = NO_COUNT;

  JdbcStatement(JdbcConnection connection) {
    this.connection = connection;
  }

  /** The text to send for what was passed to one of the methods that take SQL. */
  String givenSql(String sql) throws SQLException {
    checkOpen();
    return nativeSql(sql);
  }

  /** Drops the last result and its warnings. */
  final void reset() throws SQLException {
    checkOpen();
    discardResult();
    clearWarnings();
    cancelled = false;
  }

  final RemoteRun newRun() throws SQLException {
    collectWarnings();
    RemoteRun next = session().newRun();
    run = next;
    checkOpen();
    if (cancelled) {
      // The call came between two statements of a batch.
      throw SqlErrors.cancelled();
    }
    return next;
  }

  final RemoteSession session() {
    return connection.session();
  }

  final boolean run(String sql, List<@Nullable Object> parameters, Expectation expectation)
      throws SQLException {
    reset();
    Outcome outcome =
        newRun().execute(sql, parameters, expectation, getLargeMaxRows(), getQueryTimeout());
    resultSet = outcome.rows().map(rows -> new JdbcResultSet(rows, this)).orElse(null);
    updateCount = outcome.counts().isEmpty() ? NO_COUNT : outcome.counts().get(0);
    return outcome.rows().isPresent();
  }

  final ResultSet query(String sql, List<@Nullable Object> parameters) throws SQLException {
    run(sql, parameters, Expectation.ROWS);
    ResultSet rows = getResultSet();
    if (rows == null) {
      throw SqlErrors.invalidState("The statement returned no rows.");
    }
    return rows;
  }

  @Override
  public boolean execute(String sql) throws SQLException {
    return run(givenSql(sql), List.of(), Expectation.ANYTHING);
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    return query(givenSql(sql), List.of());
  }

  @Override
  public long executeLargeUpdate(String sql) throws SQLException {
    run(givenSql(sql), List.of(), Expectation.COUNT);
    return updateCount;
  }

  @Override
  public int executeUpdate(String sql) throws SQLException {
    return narrow(executeLargeUpdate(sql));
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    batch.add(givenSql(sql));
  }

  @Override
  public void clearBatch() throws SQLException {
    checkOpen();
    batch.clear();
  }

  /** Each statement commits by itself, and the first failure ends the batch. */
  @Override
  public long[] executeLargeBatch() throws SQLException {
    reset();
    long[] counts = new long[batch.size()];
    int done = 0;
    try {
      for (; done < counts.length; done++) {
        counts[done] =
            newRun()
                .execute(batch.get(done), List.of(), Expectation.COUNT, 0, getQueryTimeout())
                .counts()
                .get(0);
      }
      return counts;
    } catch (SQLException e) {
      throw batchFailure(e, Arrays.copyOf(counts, done));
    } finally {
      batch.clear();
    }
  }

  @Override
  public int[] executeBatch() throws SQLException {
    return Arrays.stream(executeLargeBatch()).mapToInt(JdbcStatement::narrow).toArray();
  }

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    checkOpen();
    return resultSet;
  }

  @Override
  public long getLargeUpdateCount() throws SQLException {
    checkOpen();
    return updateCount;
  }

  @Override
  public int getUpdateCount() throws SQLException {
    return narrow(getLargeUpdateCount());
  }

  @Override
  public boolean getMoreResults() throws SQLException {
    return getMoreResults(CLOSE_CURRENT_RESULT);
  }

  @Override
  public boolean getMoreResults(int current) throws SQLException {
    checkOpen();
    if (current == KEEP_CURRENT_RESULT) {
      throw SqlErrors.unsupported("several open results of one statement");
    }
    discardResult();
    return false;
  }

  @Override
  public void cancel() throws SQLException {
    checkOpen();
    cancelled = true;
    RemoteRun current = run;
    if (current != null) {
      current.cancel();
    }
  }

  @Override
  public OptionalDouble share() {
    RemoteRun current = run;
    return current == null ? OptionalDouble.empty() : current.progress();
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    collectWarnings();
    return warnings.first();
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    collectWarnings();
    warnings.clear();
  }

  @Override
  public Connection getConnection() throws SQLException {
    checkOpen();
    return connection;
  }

  @Override
  public boolean isClosed() {
    return closed || connection.isClosed();
  }

  @Override
  public void close() throws SQLException {
    closed = true;
    discardResult();
  }

  /** No column is ever generated, so there are no keys. */
  @Override
  public ResultSet getGeneratedKeys() throws SQLException {
    checkOpen();
    return new JdbcResultSet(new ListRows(List.of(), List.of(), ZoneOffset.UTC), this);
  }

  @Override
  public boolean execute(String sql, int generatedKeys) throws SQLException {
    return execute(sql);
  }

  @Override
  public boolean execute(String sql, int[] keyColumns) throws SQLException {
    throw noKeys();
  }

  @Override
  public boolean execute(String sql, String[] keyColumns) throws SQLException {
    throw noKeys();
  }

  @Override
  public int executeUpdate(String sql, int generatedKeys) throws SQLException {
    return executeUpdate(sql);
  }

  @Override
  public int executeUpdate(String sql, int[] keyColumns) throws SQLException {
    throw noKeys();
  }

  @Override
  public int executeUpdate(String sql, String[] keyColumns) throws SQLException {
    throw noKeys();
  }

  @Override
  public long executeLargeUpdate(String sql, int generatedKeys) throws SQLException {
    return executeLargeUpdate(sql);
  }

  @Override
  final void checkOpen() throws SQLException {
    session().checkOpen();
    if (closed) {
      throw SqlErrors.invalidState("The statement is closed.");
    }
  }

  @Override
  final QuoteStyle quoteStyle() {
    return connection.quoteStyle();
  }

  static SQLException noKeys() {
    return SqlErrors.unsupported("generated keys");
  }

  static int narrow(long count) {
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  static BatchUpdateException batchFailure(SQLException cause, long[] counts) {
    return new BatchUpdateException(
        cause.getMessage(), cause.getSQLState(), cause.getErrorCode(), counts, cause);
  }

  private void discardResult() throws SQLException {
    JdbcResultSet rows = resultSet;
    RemoteRun current = run;
    resultSet = null;
    updateCount = NO_COUNT;
    if (rows != null) {
      rows.discard();
    }
    if (current != null) {
      current.close();
    }
  }

  private void collectWarnings() {
    RemoteRun current = run;
    if (current != null) {
      for (String warning = current.takeWarning();
          warning != null;
          warning = current.takeWarning()) {
        warnings.add(warning);
      }
    }
  }
}
