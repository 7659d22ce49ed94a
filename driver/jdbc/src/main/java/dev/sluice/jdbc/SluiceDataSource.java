package dev.sluice.jdbc;

import dev.sluice.jdbc.client.JdbcConnection;
import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.remote.ConnectionProperty;
import dev.sluice.jdbc.remote.Target;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Opens connections to one URL. It pools none; put a pool such as HikariCP in front of it. */
public final class SluiceDataSource implements DataSource {
  private @Nullable String url;
  private @Nullable String user;
  private @Nullable String password;
  private @Nullable PrintWriter logWriter;
  private int loginTimeoutSeconds;

  /** For containers, which then call {@link #setUrl}. */
  public SluiceDataSource() {}

  public SluiceDataSource(String url) {
    this.url = url;
  }

  public @Nullable String getUrl() {
    return url;
  }

  public void setUrl(String url) {
    this.url = url;
  }

  public @Nullable String getUser() {
    return user;
  }

  public void setUser(@Nullable String user) {
    this.user = user;
  }

  public void setPassword(@Nullable String password) {
    this.password = password;
  }

  @Override
  public Connection getConnection() throws SQLException {
    return getConnection(user, password);
  }

  @Override
  public Connection getConnection(@Nullable String name, @Nullable String secret)
      throws SQLException {
    if (url == null) {
      throw SqlErrors.cannotConnect("The data source has no URL. Call setUrl.");
    }
    Properties info = new Properties();
    if (name != null) {
      info.setProperty(ConnectionProperty.USER.key(), name);
    }
    if (secret != null) {
      info.setProperty(ConnectionProperty.PASSWORD.key(), secret);
    }
    return JdbcConnection.open(new Target(url, info), loginTimeoutSeconds);
  }

  @Override
  public int getLoginTimeout() {
    return loginTimeoutSeconds;
  }

  @Override
  public void setLoginTimeout(int seconds) {
    loginTimeoutSeconds = seconds;
  }

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return logWriter;
  }

  /** Kept for the caller to read back. The driver writes no log. */
  @Override
  public void setLogWriter(@Nullable PrintWriter writer) {
    logWriter = writer;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw SqlErrors.unsupported("java.util.logging");
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (!isWrapperFor(type)) {
      throw SqlErrors.invalidArgument("This data source is no " + type.getName() + ".");
    }
    return type.cast(this);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return SqlErrors.required(type, "class").isInstance(this);
  }
}
