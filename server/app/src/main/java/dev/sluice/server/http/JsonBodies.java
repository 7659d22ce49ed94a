package dev.sluice.server.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.api.error.Condition;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * Requests and replies in plain JSON. Its first use loads Jackson, which a server's start is
 * spared.
 */
public final class JsonBodies {
  private static final ObjectMapper JSON = new ObjectMapper();

  private JsonBodies() {}

  public static JsonNode read(Exchange exchange) {
    try {
      return JSON.readTree(exchange.body());
    } catch (IOException e) {
      throw Condition.MALFORMED_REQUEST.error("The body is not JSON.").causedBy(e);
    }
  }

  public static HttpReply reply(Object value) {
    try {
      return HttpReply.ok("application/json", JSON.writeValueAsBytes(value));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
