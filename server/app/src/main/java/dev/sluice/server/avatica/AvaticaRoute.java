package dev.sluice.server.avatica;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.server.connection.Connections;
import dev.sluice.server.http.Exchange;
import dev.sluice.server.http.HttpReply;
import dev.sluice.server.http.Route;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.avatica.AvaticaSeverity;
import org.apache.calcite.avatica.NoSuchConnectionException;
import org.apache.calcite.avatica.remote.Service;

/**
 * Avatica's one route. A failure is an {@code ErrorResponse} with its SQLSTATE and no stack trace.
 */
public final class AvaticaRoute implements Route {
  private static final int OK = 200;
  private static final int UNAUTHORIZED = 401;
  private static final int FORBIDDEN = 403;

  /** The only status other than 200 whose body Avatica's Java client reads. */
  private static final int FAILED = 500;

  private final Connections connections;

  public AvaticaRoute(Connections connections) {
    this.connections = connections;
  }

  @Override
  public HttpReply handle(Exchange exchange) {
    byte[] body =
        exchange.body().length > 0
            ? exchange.body()
            : exchange.header("request").orElse("").getBytes(StandardCharsets.UTF_8);
    Encoding encoding = Encoding.of(exchange);
    return reply(
        OK, new AvaticaService(connections, exchange).answer(decode(body, encoding)), encoding);
  }

  @Override
  public HttpReply refuse(SluiceException failure, Exchange exchange) {
    boolean isClosed = failure.condition() == Condition.CONNECTION_CLOSED;
    // The Go client looks for this class's name to learn that it must connect again.
    String exception =
        isClosed
            ? NoSuchConnectionException.class.getName() + ": " + failure.getMessage()
            : failure.getMessage();
    int code =
        isClosed
            ? Service.ErrorResponse.MISSING_CONNECTION_ERROR_CODE
            : Service.ErrorResponse.UNKNOWN_ERROR_CODE;
    Service.ErrorResponse error =
        new Service.ErrorResponse(
            List.of(exception),
            failure.getMessage(),
            code,
            failure.condition().sqlState(),
            AvaticaSeverity.ERROR,
            AvaticaService.SERVER);
    return reply(statusOf(failure, exchange), error, Encoding.of(exchange));
  }

  private static int statusOf(SluiceException failure, Exchange exchange) {
    int status = HttpReply.statusOf(failure);
    // A password that came in the body is refused in the body, where the client finds SQLSTATE
    // 28000.
    boolean cameInBody =
        failure.condition() == Condition.LOGIN_FAILED && exchange.header("Authorization").isEmpty();
    return status == FORBIDDEN || (status == UNAUTHORIZED && !cameInBody) ? status : FAILED;
  }

  private static Service.Request decode(byte[] body, Encoding encoding) {
    try {
      return Objects.requireNonNull(encoding.decode(body));
    } catch (IOException | RuntimeException | AssertionError e) {
      // The decoder's own message would quote the request, which may hold a password.
      throw Condition.MALFORMED_REQUEST
          .error("The body is not a request of the Avatica protocol in %s.", encoding)
          .causedBy(e);
    }
  }

  private static HttpReply reply(int status, Service.Response response, Encoding encoding) {
    try {
      return new HttpReply(status, encoding.contentType(), encoding.encode(response));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
