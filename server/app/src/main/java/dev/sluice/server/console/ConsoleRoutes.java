package dev.sluice.server.console;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.api.error.Condition;
import dev.sluice.engine.Session;
import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.server.connection.Connections;
import dev.sluice.server.http.Exchange;
import dev.sluice.server.http.HttpReply;
import dev.sluice.server.http.JsonBodies;
import dev.sluice.server.http.Route;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpStatus;

/** Every route of the console. Each needs a login if the server has users. */
public final class ConsoleRoutes {

  private static final List<String> FILES =
      List.of(
          "console.css",
          "layout.css",
          "icon.svg",
          "main.js",
          "activity.js",
          "catalog.js",
          "connect.js",
          "dom.js",
          "layout.js",
          "query.js",
          "server.js",
          "table.js",
          "treemap.js");
  private static final Map<String, String> CONTENT_TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  private final Connections connections;
  private final Map<String, Route> routes = new HashMap<>();

  private record Opened(
      String connection,
      String user,
      boolean readOnly,
      boolean needsLogin,
      String release,
      String database,
      String zone) {}

  private ConsoleRoutes(Connections connections) {
    this.connections = connections;
    get("/", () -> resource("index.html"));
    FILES.forEach(name -> get("/console/" + name, () -> resource(name)));
    get("/console/sluice-jdbc.jar", () -> download(Downloads.driverJar()));
    get("/console/sluice.taco", () -> download(Downloads.tableauConnector()));
    routes.put("POST /console/open", exchange -> JsonBodies.reply(open(exchange)));
    routes.put("POST /console/close", this::close);
    call("catalog", (tab, request) -> CatalogReplies.databases(tab.session()));
    call(
        "columns",
        (tab, request) ->
            CatalogReplies.columns(
                tab.session(), text(request, "database"), text(request, "table")));
    call(
        "layout",
        (tab, request) ->
            CatalogReplies.layout(
                tab.session(), text(request, "database"), text(request, "table")));
    call("split", (tab, request) -> ConsoleConnection.split(text(request, "script")));
    call("run", (tab, request) -> tab.run(number(request, "run"), text(request, "sql")));
    call("fetch", (tab, request) -> tab.fetch(number(request, "run"), number(request, "offset")));
    call("release", (tab, request) -> tab.release(number(request, "run")));
    call("activity", (tab, request) -> activityOf(tab).list());
    call("cancel", (tab, request) -> activityOf(tab).cancel(number(request, "statement")));
  }

  /** Each route under its method and path. */
  public static Map<String, Route> of(Connections connections) {
    return Map.copyOf(new ConsoleRoutes(connections).routes);
  }

  private void get(String path, Supplier<HttpReply> reply) {
    routes.put(
        "GET " + path,
        exchange -> {
          connections.login(exchange.caller());
          return reply.get();
        });
  }

  private void call(String name, BiFunction<ConsoleConnection, JsonNode, Object> answer) {
    routes.put(
        "POST /console/" + name,
        exchange -> {
          JsonNode request = JsonBodies.read(exchange);
          ConsoleConnection tab =
              connections.find(
                  text(request, "connection"), exchange.caller(), ConsoleConnection.class);
          return JsonBodies.reply(answer.apply(tab, request));
        });
  }

  private Opened open(Exchange exchange) {
    String id = UUID.randomUUID().toString();
    Session session =
        connections
            .open(
                new Connections.Opening(id, "", Map.of()),
                connections.login(exchange.caller()),
                ConsoleConnection::new)
            .session();
    return new Opened(
        id,
        session.user().name(),
        session.user().readOnly(),
        connections.needsLogin(),
        Protocol.RELEASE,
        session.currentDatabase(),
        session.zone().getId());
  }

  private HttpReply close(Exchange exchange) {
    connections.close(text(JsonBodies.read(exchange), "connection"), exchange.caller());
    return JsonBodies.reply(true);
  }

  private OwnStatements activityOf(ConsoleConnection tab) {
    return new OwnStatements(connections.activity(), tab.session().user().name());
  }

  private static HttpReply resource(String name) {
    try (InputStream in = Objects.requireNonNull(ConsoleRoutes.class.getResourceAsStream(name))) {
      String type = CONTENT_TYPES.get(name.substring(name.lastIndexOf('.') + 1));
      return HttpReply.ok(type + "; charset=utf-8", in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static HttpReply download(Path file) {
    try {
      return HttpReply.ok("application/octet-stream", Files.readAllBytes(file));
    } catch (IOException e) {
      return HttpReply.text(
          HttpStatus.NOT_FOUND_404,
          "This server does not have the file. It is in the lib folder of Sluice's archive.\n");
    }
  }

  private static String text(JsonNode request, String field) {
    if (!request.path(field).isTextual()) {
      throw Condition.MALFORMED_REQUEST.error("The request lacks the text %s.", field);
    }
    return request.path(field).asText();
  }

  private static long number(JsonNode request, String field) {
    if (!request.path(field).isIntegralNumber()) {
      throw Condition.MALFORMED_REQUEST.error("The request lacks the number %s.", field);
    }
    return request.path(field).asLong();
  }
}
