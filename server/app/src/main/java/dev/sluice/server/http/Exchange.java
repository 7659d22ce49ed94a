package dev.sluice.server.http;

import dev.sluice.api.error.Condition;
import dev.sluice.server.auth.Caller;
import dev.sluice.server.auth.Credentials;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;
import org.eclipse.jetty.http.HttpGenerator;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;

/** One request, for the thread that answers it. */
public final class Exchange {
  private static final String BASIC = "Basic ";

  /** Room for the driver's header, beside the limit on what it sends. */
  private static final int HEADER_ALLOWANCE = 16 << 10;

  private final Request request;
  private final int maxBytes;
  private byte @Nullable [] body;
  private int firstByte = -1;

  Exchange(Request request, int maxBytes) {
    this.request = request;
    this.maxBytes = maxBytes;
  }

  public Optional<String> header(String name) {
    return Optional.ofNullable(request.getHeader(name));
  }

  public Caller caller() {
    return new Caller(
        request.getRemoteAddr(), header("Authorization").flatMap(Exchange::parseBasic));
  }

  public byte[] body() {
    if (body == null) {
      body = read();
    }
    return body;
  }

  /** The first byte of a body that was asked for, even if it was too large. Otherwise -1. */
  public int firstByte() {
    return firstByte;
  }

  /** Whether the client has hung up. For a request whose body has been read. */
  public boolean isClientGone() {
    try {
      // Jetty does not read while a request is handled, so it would not notice. A client that
      // sends another request before this one is answered counts as gone; none of ours does.
      return request.getHttpChannel().getEndPoint().fill(BufferUtil.allocate(1)) != 0;
    } catch (IOException e) {
      return true;
    }
  }

  /**
   * Sends an interim response, which restarts the client's time-out. Not every client can take one.
   */
  public void sendStillWorking() {
    try {
      request.getHttpChannel().sendResponse(HttpGenerator.PROGRESS_102_INFO, null, true);
    } catch (IOException e) {
      request.getHttpChannel().getEndPoint().close();
    }
  }

  private byte[] read() {
    int limit = (int) Math.min((long) maxBytes + HEADER_ALLOWANCE, Integer.MAX_VALUE - 16);
    try {
      InputStream in = request.getInputStream();
      boolean isTooLarge = request.getContentLengthLong() > limit;
      byte[] bytes = in.readNBytes(isTooLarge ? 1 : limit + 1);
      firstByte = bytes.length == 0 ? -1 : bytes[0];
      if (isTooLarge || bytes.length > limit) {
        // A client reads the refusal only after it has sent everything.
        if (request.getContentLengthLong() <= 4L * limit) {
          in.skip(4L * limit);
        }
        throw Condition.REQUEST_TOO_LARGE.error(
            "The server takes requests of at most %d bytes. Send smaller batches, or raise"
                + " --max-request-size.",
            maxBytes);
      }
      return bytes;
    } catch (IOException e) {
      throw Condition.MALFORMED_REQUEST.error("The request's body was cut short.").causedBy(e);
    }
  }

  private static Optional<Credentials> parseBasic(String header) {
    if (!header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
      return Optional.empty();
    }
    try {
      String[] pair =
          new String(
                  Base64.getDecoder().decode(header.substring(BASIC.length()).strip()),
                  StandardCharsets.UTF_8)
              .split(":", 2);
      return Optional.of(new Credentials(pair[0], pair.length == 2 ? pair[1] : ""));
    } catch (IllegalArgumentException e) {
      throw Condition.LOGIN_FAILED.error("The Authorization header is not Base64.");
    }
  }
}
