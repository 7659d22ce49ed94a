package dev.sluice.jdbc.client;

import dev.sluice.jdbc.protocol.SqlErrors;
import java.sql.SQLException;
import java.sql.Wrapper;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What all the driver's JDBC objects share. None of them wraps another. */
abstract class JdbcWrapper implements Wrapper {
  @Override
  public final <T> T unwrap(Class<T> type) throws SQLException {
    if (!isWrapperFor(type)) {
      throw SqlErrors.invalidArgument("This object is no " + type.getName() + ".");
    }
    return type.cast(this);
  }

  @Override
  public final boolean isWrapperFor(Class<?> type) throws SQLException {
    return SqlErrors.required(type, "class").isInstance(this);
  }

  static void checkNoTypeMap(@Nullable Map<String, Class<?>> typeMap) throws SQLException {
    if (typeMap != null && !typeMap.isEmpty()) {
      throw SqlErrors.unsupported("type maps");
    }
  }

  static void checkNotNegative(long value, String what) throws SQLException {
    if (value < 0) {
      throw SqlErrors.invalidArgument("The " + what + " cannot be negative.");
    }
  }
}
