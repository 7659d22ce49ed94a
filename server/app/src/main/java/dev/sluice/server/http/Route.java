package dev.sluice.server.http;

import dev.sluice.api.error.SluiceException;

/** Answers the requests for one method and path. It checks the caller's login itself. */
@FunctionalInterface
public interface Route {
  HttpReply handle(Exchange exchange);

  /** Tells of a failure in the form that this route's clients read. */
  default HttpReply refuse(SluiceException failure, Exchange exchange) {
    return HttpReply.text(HttpReply.statusOf(failure), failure.getMessage() + "\n");
  }
}
