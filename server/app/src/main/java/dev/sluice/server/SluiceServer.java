package dev.sluice.server;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.Engine;
import dev.sluice.engine.EngineConfig;
import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.server.auth.Authenticator;
import dev.sluice.server.avatica.AvaticaRoute;
import dev.sluice.server.avatica.StatementRoutes;
import dev.sluice.server.connection.Activity;
import dev.sluice.server.connection.Connections;
import dev.sluice.server.console.ConsoleRoutes;
import dev.sluice.server.driver.DriverRoute;
import dev.sluice.server.http.HttpListener;
import dev.sluice.server.http.HttpReply;
import dev.sluice.server.http.Route;
import java.net.InetAddress;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** A running server. */
public final class SluiceServer implements AutoCloseable {
  private final HttpListener listener;
  private final Connections connections;
  private final Runnable closeEngine;

  private SluiceServer(HttpListener listener, Connections connections, Runnable closeEngine) {
    this.listener = listener;
    this.connections = connections;
    this.closeEngine = closeEngine;
  }

  /** Opens the warehouse and serves it until the server is closed. */
  public static SluiceServer start(EngineConfig engineConfig, ServerConfig config) {
    Authenticator authenticator = authenticatorOf(config);
    // The port comes first, so that a start that cannot succeed leaves no warehouse behind.
    HttpListener listener = bind(config);
    try {
      Engine engine = Engine.open(engineConfig);
      return serve(listener, engine, engine::close, authenticator, config, System::nanoTime);
    } catch (RuntimeException e) {
      listener.close();
      throw e;
    }
  }

  /**
   * Serves an engine that stays the caller's to close. Idle times are read from {@code nanoTime}.
   */
  public static SluiceServer start(Engine engine, ServerConfig config, LongSupplier nanoTime) {
    Authenticator authenticator = authenticatorOf(config);
    return serve(bind(config), engine, () -> {}, authenticator, config, nanoTime);
  }

  public int port() {
    return listener.uri().getPort();
  }

  /** The address for Avatica clients and browsers. */
  public URI uri() {
    return listener.uri();
  }

  public String jdbcUrl() {
    return "jdbc:sluice://"
        + uri().getAuthority()
        + (uri().getScheme().equals("https") ? "?ssl=true" : "");
  }

  /** Does now what a timer does every second. */
  public void expireIdle() {
    connections.expireIdle();
  }

  /** Cancels what runs, stops listening, and releases the warehouse. */
  @Override
  public void close() {
    try (listener) {
      connections.close();
    } finally {
      closeEngine.run();
    }
  }

  private static Authenticator authenticatorOf(ServerConfig config) {
    return config.users().map(Authenticator::of).orElse(Authenticator.NONE);
  }

  private static HttpListener bind(ServerConfig config) {
    InetAddress address = HttpListener.resolve(config.host());
    if (!address.isLoopbackAddress() && config.users().isEmpty()) {
      throw Condition.CANNOT_START_SERVER.error(
          "Other machines can reach %s, so it needs a login. Add --users FILE; `sluice user add`"
              + " makes the file.",
          config.host());
    }
    return HttpListener.bind(
        config.host(), address, config.port(), config.keystore(), config.limits());
  }

  private static SluiceServer serve(
      HttpListener listener,
      Engine engine,
      Runnable closeEngine,
      Authenticator authenticator,
      ServerConfig config,
      LongSupplier nanoTime) {
    Connections connections =
        new Connections(
            engine, authenticator, config.limits(), new Activity(config.log()), nanoTime);
    SluiceServer server = new SluiceServer(listener, connections, closeEngine);
    try {
      Map<String, Route> routes = new HashMap<>(ConsoleRoutes.of(connections));
      routes.putAll(
          Map.of(
              "POST /",
              new AvaticaRoute(connections),
              "POST /cancel",
              StatementRoutes.cancel(connections),
              "POST /progress",
              StatementRoutes.progress(connections),
              "POST " + Protocol.PATH,
              new DriverRoute(connections),
              "GET /health",
              exchange -> HttpReply.text("ok\n"),
              "GET /metrics",
              new MetricsRoute(engine, connections, authenticator)));
      listener.start(routes);
      return server;
    } catch (RuntimeException e) {
      server.close();
      throw e;
    }
  }
}
