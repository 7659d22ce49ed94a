package dev.sluice.suite.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Real Spark, in a child JVM that runs {@code tests/oracle}. */
public final class Spark implements AutoCloseable {
  private static final String READY = "port ";

  /** Tests run many small queries once each, which the optimizing compiler only slows down. */
  private static final List<String> FOR_SHORT_QUERIES =
      List.of("-XX:TieredStopAtLevel=1", "-XX:ReservedCodeCacheSize=256m");

  private final Process process;
  private final int port;

  private Spark(Process process, int port) {
    this.process = process;
    this.port = port;
  }

  private static final class Shared {
    static final int PORT =
        Optional.ofNullable(Integer.getInteger("oracle.port"))
            .orElseGet(() -> AtExit.close(start(FOR_SHORT_QUERIES)).port);
  }

  /**
   * A new session, in UTC, of the Spark that serves the whole run. Settings and temporary views are
   * the session's own; tables are shared. With {@code -Doracle.port=N}, that Spark is an oracle
   * that already listens on this loopback port.
   */
  public static SqlSession connect() {
    return SparkSession.open(Shared.PORT);
  }

  /** Starts a Spark that nothing else uses. */
  public static Spark start(List<String> jvmOptions) {
    Path folder = Project.newScratchFolder("spark");
    Path log = folder.resolve("errors.log");
    ProcessBuilder builder =
        new ProcessBuilder(command(jvmOptions, folder))
            .directory(folder.toFile())
            .redirectError(log.toFile());
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    try {
      Process process = builder.start();
      String line = process.inputReader(UTF_8).readLine();
      if (line == null || !line.startsWith(READY)) {
        process.destroy();
        throw new IllegalStateException("Spark did not start: " + line + "\n" + Project.read(log));
      }
      return new Spark(process, Integer.parseInt(line.substring(READY.length())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public SqlSession session() {
    return SparkSession.open(port);
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }

  private static List<String> command(List<String> jvmOptions, Path folder) {
    Path module = Project.ROOT.resolve("tests/oracle");
    String classPath =
        module.resolve("target/classes")
            + File.pathSeparator
            + Project.read(module.resolve("target/classpath.txt")).strip();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("@" + module.resolve("jvm.options"));
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", classPath, "dev.sluice.oracle.Oracle", folder.toString(), "0"));
    return command;
  }
}
