package dev.sluice.server.connection;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.Session;
import dev.sluice.server.auth.Caller;
import dev.sluice.server.auth.Login;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A client's session and its runs. Each protocol adds the names under which its client knows them.
 */
public abstract class ClientConnection {
  /** What {@link Connections} makes a connection from. */
  public static final class Parts {
    private final Session session;
    private final Login login;
    private final Facilities facilities;

    Parts(Session session, Login login, Facilities facilities) {
      this.session = session;
      this.login = login;
      this.facilities = facilities;
    }
  }

  private final Session session;
  private final Login login;
  private final Facilities facilities;
  private final Set<Run<?>> runs = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean hasWritten = new AtomicBoolean();
  private volatile long lastUsedNanos;

  protected ClientConnection(Parts parts) {
    session = parts.session;
    login = parts.login;
    facilities = parts.facilities;
    lastUsedNanos = facilities.now();
  }

  public final Session session() {
    return session;
  }

  /**
   * Every statement has already committed, so this only marks where a rollback would go back to.
   */
  public final void commit() {
    hasWritten.set(false);
  }

  /** Succeeds only if there is nothing to undo. */
  public final void rollback() {
    if (hasWritten.getAndSet(false)) {
      throw Condition.CANNOT_ROLL_BACK.error(
          "Each statement commits by itself, so what was written since the last commit cannot be"
              + " undone. It stays as written.");
    }
  }

  /** Starts the work on another thread. The caller must {@link Run#close} the run. */
  public final <F> Run<F> start(Work work, FrameFormat<F> format) {
    Run<F> run = new Run<>(this, new Job<>(work, this, format));
    runs.add(run);
    run.start();
    return run;
  }

  /** Fails unless the caller is who opened the connection. */
  protected void checkOwner(Caller caller) {
    login.confirm(caller);
  }

  protected final Login login() {
    return login;
  }

  protected final void checkRoomForStatement(int openStatements) {
    int limit = facilities.limits().statements();
    if (openStatements >= limit) {
      throw Condition.TOO_MANY_STATEMENTS.error(
          "The connection has its limit of %d statements open. Close some, or raise"
              + " --max-statements.",
          limit);
    }
  }

  final Facilities facilities() {
    return facilities;
  }

  final void touch() {
    lastUsedNanos = facilities.now();
  }

  final void noteWrite() {
    hasWritten.set(true);
  }

  final void forget(Run<?> run) {
    runs.remove(run);
  }

  /** Expires the runs that nobody attends to, and tells whether the connection's own time is up. */
  final boolean expireIdle() {
    runs.forEach(Run::expireIfIdle);
    return facilities.hasPassed(facilities.limits().connectionIdle(), lastUsedNanos);
  }

  final void close() {
    try (session) {
      runs.forEach(Run::close);
    }
  }
}
