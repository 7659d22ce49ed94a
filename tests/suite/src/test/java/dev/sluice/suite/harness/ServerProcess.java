package dev.sluice.suite.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A server in a process of its own, started as a user would in the project's folder. */
public final class ServerProcess implements AutoCloseable {
  private static final Pattern URL = Pattern.compile("jdbc:sluice://\\S+");

  /**
   * The launcher of the archive that the build made. The project's own would build again, and
   * replace jars that this JVM has open.
   */
  public static final String LAUNCHER =
      unpackDistribution().resolve("sluice/bin/sluice").toString();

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

  /** Starts a server with more variables in its environment. */
  public static ServerProcess start(
      Map<String, String> variables, Path warehouse, String... arguments) {
    List<String> launcher = new ArrayList<>(List.of("env"));
    variables.forEach((name, value) -> launcher.add(name + "=" + value));
    launcher.add(LAUNCHER);
    return start(launcher, warehouse, arguments);
  }

  /** Makes the archive of classes, as the project's launcher does after a build. */
  public static void warm() {
    if (!Files.exists(Path.of(LAUNCHER).resolveSibling("../lib/sluice.jsa"))) {
      run(LAUNCHER + "-warm");
    }
  }

  /** A figure of the process's memory in Linux's words, such as {@code VmRSS}. */
  public long megabytes(String figure) {
    String status = Project.read(Path.of("/proc", Long.toString(pid()), "status"));
    return Pattern.compile(figure + ":\\s+(\\d+)")
        .matcher(status)
        .results()
        .mapToLong(kilobytes -> Long.parseLong(kilobytes.group(1)) >> 10)
        .findFirst()
        .orElseThrow();
  }

  /** Starts a server under a limit of the shell's ulimit, such as {@code -n 1024}. */
  public static ServerProcess startLimited(String limit, Path warehouse, String... arguments) {
    String script = "ulimit " + limit + " && exec \"$0\" \"$@\"";
    return start(List.of("sh", "-c", script, LAUNCHER), warehouse, arguments);
  }

  private static ServerProcess start(List<String> launcher, Path warehouse, String... arguments) {
    List<String> command = new ArrayList<>(launcher);
    command.addAll(List.of("serve", "--port", "0", "--warehouse", warehouse.toString()));
    command.addAll(List.of(arguments));
    Path log = Project.newScratchFolder("server").resolve("statements.log");
    try {
      Process process =
          new ProcessBuilder(command)
              .directory(Project.ROOT.toFile())
              .redirectError(log.toFile())
              .start();
      AtExit.run(process::destroy);
      return new ServerProcess(process, awaitUrl(process.inputReader(UTF_8), log));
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

  private static Path unpackDistribution() {
    Path folder = Project.newScratchFolder("distribution");
    Path archive = Project.ROOT.resolve("server/app/target/sluice.tar.gz");
    run("tar", "-xzf", archive.toString(), "-C", folder.toString());
    return folder;
  }

  private static void run(String... command) {
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(List.of(command) + " failed. It needs what `mvn package` builds");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String awaitUrl(BufferedReader output, Path log) throws IOException {
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      Matcher url = URL.matcher(line);
      if (url.find()) {
        return url.group();
      }
    }
    throw new EOFException("The server ended before it printed its URL: " + Project.read(log));
  }
}
