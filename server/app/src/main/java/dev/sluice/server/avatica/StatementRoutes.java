package dev.sluice.server.avatica;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.api.error.SluiceException;
import dev.sluice.server.connection.Connections;
import dev.sluice.server.connection.Run;
import dev.sluice.server.http.Exchange;
import dev.sluice.server.http.HttpReply;
import dev.sluice.server.http.JsonBodies;
import dev.sluice.server.http.Route;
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
    JsonNode request = JsonBodies.read(exchange);
    Optional<Run<List<Object>>> run =
        connections
            .find(request.path("connectionId").asText(), exchange.caller(), AvaticaConnection.class)
            .statement(request.path("statementId").asInt())
            .run();
    run.ifPresent(action);
    ObjectNode state =
        JsonNodeFactory.instance
            .objectNode()
            .put("running", run.filter(Run::isWorking).isPresent())
            .putNull("progress");
    run.ifPresent(known -> known.progress().ifPresent(share -> state.put("progress", share)));
    run.map(Run::warnings).orElse(List.of()).forEach(state.putArray("warnings")::add);
    return JsonBodies.reply(state);
  }

  @Override
  public HttpReply refuse(SluiceException failure, Exchange exchange) {
    return new AvaticaRoute(connections).refuse(failure, exchange);
  }
}
