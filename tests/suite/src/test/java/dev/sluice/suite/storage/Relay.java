package dev.sluice.suite.storage;

import dev.sluice.engine.session.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;

/** Passes connections on to a loopback server, and lets a test spoil chosen requests. */
public final class Relay implements AutoCloseable {
  /** What becomes of a request. */
  public enum Verdict {
    PASS(""),
    DROP(""),
    THROTTLE("503 Slow Down"),
    /** An answer that no client tries again. */
    REFUSE("400 Bad Request");

    private final String status;

    Verdict(String status) {
      this.status = status;
    }
  }

  private final InetAddress loopback = InetAddress.getLoopbackAddress();
  private final ExecutorService threads = Threads.onDemand("relay");
  private final Set<Socket> clients = ConcurrentHashMap.newKeySet();
  private final int target;
  private final Function<String, Verdict> judge;
  private final int port;
  private ServerSocket listener;

  /**
   * @param judge is shown each piece that a client sends. A request starts a new piece
   */
  public Relay(int target, Function<String, Verdict> judge) throws IOException {
    this.target = target;
    this.judge = judge;
    this.listener = listen(0);
    this.port = listener.getLocalPort();
  }

  int port() {
    return port;
  }

  /** Cuts all connections, and refuses new ones until {@link #resume}. */
  void stop() throws IOException {
    listener.close();
    for (Socket client : clients) {
      client.close();
    }
  }

  void resume() throws IOException {
    listener = listen(port);
  }

  @Override
  public void close() throws IOException {
    stop();
    threads.shutdown();
  }

  private ServerSocket listen(int wantedPort) throws IOException {
    ServerSocket socket = new ServerSocket(wantedPort, 0, loopback);
    untilClosed(
        () -> {
          while (true) {
            Socket client = socket.accept();
            clients.add(client);
            untilClosed(() -> relay(client));
          }
        });
    return socket;
  }

  private Verdict relay(Socket client) throws IOException {
    try (client;
        Socket server = new Socket(loopback, target)) {
      client.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
      untilClosed(
          () -> {
            try (client) {
              return server.getInputStream().transferTo(client.getOutputStream());
            }
          });
      return forward(client, server);
    } finally {
      clients.remove(client);
    }
  }

  private Verdict forward(Socket client, Socket server) throws IOException {
    byte[] buffer = new byte[1 << 16];
    InputStream requests = client.getInputStream();
    for (int length = requests.read(buffer); length > 0; length = requests.read(buffer)) {
      Verdict verdict = judge.apply(new String(buffer, 0, length, StandardCharsets.ISO_8859_1));
      if (!verdict.status.isEmpty()) {
        String answer =
            "HTTP/1.1 %s\r\nContent-Length: 0\r\nConnection: close\r\n\r\n"
                .formatted(verdict.status);
        client.getOutputStream().write(answer.getBytes(StandardCharsets.ISO_8859_1));
      }
      if (verdict != Verdict.PASS) {
        return verdict;
      }
      server.getOutputStream().write(buffer, 0, length);
    }
    return Verdict.PASS;
  }

  /** Each of these ends when one of its sockets is closed, which is no failure. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void untilClosed(Callable<?> work) {
    threads.submit(work);
  }
}
