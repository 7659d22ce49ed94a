package dev.sluice.server.http;

import dev.sluice.api.error.Condition;
import dev.sluice.server.connection.ServerLimits;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The server's port. It is bound first, and serves once it is given its routes. */
public final class HttpListener implements AutoCloseable {
  private static final int SPARE_THREADS = 32;
  private static final int MIN_THREADS = 4;
  private static final Duration SOCKET_IDLE = Duration.ofSeconds(60);
  private static final int MAX_HEADER_BYTES = 64 << 10;
  private static final int MAX_THREADS = 10_000;

  private final Server jetty;
  private final ServerConnector connector;
  private final URI uri;
  private final OriginGuard guard;
  private final int maxRequestBytes;

  private HttpListener(
      ServerConnector connector, URI uri, boolean isLoopback, int maxRequestBytes) {
    this.jetty = connector.getServer();
    this.connector = connector;
    this.uri = uri;
    this.guard = new OriginGuard(uri.getHost(), isLoopback);
    this.maxRequestBytes = maxRequestBytes;
  }

  public static InetAddress resolve(String host) {
    try {
      return InetAddress.getAllByName(host)[0];
    } catch (UnknownHostException e) {
      throw Condition.CANNOT_START_SERVER.error("The host %s is unknown.", host).causedBy(e);
    }
  }

  public static HttpListener bind(
      String host,
      InetAddress address,
      int port,
      Optional<Keystore> keystore,
      ServerLimits limits) {
    // A connection can keep one thread waiting for its statement and cancel it with another.
    int threads = (int) Math.min(2L * limits.connections() + SPARE_THREADS, MAX_THREADS);
    QueuedThreadPool pool = new QueuedThreadPool(threads, MIN_THREADS);
    pool.setName("sluice-http");
    pool.setDaemon(true);
    ServerConnector connector = newConnector(new Server(pool), keystore);
    connector.setHost(address.getHostAddress());
    connector.setPort(port);
    connector.setIdleTimeout(SOCKET_IDLE.toMillis());
    connector.setAcceptQueueSize(threads);
    try {
      connector.open();
      URI uri =
          new URI(
              keystore.isPresent() ? "https" : "http",
              null,
              nameFor(host, address),
              connector.getLocalPort(),
              null,
              null,
              null);
      return new HttpListener(connector, uri, address.isLoopbackAddress(), limits.requestBytes());
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      connector.close();
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw Condition.CANNOT_START_SERVER
          .error(
              "Cannot listen on %s port %d: %s. Choose another with --port or --host.",
              host, port, cause.getMessage())
          .causedBy(e);
    }
  }

  /** The address to give to clients. */
  public URI uri() {
    return uri;
  }

  /** Each route is under its method and path, such as {@code GET /health}. */
  public void start(Map<String, Route> routes) {
    ErrorHandler errors = new ErrorHandler();
    errors.setShowStacks(false);
    errors.setShowServlet(false);
    jetty.setErrorHandler(errors);
    jetty.addConnector(connector);
    jetty.setHandler(new Router(routes, guard, maxRequestBytes));
    try {
      jetty.start();
    } catch (Exception e) {
      throw Condition.CANNOT_START_SERVER.error("The HTTP server did not start: %s", e).causedBy(e);
    }
  }

  @Override
  public void close() {
    try {
      jetty.stop();
    } catch (Exception e) {
      throw new IllegalStateException("The HTTP server did not stop.", e);
    } finally {
      connector.close();
    }
  }

  private static ServerConnector newConnector(Server jetty, Optional<Keystore> keystore) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setSendDateHeader(false);
    http.setRequestHeaderSize(MAX_HEADER_BYTES);
    if (keystore.isEmpty()) {
      return new ServerConnector(jetty, new HttpConnectionFactory(http));
    }
    SslContextFactory.Server tls = new SslContextFactory.Server();
    tls.setSslContext(keystore.get().load());
    tls.setIncludeProtocols("TLSv1.3", "TLSv1.2");
    tls.setRenegotiationAllowed(false);
    return new ServerConnector(jetty, tls, new HttpConnectionFactory(http));
  }

  /** No client can connect to 0.0.0.0, but one on this machine can to localhost. */
  private static String nameFor(String host, InetAddress address) {
    return address.isAnyLocalAddress() ? "localhost" : host;
  }
}
