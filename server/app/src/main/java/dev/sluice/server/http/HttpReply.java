package dev.sluice.server.http;

import dev.sluice.api.error.SluiceException;
import java.nio.charset.StandardCharsets;
import org.eclipse.jetty.http.HttpStatus;

/** A whole response. */
@SuppressWarnings("ArrayRecordComponent") // A body is written once, and never compared.
public record HttpReply(int status, String contentType, byte[] body) {
  public static HttpReply ok(String contentType, byte[] body) {
    return new HttpReply(HttpStatus.OK_200, contentType, body);
  }

  public static HttpReply text(String text) {
    return text(HttpStatus.OK_200, text);
  }

  public static HttpReply text(int status, String text) {
    return new HttpReply(
        status, "text/plain; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
  }

  /** Never 503, on which Avatica's clients would send a write again. */
  public static int statusOf(SluiceException failure) {
    return switch (failure.condition()) {
      case LOGIN_REQUIRED, LOGIN_FAILED -> HttpStatus.UNAUTHORIZED_401;
      case FOREIGN_ORIGIN -> HttpStatus.FORBIDDEN_403;
      case REQUEST_TOO_LARGE -> HttpStatus.PAYLOAD_TOO_LARGE_413;
      case MALFORMED_REQUEST -> HttpStatus.BAD_REQUEST_400;
      default -> HttpStatus.INTERNAL_SERVER_ERROR_500;
    };
  }
}
