package dev.sluice.server.http;

import dev.sluice.server.connection.Failures;
import java.io.IOException;
import java.util.Map;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.handler.AbstractHandler;

/** Passes each request that the guard lets in to its route, and writes the reply. */
final class Router extends AbstractHandler {
  private static final Route NOT_FOUND =
      exchange ->
          HttpReply.text(HttpStatus.NOT_FOUND_404, "There is nothing here. The console is at /.\n");

  /** Lets the console load only its own files, make no markup from text, and be in no frame. */
  private static final String PAGE_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  private final Map<String, Route> routes;
  private final OriginGuard guard;
  private final int maxRequestBytes;

  Router(Map<String, Route> routes, OriginGuard guard, int maxRequestBytes) {
    this.routes = routes;
    this.guard = guard;
    this.maxRequestBytes = maxRequestBytes;
  }

  @Override
  public void handle(
      String path, Request request, HttpServletRequest wrapped, HttpServletResponse response)
      throws IOException {
    request.setHandled(true);
    HttpReply reply =
        answer(
            routes.getOrDefault(request.getMethod() + " " + path, NOT_FOUND),
            new Exchange(request, maxRequestBytes));
    response.setStatus(reply.status());
    if (reply.status() == HttpStatus.UNAUTHORIZED_401) {
      response.setHeader("WWW-Authenticate", "Basic realm=\"Sluice\", charset=\"UTF-8\"");
    }
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("X-Content-Type-Options", "nosniff");
    if (request.getMethod().equals("GET")) {
      response.setHeader("Content-Security-Policy", PAGE_POLICY);
      response.setHeader("Cross-Origin-Resource-Policy", "same-origin");
    }
    response.setContentType(reply.contentType());
    response.setContentLength(reply.body().length);
    response.getOutputStream().write(reply.body());
  }

  private HttpReply answer(Route route, Exchange exchange) {
    try {
      guard.check(exchange);
      return route.handle(exchange);
    } catch (RuntimeException | Error e) {
      return route.refuse(Failures.of(e), exchange);
    }
  }
}
