package dev.sluice.suite.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A server in a process of its own, started by the {@code sluice} launcher in the project's folder.
 */
public final class ServerProcess implements AutoCloseable {
  private static final Pattern URL = Pattern.compile("jdbc:sluice://\\S+");

  private static final String LAUNCHER = Project.ROOT.resolve("sluice").toString();

  private final Process process;
  private final String url;

  private ServerProcess(Process process, String url) {
    this.process = process;
    this.url = url;
  }

  /** Runs {@code sluice serve} on a free loopback port, and returns once it has printed its URL. */
  public static ServerProcess start(Path warehouse, String... arguments) {
    return start(List.of(LAUNCHER), warehouse, arguments);
  }

  /** Starts a server under a limit of the shell's {@code ulimit}, such as {@code -n 1024}. */
  public static ServerProcess startLimited(String limit, Path warehouse, String... arguments) {
    // The first run builds whatever is stale, which the limit is not meant for.
    String script = "\"$0\" --version >/dev/null && ulimit " + limit + " && exec \"$0\" \"$@\"";
    return start(List.of("sh", "-c", script, LAUNCHER), warehouse, arguments);
  }

  private static ServerProcess start(List<String> launcher, Path warehouse, String... arguments) {
    List<String> command = new ArrayList<>(launcher);
    command.addAll(List.of("serve", "--port", "0", "--warehouse", warehouse.toString()));
    command.addAll(List.of(arguments));
    try {
      Process process =
          new ProcessBuilder(command)
              .directory(Project.ROOT.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      AtExit.run(process::destroy);
      return new ServerProcess(process, awaitUrl(process.inputReader(UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public long pid() {
    return process.pid();
  }

  public String url() {
    return url;
  }

  /** Ends the server as {@code kill -9} does, and waits for it. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** Stops the server as Ctrl-C does, and waits for it. */
  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }

  private static String awaitUrl(BufferedReader output) throws IOException {
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      Matcher url = URL.matcher(line);
      if (url.find()) {
        return url.group();
      }
    }
    throw new EOFException("The server ended before it printed its URL");
  }
}
