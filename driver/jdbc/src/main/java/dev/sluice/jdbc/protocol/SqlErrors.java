package dev.sluice.jdbc.protocol;

import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import org.jspecify.annotations.Nullable;

/** Makes every {@code SQLException} that leaves the driver. */
public final class SqlErrors {
  /** Of class 0A, but not 0A000, on which HikariCP throws the connection away. */
  private static final String UNSUPPORTED_STATE = "0AS00";

  private SqlErrors() {}

  /** The exception of the class that JDBC gives to the SQLSTATE. */
  public static SQLException of(String condition, String sqlState, String detail) {
    String message = "[" + condition + "] " + detail;
    if (condition.equals("QUERY_TIMEOUT")) {
      return new SQLTimeoutException(message, sqlState);
    }
    switch (sqlState.substring(0, Math.min(2, sqlState.length()))) {
      case "08":
        return new SQLNonTransientConnectionException(message, sqlState);
      case "0A":
        return new SQLFeatureNotSupportedException(
            message, sqlState.equals("0A000") ? UNSUPPORTED_STATE : sqlState);
      case "22":
        return new SQLDataException(message, sqlState);
      case "23":
        return new SQLIntegrityConstraintViolationException(message, sqlState);
      case "28":
        return new SQLInvalidAuthorizationSpecException(message, sqlState);
      case "40":
        return new SQLTransactionRollbackException(message, sqlState);
      case "42":
        return new SQLSyntaxErrorException(message, sqlState);
      default:
        return new SQLException(message, sqlState);
    }
  }

  public static SQLException causedBy(SQLException error, Throwable cause) {
    error.initCause(cause);
    return error;
  }

  public static SQLFeatureNotSupportedException unsupported(String feature) {
    return new SQLFeatureNotSupportedException(
        "[UNSUPPORTED_FEATURE] Sluice does not support " + feature + ".", UNSUPPORTED_STATE);
  }

  public static SQLException cannotConnect(String detail) {
    return of("CANNOT_CONNECT", "08001", detail);
  }

  public static SQLException invalidArgument(String detail) {
    return of("INVALID_ARGUMENT", "HY024", detail);
  }

  /** A call that the object's state does not allow. */
  public static SQLException invalidState(String detail) {
    return of("INVALID_STATE", "HY010", detail);
  }

  public static SQLException noSuchIndex(String what, int index, int count) {
    return of(
        "INVALID_INDEX",
        "07009",
        "There is no " + what + " " + index + ". They count from 1, and there are " + count + ".");
  }

  public static SQLException cannotConvert(Object value, String target) {
    String what =
        value instanceof String || value instanceof Number
            ? "'" + value + "'"
            : "a " + value.getClass().getSimpleName();
    return of("CAST_INVALID_INPUT", "22018", "Cannot convert " + what + " to " + target + ".");
  }

  public static SQLException cancelled() {
    return of("OPERATION_CANCELED", "HY008", "The statement was cancelled.");
  }

  /** Gives the argument back, unless it is null. */
  public static <T> T required(@Nullable T argument, String what) throws SQLException {
    if (argument == null) {
      throw of("INVALID_ARGUMENT", "HY009", "The " + what + " must not be null.");
    }
    return argument;
  }
}
