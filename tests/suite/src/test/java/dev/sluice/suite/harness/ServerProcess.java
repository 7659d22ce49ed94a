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

  private final Process process;
  private final String url;

  private ServerProcess(Process process, String url) {
    this.process = process;
    this.url = url;
  }

  /** Runs {@code sluice serve} on a free loopback port, and returns once it has printed its URL. */
  public static ServerProcess start(Path warehouse, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Project.ROOT.resolve("sluice").toString(),
                "serve",
                "--port",
                "0",
                "--warehouse",
                warehouse.toString()));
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

  public String url() {
    return url;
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
