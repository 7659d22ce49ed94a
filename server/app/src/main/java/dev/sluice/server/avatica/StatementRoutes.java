package dev.sluice.server.avatica;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.server.connection.Connections;
import dev.sluice.server.connection.Run;
import dev.sluice.server.http.Exchange;
import dev.sluice.server.http.HttpReply;
import dev.sluice.server.http.Route;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What Avatica's protocol lacks: the cancelling of a statement, and its progress and warnings. Both
 * routes take {@code {"connectionId": ..., "statementId": ...}} and give the statement's state.
 */
public final class StatementRoutes implements Route {
  private final Connections connections;
  private final Consumer<Run<?>> action;

  private StatementRoutes(Connections connections, Consumer<Run<?>> action) {
    this.connections = connections;
    this.action = action;
  }

  public static Route cancel(Connections connections) {
    return new StatementRoutes(connections, Run::cancel);
  }

  public static Route progress(Connections connections) {
    return new StatementRoutes(connections, run -> {});
  }

  @Override
  public HttpReply handle(Exchange exchange) {
    JsonNode request = parse(exchange.body());
    Optional<Run<List<Object>>> run =
        connections
            .find(request.path("connectionId").asText(), exchange.caller(), AvaticaConnection.class)
            .statement(request.path("statementId").asInt())
            .run();
    run.ifPresent(action);
    ObjectNode state =
        Encoding.Json.MAPPER
            .createObjectNode()
            .put("running", run.filter(Run::isWorking).isPresent())
            .putNull("progress");
    run.ifPresent(known -> known.progress().ifPresent(share -> state.put("progress", share)));
    run.map(Run::warnings).orElse(List.of()).forEach(state.putArray("warnings")::add);
    return HttpReply.ok(
        Encoding.JSON.contentType(), state.toString().getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public HttpReply refuse(SluiceException failure, Exchange exchange) {
    return new AvaticaRoute(connections).refuse(failure, exchange);
  }

  private static JsonNode parse(byte[] body) {
    try {
      return Encoding.Json.MAPPER.readTree(body);
    } catch (IOException e) {
      throw Condition.MALFORMED_REQUEST.error("The body is not JSON.").causedBy(e);
    }
  }
}
