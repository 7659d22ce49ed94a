package dev.sluice.jdbc;

import dev.sluice.jdbc.client.JdbcConnection;
import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.remote.ConnectionProperty;
import dev.sluice.jdbc.remote.Target;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Arrays;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The driver for {@code jdbc:sluice://HOST[:PORT][/DATABASE][?NAME=VALUE&...]} and {@code
 * jdbc:sluice:file:FOLDER}. {@link DriverManager} finds it by itself.
 */
public final class SluiceDriver implements Driver {
  static {
    try {
      DriverManager.registerDriver(new SluiceDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    return JdbcConnection.open(
        new Target(url, info == null ? new Properties() : info), DriverManager.getLoginTimeout());
  }

  @Override
  public boolean acceptsURL(String url) throws SQLException {
    return SqlErrors.required(url, "URL").startsWith(Target.PREFIX);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties info) {
    return Arrays.stream(ConnectionProperty.values())
        .map(property -> property.describe(info == null ? null : info.getProperty(property.key())))
        .toArray(DriverPropertyInfo[]::new);
  }

  @Override
  public int getMajorVersion() {
    return Protocol.MAJOR_RELEASE;
  }

  @Override
  public int getMinorVersion() {
    return Protocol.MINOR_RELEASE;
  }

  /** False: compliance needs transactions, UPDATE and DELETE. */
  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw SqlErrors.unsupported("java.util.logging");
  }
}
