package dev.sluice.jdbc.client;

import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.remote.RemoteSession;
import dev.sluice.jdbc.remote.Target;
import dev.sluice.jdbc.text.JdbcEscapes;
import dev.sluice.jdbc.text.QuoteStyle;
import dev.sluice.jdbc.text.Quoting;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLClientInfoException;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.sql.Struct;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * A session, as JDBC sees it. Each statement commits by itself whatever the auto-commit mode; with
 * the mode off, {@link #rollback} fails if there is a write that it would have had to undo.
 */
public final class JdbcConnection extends ConnectionRefusals {
  private static final int MILLIS_PER_SECOND = 1000;

  private final QuoteStyle quoteStyle;
  private final RemoteSession session;
  private final WarningChain warnings = new WarningChain();
  private final Properties clientInfo = new Properties();
  private volatile boolean autoCommit = true;
  private volatile boolean readOnly;

  private JdbcConnection(QuoteStyle quoteStyle, RemoteSession session) {
    this.quoteStyle = quoteStyle;
    this.session = session;
  }

  /** Zero seconds stand for the default time-out. */
  public static Connection open(Target target, int loginTimeoutSeconds) throws SQLException {
    return new JdbcConnection(
        target.quoteStyle(), RemoteSession.open(target, toMillis(loginTimeoutSeconds)));
  }

  QuoteStyle quoteStyle() {
    return quoteStyle;
  }

  RemoteSession session() {
    return session;
  }

  @Override
  public Statement createStatement() throws SQLException {
    session.checkOpen();
    return new JdbcStatement(this);
  }

  @Override
  public Statement createStatement(int type, int concurrency) throws SQLException {
    warnUnlessPlain(type, concurrency);
    return createStatement();
  }

  @Override
  public Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
    return createStatement(type, concurrency);
  }

  @Override
  public PreparedStatement prepareStatement(String sql) throws SQLException {
    session.checkOpen();
    return new JdbcPreparedStatement(this, sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int generatedKeys) throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency)
      throws SQLException {
    warnUnlessPlain(type, concurrency);
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    return prepareStatement(sql, type, concurrency);
  }

  @Override
  public String nativeSQL(String sql) throws SQLException {
    session.checkOpen();
    return JdbcEscapes.translate(quoteStyle.toSpark(SqlErrors.required(sql, "statement")));
  }

  @Override
  public DatabaseMetaData getMetaData() throws SQLException {
    session.checkOpen();
    return new JdbcDatabaseMetaData(this);
  }

  @Override
  public boolean getAutoCommit() throws SQLException {
    session.checkOpen();
    return autoCommit;
  }

  @Override
  public void setAutoCommit(boolean enable) throws SQLException {
    session.checkOpen();
    if (autoCommit && !enable) {
      // Writes that were made in auto-commit mode are none of a later rollback's business.
      session.commit();
    }
    autoCommit = enable;
  }

  @Override
  public void commit() throws SQLException {
    session.commit();
  }

  @Override
  public void rollback() throws SQLException {
    session.rollback();
  }

  @Override
  public int getTransactionIsolation() throws SQLException {
    session.checkOpen();
    return TRANSACTION_NONE;
  }

  @Override
  public void setTransactionIsolation(int level) throws SQLException {
    session.checkOpen();
    if (level != TRANSACTION_NONE) {
      warnings.add(
          "Sluice has no transactions: each statement is atomic and isolated, and commits by"
              + " itself.");
    }
  }

  @Override
  public boolean isReadOnly() throws SQLException {
    session.checkOpen();
    return readOnly || session.greeting().readOnly();
  }

  /** A hint, as JDBC has it. To forbid writes, connect as a read-only user. */
  @Override
  public void setReadOnly(boolean isReadOnly) throws SQLException {
    session.checkOpen();
    readOnly = isReadOnly;
  }

  @Override
  public String getCatalog() throws SQLException {
    session.checkOpen();
    return Protocol.CATALOG;
  }

  @Override
  public void setCatalog(@Nullable String catalog) throws SQLException {
    session.checkOpen();
    if (catalog != null && !catalog.isEmpty() && !catalog.equalsIgnoreCase(Protocol.CATALOG)) {
      throw SqlErrors.of(
          "CATALOG_NOT_FOUND",
          "42P08",
          "There is no catalog "
              + catalog
              + ", only "
              + Protocol.CATALOG
              + ". To change the database, call setSchema.");
    }
  }

  @Override
  public String getSchema() throws SQLException {
    session.checkOpen();
    return session.database();
  }

  @Override
  public void setSchema(String schema) throws SQLException {
    try (Statement statement = createStatement()) {
      statement.execute("USE " + Quoting.identifier(SqlErrors.required(schema, "schema")));
    }
  }

  @Override
  public Array createArrayOf(String typeName, Object[] elements) throws SQLException {
    session.checkOpen();
    return JdbcArray.create(
        SqlErrors.required(typeName, "type name"), SqlErrors.required(elements, "array"));
  }

  @Override
  public Struct createStruct(String typeName, Object[] attributes) throws SQLException {
    session.checkOpen();
    return JdbcStruct.create(
        SqlErrors.required(typeName, "type name"), SqlErrors.required(attributes, "array"));
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    session.checkOpen();
    return warnings.first();
  }

  @Override
  public void clearWarnings() throws SQLException {
    session.checkOpen();
    warnings.clear();
  }

  /** Kept for the caller to read back. The server is not told. */
  @Override
  public void setClientInfo(String name, @Nullable String value) throws SQLClientInfoException {
    if (isClosed() || name == null) {
      throw new SQLClientInfoException(
          "[INVALID_STATE] Client info needs a name and an open connection.",
          isClosed() ? "08003" : "HY009",
          Map.of());
    }
    if (value == null) {
      clientInfo.remove(name);
    } else {
      clientInfo.setProperty(name, value);
    }
  }

  @Override
  public void setClientInfo(@Nullable Properties properties) throws SQLClientInfoException {
    clientInfo.clear();
    if (properties != null) {
      for (String name : properties.stringPropertyNames()) {
        setClientInfo(name, properties.getProperty(name));
      }
    }
  }

  @Override
  public @Nullable String getClientInfo(String name) throws SQLException {
    return getClientInfo().getProperty(SqlErrors.required(name, "name"));
  }

  @Override
  public Properties getClientInfo() throws SQLException {
    session.checkOpen();
    return (Properties) clientInfo.clone();
  }

  @Override
  public int getNetworkTimeout() throws SQLException {
    session.checkOpen();
    return session.networkTimeoutMillis();
  }

  /** Bounds how long the server may stay silent. A working server speaks up twice a second. */
  @Override
  public void setNetworkTimeout(Executor executor, int millis) throws SQLException {
    session.checkOpen();
    checkNotNegative(millis, "time-out");
    session.setNetworkTimeoutMillis(millis);
  }

  @Override
  public boolean isValid(int seconds) throws SQLException {
    checkNotNegative(seconds, "time-out");
    try {
      session.ping(toMillis(seconds));
      return true;
    } catch (SQLException e) {
      return false;
    }
  }

  @Override
  public boolean isClosed() {
    return session.isClosed();
  }

  @Override
  public void close() {
    session.close();
  }

  @Override
  public void abort(Executor executor) throws SQLException {
    session.closeOn(SqlErrors.required(executor, "executor"));
  }

  /** JDBC asks for a warning, and not an error, when a lesser result set is given. */
  private void warnUnlessPlain(int type, int concurrency) {
    if (type != ResultSet.TYPE_FORWARD_ONLY || concurrency != ResultSet.CONCUR_READ_ONLY) {
      warnings.add("Sluice's result sets are forward-only and read-only.");
    }
  }

  private static int toMillis(int seconds) {
    return (int) Math.min((long) seconds * MILLIS_PER_SECOND, Integer.MAX_VALUE);
  }
}
