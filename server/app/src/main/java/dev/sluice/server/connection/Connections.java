package dev.sluice.server.connection;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.engine.Engine;
import dev.sluice.engine.Session;
import dev.sluice.engine.session.Threads;
import dev.sluice.server.auth.Authenticator;
import dev.sluice.server.auth.Caller;
import dev.sluice.server.auth.Login;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.apache.arrow.memory.RootAllocator;

/** The open connections of one engine, by id. Ids are secrets, and appear in no log or message. */
public final class Connections implements AutoCloseable {
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(10);

  private final Engine engine;
  private final Authenticator authenticator;
  private final Facilities facilities;
  private final Map<String, ClientConnection> open = new ConcurrentHashMap<>();
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(task -> daemon(task, "sluice-expiry"));
  private boolean closed;

  @SuppressWarnings(
      "FutureReturnValueIgnored") // The task ends with its executor, and throws nothing.
  public Connections(
      Engine engine,
      Authenticator authenticator,
      ServerLimits limits,
      Activity activity,
      LongSupplier nanoTime) {
    this.engine = engine;
    this.authenticator = authenticator;
    ExecutorService workers = Threads.onDemand("sluice-run");
    this.facilities = new Facilities(limits, activity, workers, new RootAllocator(), nanoTime);
    timer.scheduleWithFixedDelay(() -> Failures.attempt(this::expireIdle), 1, 1, TimeUnit.SECONDS);
  }

  /** What a client asks for in its first request. An empty database is the default one. */
  public record Opening(String id, String database, Map<String, String> settings) {}

  public ServerLimits limits() {
    return facilities.limits();
  }

  public Activity activity() {
    return facilities.activity();
  }

  public int size() {
    return open.size();
  }

  public boolean needsLogin() {
    return !authenticator.equals(Authenticator.NONE);
  }

  public Login login(Caller caller) {
    return authenticator.login(caller);
  }

  /** Opens a connection, of the class that the client's protocol keeps its state in. */
  public <C extends ClientConnection> C open(
      Opening opening, Login login, Function<ClientConnection.Parts, C> constructor) {
    Session session = engine.connect(login.user());
    try {
      opening.settings().forEach(session::set);
      if (!opening.database().isEmpty()) {
        session.useDatabase(opening.database());
      }
      C connection = constructor.apply(new ClientConnection.Parts(session, login, facilities));
      register(opening.id(), connection);
      return connection;
    } catch (RuntimeException e) {
      session.close();
      throw e;
    }
  }

  /** The connection, once it is known to be the caller's. */
  public <C extends ClientConnection> C find(String id, Caller caller, Class<C> protocol) {
    ClientConnection connection = open.get(id);
    if (!protocol.isInstance(connection)) {
      throw Condition.CONNECTION_CLOSED.error(
          "The connection is not open: it was closed, it was idle too long, or the server has"
              + " restarted. Connect again.");
    }
    C found = protocol.cast(connection);
    checkOwner(id, found, caller);
    found.touch();
    return found;
  }

  /** Closing twice is no error. */
  public void close(String id, Caller caller) {
    ClientConnection connection = open.get(id);
    if (connection != null) {
      checkOwner(id, connection, caller);
      discard(id);
    }
  }

  public void expireIdle() {
    open.forEach(
        (id, connection) -> {
          if (connection.expireIdle()) {
            discard(id);
          }
        });
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    timer.shutdownNow();
    open.keySet().forEach(id -> Failures.attempt(() -> discard(id)));
    facilities.workers().shutdown();
    try {
      if (facilities.workers().awaitTermination(STOP_PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        facilities.allocator().close();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void register(String id, ClientConnection connection) {
    if (closed) {
      throw Condition.CONNECTION_CLOSED.error("The server is stopping.");
    }
    if (open.size() >= limits().connections()) {
      throw Condition.TOO_MANY_CONNECTIONS.error(
          "The server has its limit of %d connections open. Close one, or raise --max-connections.",
          limits().connections());
    }
    if (open.putIfAbsent(id, connection) != null) {
      throw Condition.MALFORMED_REQUEST.error(
          "A connection with this id is already open. Use a new, random id.");
    }
  }

  private void checkOwner(String id, ClientConnection connection, Caller caller) {
    try {
      connection.checkOwner(caller);
    } catch (SluiceException e) {
      if (e.condition() == Condition.CONNECTION_CLOSED) {
        // Its user's account has changed, so nobody could ever close it.
        discard(id);
      }
      throw e;
    }
  }

  private void discard(String id) {
    ClientConnection connection = open.remove(id);
    if (connection != null) {
      connection.close();
    }
  }

  private static Thread daemon(Runnable task, String name) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }
}
