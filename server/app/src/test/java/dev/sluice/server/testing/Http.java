package dev.sluice.server.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.server.SluiceServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/**
 * HTTP by hand, to a server of the test's own, so that any header can be sent and any reply seen.
 */
public final class Http {
  private static final ObjectMapper JSON = new ObjectMapper();

  public record Reply(int status, String head, String body) {
    public JsonNode json() throws IOException {
      return JSON.readTree(body);
    }
  }

  private Http() {}

  public static Reply get(SluiceServer server, String path, String... headers) throws IOException {
    return read(send(server, "GET " + path, new byte[0], headers));
  }

  /** Single quotes in the body stand for double ones, and {@code ~} for a single one. */
  public static Reply post(SluiceServer server, String path, String json, String... headers)
      throws IOException {
    return read(startPost(server, path, json, headers));
  }

  /** Sends the request, and leaves the reply to the caller. */
  public static Socket startPost(SluiceServer server, String path, String json, String... headers)
      throws IOException {
    return send(
        server,
        "POST " + path,
        json.replace('\'', '"').replace('~', '\'').getBytes(UTF_8),
        headers);
  }

  public static Socket send(SluiceServer server, String request, byte[] body, String... headers)
      throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of(request + " HTTP/1.1", "Connection: close", "Content-Length: " + body.length));
    lines.addAll(List.of(headers));
    if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
      lines.add("Host: " + server.uri().getAuthority());
    }
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
    socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(UTF_8));
    socket.getOutputStream().write(body);
    return socket;
  }

  public static Reply read(Socket socket) throws IOException {
    try (socket) {
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
      return new Reply(Integer.parseInt(parts[0].split(" ", 3)[1]), parts[0], parts[1]);
    }
  }

  public static String basic(String user, String password) {
    return "Authorization: Basic "
        + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
  }

  public static double metric(SluiceServer server, String name) throws IOException {
    return get(server, "/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith(name + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
        .findFirst()
        .orElseThrow();
  }

  public static void awaitOpenStatements(SluiceServer server, int count)
      throws IOException, InterruptedException {
    awaitMetric(server, "sluice_statements_open", count);
  }

  /** Asks until the metric has this value. The test's time limit ends the wait. */
  public static void awaitMetric(SluiceServer server, String name, int value)
      throws IOException, InterruptedException {
    while (metric(server, name) != value) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
  }
}
