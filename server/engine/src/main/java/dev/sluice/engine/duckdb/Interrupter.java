package dev.sluice.engine.duckdb;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.duckdb.DuckDBConnection;

/** Stops the native calls of one query, from any thread. */
final class Interrupter {

  private static final Executor SHORTLY =
      CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS, Runnable::run);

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
      CApi.interrupt(connection);
      SHORTLY.execute(this::interrupt);
    }
  }
}
