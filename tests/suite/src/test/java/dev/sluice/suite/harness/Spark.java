package dev.sluice.suite.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Real Spark, in one child JVM that starts on first use and serves the whole run. With {@code
 * -Doracle.port=N}, an oracle that already listens on that loopback port is used instead.
 */
public final class Spark {
  private static final String READY = "port ";
  private static final int PORT =
      Optional.ofNullable(Integer.getInteger("oracle.port")).orElseGet(Spark::start);

  private Spark() {}

  /** A new session, in UTC. Settings and temporary views are its own; tables are shared. */
  public static SqlSession connect() {
    try {
      return new SparkSession(new Socket(InetAddress.getLoopbackAddress(), PORT));
    } catch (IOException e) {
      throw new UncheckedIOException("Spark does not answer on port " + PORT, e);
    }
  }

  private static int start() {
    Path folder = Project.newScratchFolder("spark");
    Path log = Project.TARGET.resolve("oracle.log");
    ProcessBuilder builder =
        new ProcessBuilder(command(folder)).directory(folder.toFile()).redirectError(log.toFile());
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    try {
      Process process = builder.start();
      AtExit.run(
          () -> {
            process.getOutputStream().close();
            process.waitFor();
          });
      String line = process.inputReader(UTF_8).readLine();
      if (line == null || !line.startsWith(READY)) {
        throw new IllegalStateException("Spark did not start: " + line + "\n" + Project.read(log));
      }
      return Integer.parseInt(line.substring(READY.length()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> command(Path folder) {
    Path module = Project.ROOT.resolve("tests/oracle");
    String classPath =
        module.resolve("target/classes")
            + File.pathSeparator
            + Project.read(module.resolve("target/classpath.txt")).strip();
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "@" + module.resolve("jvm.options"),
        "-cp",
        classPath,
        "dev.sluice.oracle.Oracle",
        folder.toString(),
        "0");
  }
}
