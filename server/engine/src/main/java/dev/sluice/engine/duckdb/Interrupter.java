package dev.sluice.engine.duckdb;

import java.lang.reflect.Method;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.duckdb.DuckDBConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stops the native calls of one query, from any thread. */
final class Interrupter {
  private static final Logger LOG = LoggerFactory.getLogger(Interrupter.class);
  private static final Executor SHORTLY =
      CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS, Runnable::run);

  /** {@code Statement.cancel} does nothing while rows are fetched through Arrow. */
  private static final Method INTERRUPT = interruptMethod();

  private final DuckDBConnection connection;
  private boolean inCall;

  Interrupter(DuckDBConnection connection) {
    this.connection = connection;
  }

  synchronized void enterCall() {
    inCall = true;
  }

  synchronized void leaveCall() {
    inCall = false;
  }

  /** Keeps at it until the call returns, because DuckDB forgets an interrupt as a query starts. */
  synchronized void interrupt() {
    if (inCall) {
      try {
        INTERRUPT.invoke(connection);
        SHORTLY.execute(this::interrupt);
      } catch (ReflectiveOperationException e) {
        LOG.warn("A query could not be interrupted", e);
      }
    }
  }

  private static Method interruptMethod() {
    try {
      Method method = DuckDBConnection.class.getDeclaredMethod("interrupt");
      method.setAccessible(true);
      return method;
    } catch (NoSuchMethodException e) {
      throw new LinkageError("This DuckDB driver cannot interrupt a query", e);
    }
  }
}
