package dev.sluice.engine.duckdb;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import org.duckdb.DuckDBBindings;
import org.duckdb.DuckDBChunkedResult;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDataChunkReader;
import org.jspecify.annotations.Nullable;

/**
 * The few calls of DuckDB's C API that its JDBC driver binds but does not publish. The driver's
 * public ways to stream a result will not do: the Arrow export loses the message of any error that
 * comes before the first rows, and cannot be cancelled; the chunk reader knows no nested types, and
 * takes an error for the end of the rows. A handle is an empty buffer that holds an address.
 */
final class CApi {
  static final int STRUCT_TYPE = 25;

  private static final Class<?> BINDINGS = DuckDBBindings.class;
  private static final Field RESULT = field(DuckDBChunkedResult.class, "resultRef");
  private static final Field CHUNK = field(DuckDBDataChunkReader.class, "chunkRef");
  private static final Field CONNECTION_LOCK = field(DuckDBConnection.class, "connRefLock");
  private static final Method INTERRUPT = method(DuckDBConnection.class, "interrupt");
  private static final Method FETCH = method(BINDINGS, "duckdb_fetch_chunk", ByteBuffer.class);
  private static final Method ERROR = method(BINDINGS, "duckdb_result_error", ByteBuffer.class);
  private static final Method DESTROY =
      method(BINDINGS, "duckdb_destroy_data_chunk", ByteBuffer.class);
  private static final Method ROWS =
      method(BINDINGS, "duckdb_data_chunk_get_size", ByteBuffer.class);
  private static final Method COLUMN =
      method(BINDINGS, "duckdb_data_chunk_get_vector", ByteBuffer.class, long.class);
  private static final Method DATA =
      method(BINDINGS, "duckdb_vector_get_data", ByteBuffer.class, long.class);
  private static final Method VALIDITY =
      method(BINDINGS, "duckdb_vector_get_validity", ByteBuffer.class, long.class);
  private static final Method ELEMENTS =
      method(BINDINGS, "duckdb_list_vector_get_child", ByteBuffer.class);
  private static final Method ELEMENT_COUNT =
      method(BINDINGS, "duckdb_list_vector_get_size", ByteBuffer.class);
  private static final Method STRUCT_FIELD =
      method(BINDINGS, "duckdb_struct_vector_get_child", ByteBuffer.class, long.class);

  private static final Method TYPE =
      method(BINDINGS, "duckdb_vector_get_column_type", ByteBuffer.class);
  private static final Method TYPE_ID = method(BINDINGS, "duckdb_get_type_id", ByteBuffer.class);
  private static final Method PRECISION =
      method(BINDINGS, "duckdb_decimal_width", ByteBuffer.class);
  private static final Method SCALE = method(BINDINGS, "duckdb_decimal_scale", ByteBuffer.class);
  private static final Method FIELD_COUNT =
      method(BINDINGS, "duckdb_struct_type_child_count", ByteBuffer.class);
  private static final Method DESTROY_TYPE =
      method(BINDINGS, "duckdb_destroy_logical_type", ByteBuffer.class);

  /** The top level of a type. What does not apply to it is 0. */
  record VectorType(int id, int precision, int scale, long fields) {}

  private CApi() {}

  /** Does nothing while the connection is busy preparing a statement. */
  static void interrupt(DuckDBConnection connection) {
    Lock lock = (Lock) read(CONNECTION_LOCK, connection);
    if (lock.tryLock()) {
      try {
        invoke(INTERRUPT, connection);
      } finally {
        lock.unlock();
      }
    }
  }

  /** The next chunk, which the caller destroys, or null after the last. */
  static @Nullable ByteBuffer fetch(DuckDBChunkedResult result) throws SQLException {
    Object handle = read(RESULT, result);
    ByteBuffer chunk = (ByteBuffer) invoke(FETCH, null, handle);
    byte[] error = chunk == null ? (byte[]) invoke(ERROR, null, handle) : null;
    if (error != null) {
      throw new SQLException(new String(error, StandardCharsets.UTF_8));
    }
    return chunk;
  }

  /** The chunk of a Java function's arguments, which stays DuckDB's. */
  static ByteBuffer chunk(DuckDBDataChunkReader arguments) {
    return (ByteBuffer) read(CHUNK, arguments);
  }

  static void destroy(ByteBuffer chunk) {
    invoke(DESTROY, null, chunk);
  }

  static int rowCount(ByteBuffer chunk) {
    return Math.toIntExact(call(Long.class, ROWS, chunk));
  }

  static ByteBuffer column(ByteBuffer chunk, int index) {
    return call(ByteBuffer.class, COLUMN, chunk, (long) index);
  }

  static VectorType typeOf(ByteBuffer vector) {
    ByteBuffer type = call(ByteBuffer.class, TYPE, vector);
    try {
      int id = call(Integer.class, TYPE_ID, type);
      return new VectorType(
          id,
          call(Integer.class, PRECISION, type),
          call(Integer.class, SCALE, type),
          id == STRUCT_TYPE ? call(Long.class, FIELD_COUNT, type) : 0);
    } finally {
      invoke(DESTROY_TYPE, null, type);
    }
  }

  /** The values of a vector that has some. */
  static ByteBuffer data(ByteBuffer vector, long bytes) {
    return call(ByteBuffer.class, DATA, vector, bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A bit for each row, set unless it is NULL. Null if no row is. */
  static @Nullable ByteBuffer validity(ByteBuffer vector, int rows) {
    return (ByteBuffer) invoke(VALIDITY, null, vector, (long) rows);
  }

  static ByteBuffer elements(ByteBuffer list) {
    return call(ByteBuffer.class, ELEMENTS, list);
  }

  static int elementCount(ByteBuffer list) {
    return Math.toIntExact(call(Long.class, ELEMENT_COUNT, list));
  }

  static ByteBuffer structField(ByteBuffer struct, int index) {
    return call(ByteBuffer.class, STRUCT_FIELD, struct, (long) index);
  }

  private static <T> T call(Class<T> result, Method function, Object... arguments) {
    return result.cast(
        Objects.requireNonNull(invoke(function, null, arguments), function.getName()));
  }

  private static @Nullable Object invoke(
      Method method, @Nullable Object target, Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(method.getName() + " failed", e);
    }
  }

  private static Method method(Class<?> owner, String name, Class<?>... parameters) {
    try {
      Method method = owner.getDeclaredMethod(name, parameters);
      method.setAccessible(true);
      return method;
    } catch (NoSuchMethodException e) {
      throw new LinkageError("This version of DuckDB's driver lacks " + name, e);
    }
  }

  private static Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private static Field field(Class<?> owner, String name) {
    try {
      Field field = owner.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw new LinkageError("This version of DuckDB's driver lacks " + name, e);
    }
  }
}
