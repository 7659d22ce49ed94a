package dev.sluice.server.http;

import dev.sluice.api.error.Condition;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Keeps web pages from driving the server through their visitor's browser. */
final class OriginGuard {
  private static final Pattern LOOPBACK =
      Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)]");
  private static final Pattern PORT = Pattern.compile(":\\d*$");

  private final String ownHost;
  private final boolean isLoopback;

  OriginGuard(String ownHost, boolean isLoopback) {
    this.ownHost = ownHost;
    this.isLoopback = isLoopback;
  }

  void check(Exchange exchange) {
    String authority = exchange.header("Host").orElse(ownHost).toLowerCase(Locale.ROOT);
    String host = PORT.matcher(authority).replaceFirst("");
    // A page can point its own name at 127.0.0.1, and is then of the same origin. Its Host gives it
    // away. A server that others can reach has many names, and a login that such a page lacks.
    if (isLoopback && !host.equalsIgnoreCase(ownHost) && !LOOPBACK.matcher(host).matches()) {
      throw Condition.FOREIGN_ORIGIN.error(
          "This server answers only to the names localhost and %s.", ownHost);
    }
    Optional<String> origin =
        exchange.header("Origin").map(value -> value.toLowerCase(Locale.ROOT));
    if (origin.isPresent()
        && !List.of("http://" + authority, "https://" + authority).contains(origin.get())) {
      throw Condition.FOREIGN_ORIGIN.error(
          "This server takes no requests from the pages of other sites.");
    }
  }
}
