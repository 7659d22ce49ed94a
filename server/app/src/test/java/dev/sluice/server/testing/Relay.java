package dev.sluice.server.testing;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.server.SluiceServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Stands between the driver and a server of the test's own, counts requests, and loses replies on
 * demand.
 */
public final class Relay implements AutoCloseable {
  private final SluiceServer server;
  private final HttpServer listener;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicInteger repliesToLose = new AtomicInteger();
  private final List<byte[]> requests = new CopyOnWriteArrayList<>();

  public Relay(SluiceServer server) throws IOException {
    this.server = server;
    listener = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    listener.setExecutor(threads);
    listener.createContext("/", this::relay);
    listener.start();
  }

  public String jdbcUrl() {
    return "jdbc:sluice://127.0.0.1:" + listener.getAddress().getPort();
  }

  /** The server gets the next requests and answers them, but the client sees its socket close. */
  public void loseReplies(int count) {
    repliesToLose.set(count);
  }

  /** All requests so far, but for those that only ask whether a slow step is ready. */
  public List<byte[]> requests() {
    return List.copyOf(requests);
  }

  public byte[] deliver(byte[] request) throws IOException {
    HttpURLConnection http =
        (HttpURLConnection) server.uri().resolve(Protocol.PATH).toURL().openConnection();
    http.setDoOutput(true);
    http.getOutputStream().write(request);
    try (InputStream reply =
        http.getResponseCode() == 200 ? http.getInputStream() : http.getErrorStream()) {
      return reply.readAllBytes();
    }
  }

  @Override
  public void close() {
    listener.stop(0);
    threads.shutdownNow();
  }

  private void relay(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] request = exchange.getRequestBody().readAllBytes();
      byte[] reply = deliver(request);
      boolean isPoll =
          request[1] == Protocol.Call.FETCH.ordinal()
              && ByteBuffer.wrap(request).getLong(request.length - Long.BYTES) == 0;
      if (!isPoll) {
        requests.add(request);
      }
      if (repliesToLose.getAndUpdate(left -> Math.max(0, left - 1)) == 0) {
        exchange.getResponseHeaders().set("Content-Type", Protocol.CONTENT_TYPE);
        exchange.sendResponseHeaders(200, reply.length);
        exchange.getResponseBody().write(reply);
      }
    }
  }
}
