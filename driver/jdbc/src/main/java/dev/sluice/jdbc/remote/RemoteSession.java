package dev.sluice.jdbc.remote;

import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.jdbc.protocol.Protocol.Call;
import dev.sluice.jdbc.protocol.Protocol.Status;
import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.protocol.Transport;
import dev.sluice.jdbc.protocol.WireReader;
import dev.sluice.jdbc.protocol.WireWriter;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import javax.net.ssl.SSLHandshakeException;

/**
 * One session on a server. Every request is safe to repeat, so one that gets no reply is sent
 * again. When that fails too, the session is lost for good. Safe for many threads.
 */
public final class RemoteSession {
  private static final int DEFAULT_TIMEOUT_MILLIS = 60_000;
  private static final int MAX_WAIT_MILLIS = 500;
  private static final int ATTEMPTS = 3;

  /** Reads what follows the status of a reply that is no error. */
  @FunctionalInterface
  interface Decoder<T> {
    T decode(Status status, WireReader reply);
  }

  private final String address;
  private final Transport transport;
  private final AtomicLong lastRunId = new AtomicLong();
  private final Queue<Long> releasedRuns = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean closed = new AtomicBoolean();
  private volatile Greeting greeting = Greeting.NONE;
  private volatile String database = "";
  private volatile int networkTimeoutMillis;

  private RemoteSession(String address, Transport transport) {
    this.address = address;
    this.transport = transport;
  }

  /** A time-out of zero stands for the default. */
  public static RemoteSession open(Target target, int timeoutMillis) throws SQLException {
    String database = target.database().orElse("");
    RemoteSession session = new RemoteSession(target.address(), target.connect());
    try {
      session.greeting =
          session.call(
              Call.OPEN,
              request -> request.writeString(database).writeMap(target.settings()),
              (status, reply) -> new Greeting(reply),
              timeoutMillis);
    } catch (SQLException e) {
      session.abandon();
      throw e;
    }
    session.database = session.greeting.database();
    return session;
  }

  public String address() {
    return address;
  }

  public Greeting greeting() {
    return greeting;
  }

  /** The current database, as of the last statement. */
  public String database() {
    return database;
  }

  public int networkTimeoutMillis() {
    return networkTimeoutMillis;
  }

  public void setNetworkTimeoutMillis(int millis) {
    networkTimeoutMillis = millis;
  }

  public RemoteRun newRun() {
    return new RemoteRun(this, lastRunId.incrementAndGet());
  }

  public void ping(int timeoutMillis) throws SQLException {
    call(Call.PING, request -> {}, (status, reply) -> status, timeoutMillis);
  }

  public void commit() throws SQLException {
    send(Call.COMMIT, request -> {});
  }

  public void rollback() throws SQLException {
    send(Call.ROLLBACK, request -> {});
  }

  public boolean isClosed() {
    return closed.get();
  }

  public void checkOpen() throws SQLException {
    if (isClosed()) {
      throw SqlErrors.of("CONNECTION_CLOSED", "08003", "The connection is closed.");
    }
  }

  /** Ends the session and all that runs in it. A server that cannot be told expires it in time. */
  public void close() {
    closeOn(Runnable::run);
  }

  /** Closes the session at once, and leaves it to the executor to tell the server. */
  public void closeOn(Executor executor) {
    if (closed.compareAndSet(false, true)) {
      executor.execute(this::sayGoodbye);
    }
  }

  void setDatabase(String name) {
    database = name;
  }

  /** Lets the server forget a run. The news travels with the next request. */
  void release(long runId) {
    releasedRuns.add(runId);
  }

  /** How long the server may hold a request before it says that the work goes on. */
  int waitMillis() {
    return Math.min(MAX_WAIT_MILLIS, orDefault(networkTimeoutMillis) / 2);
  }

  void send(Call call, Consumer<WireWriter> arguments) throws SQLException {
    call(call, arguments, (status, reply) -> status);
  }

  <T> T call(Call call, Consumer<WireWriter> arguments, Decoder<T> decoder) throws SQLException {
    return call(call, arguments, decoder, networkTimeoutMillis);
  }

  private <T> T call(
      Call call, Consumer<WireWriter> arguments, Decoder<T> decoder, int timeoutMillis)
      throws SQLException {
    checkOpen();
    byte[] request = encode(call, arguments);
    try {
      WireReader reply = new WireReader(exchange(request, orDefault(timeoutMillis)));
      Status status = reply.readEnum(Status.class);
      if (status == Status.ERROR) {
        throw readError(reply);
      }
      return decoder.decode(status, reply);
    } catch (IOException | RuntimeException e) {
      abandon();
      throw SqlErrors.causedBy(lost(call, e), e);
    }
  }

  private byte[] encode(Call call, Consumer<WireWriter> arguments) throws SQLException {
    WireWriter body = new WireWriter();
    try {
      arguments.accept(body);
    } catch (IllegalArgumentException e) {
      throw SqlErrors.causedBy(tooLarge(), e);
    }
    if (body.size() > greeting.maxRequestBytes()) {
      throw tooLarge();
    }
    List<Long> released = new ArrayList<>();
    for (Long id = releasedRuns.poll(); id != null; id = releasedRuns.poll()) {
      released.add(id);
    }
    return header(call).writeLongs(released).append(body).toByteArray();
  }

  private WireWriter header(Call call) {
    return new WireWriter()
        .writeByte(Protocol.VERSION)
        .writeEnum(call)
        .writeString(greeting.connectionId());
  }

  private byte[] exchange(byte[] request, int timeoutMillis) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return transport.exchange(request, timeoutMillis);
      } catch (SocketTimeoutException | SSLHandshakeException | UnknownHostException e) {
        throw e;
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private SQLException readError(WireReader reply) {
    String condition = reply.readString();
    if (condition.equals("CONNECTION_CLOSED")) {
      abandon();
    }
    return SqlErrors.of(condition, reply.readString(), reply.readString());
  }

  private SQLException tooLarge() {
    return SqlErrors.of(
        "REQUEST_TOO_LARGE",
        "54000",
        "The server takes requests of at most "
            + greeting.maxRequestBytes()
            + " bytes. Send smaller batches, or raise --max-request-size.");
  }

  private SQLException lost(Call call, Exception cause) {
    if (call == Call.OPEN) {
      return SqlErrors.cannotConnect(
          "Cannot connect to " + address + ": " + ConnectFailures.explain(cause));
    }
    return SqlErrors.of(
        "CONNECTION_LOST",
        "08006",
        "The connection to "
            + address
            + " is lost: "
            + cause
            + ". A write that was under way has either happened in full or not at all.");
  }

  private void sayGoodbye() {
    try (transport) {
      transport.exchange(
          header(Call.CLOSE).writeLongs(List.of()).toByteArray(), orDefault(networkTimeoutMillis));
    } catch (IOException e) {
      System.getLogger(RemoteSession.class.getName())
          .log(System.Logger.Level.DEBUG, "Cannot close a session", e);
    }
  }

  private void abandon() {
    if (closed.compareAndSet(false, true)) {
      transport.close();
    }
  }

  private static int orDefault(int timeoutMillis) {
    return timeoutMillis > 0 ? timeoutMillis : DEFAULT_TIMEOUT_MILLIS;
  }
}
