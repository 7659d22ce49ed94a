package dev.sluice.suite.storage;

import dev.sluice.engine.session.Threads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

/** Passes HTTP on to a loopback server, but in turn throttles and drops every so many requests. */
final class FlakyRelay implements AutoCloseable {
  private static final int EVERY = 11;
  private static final Pattern REQUEST = Pattern.compile("(GET|HEAD|PUT|POST|DELETE) /");
  private static final String SLOW_DOWN =
      "HTTP/1.1 503 Slow Down\r\nContent-Length: 0\r\nConnection: close\r\n\r\n";

  private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Threads.onDemand("flaky-relay");
  private final AtomicInteger requests = new AtomicInteger();
  private final URI target;

  FlakyRelay(URI target) throws IOException {
    this.target = target;
    untilClosed(
        () -> {
          while (true) {
            Socket client = listener.accept();
            untilClosed(() -> relay(client));
          }
        });
  }

  URI endpoint() {
    return URI.create("http://127.0.0.1:" + listener.getLocalPort());
  }

  int faults() {
    return requests.get() / EVERY;
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdown();
  }

  private Socket relay(Socket client) throws IOException {
    try (client;
        Socket server = new Socket(target.getHost(), target.getPort())) {
      untilClosed(() -> server.getInputStream().transferTo(client.getOutputStream()));
      byte[] buffer = new byte[1 << 16];
      for (int length = client.getInputStream().read(buffer);
          length > 0;
          length = client.getInputStream().read(buffer)) {
        int number =
            REQUEST.matcher(new String(buffer, 0, length, StandardCharsets.ISO_8859_1)).lookingAt()
                ? requests.incrementAndGet()
                : 1;
        if (number % EVERY == 0) {
          if (number / EVERY % 2 == 0) {
            client.getOutputStream().write(SLOW_DOWN.getBytes(StandardCharsets.ISO_8859_1));
          }
          break;
        }
        server.getOutputStream().write(buffer, 0, length);
      }
      return client;
    }
  }

  /** Each of these ends when one of its sockets is closed, which is no failure. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void untilClosed(Callable<?> work) {
    threads.submit(work);
  }
}
