package dev.sluice.server.driver;

import dev.sluice.api.error.SluiceException;
import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.server.connection.Connections;
import dev.sluice.server.http.Exchange;
import dev.sluice.server.http.HttpReply;
import dev.sluice.server.http.Route;

/** The driver's requests over HTTP. The reply itself tells of a failure, whatever the status. */
public final class DriverRoute implements Route {
  private final DriverEndpoint endpoint;

  public DriverRoute(Connections connections) {
    endpoint = new DriverEndpoint(connections);
  }

  @Override
  public HttpReply handle(Exchange exchange) {
    return HttpReply.ok(Protocol.CONTENT_TYPE, endpoint.handle(exchange.body(), exchange.caller()));
  }

  @Override
  public HttpReply refuse(SluiceException failure, Exchange exchange) {
    return new HttpReply(
        HttpReply.statusOf(failure), Protocol.CONTENT_TYPE, DriverEndpoint.error(failure));
  }
}
