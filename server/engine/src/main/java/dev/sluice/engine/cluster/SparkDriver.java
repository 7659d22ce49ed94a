package dev.sluice.engine.cluster;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.storage.LocalStorage;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.engine.cluster.protocol.Link;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.UserErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The JVM that drives Spark. It starts on first use, and again after it has died. It is reached
 * through a Unix socket in a folder that only this user can enter, and it ends when its standard
 * input closes, so it never outlives the server.
 */
public final class SparkDriver implements AutoCloseable {
  /** The line that the JVM prints once it takes queries. */
  public static final String READY = "sluice-spark is ready";

  private static final Logger LOG = LoggerFactory.getLogger(SparkDriver.class);
  private static final long POLL_MILLIS = 50;
  private static final long EXIT_SECONDS = 10;

  private final SparkConfig config;
  private final Path log;
  private @Nullable Jvm current;
  private boolean closed;

  /**
   * @param ready tells whether the JVM came up or ended first
   */
  private record Jvm(
      Process process,
      Path socket,
      CompletableFuture<Boolean> ready,
      CompletableFuture<?> cleared) {}

  /**
   * @param log takes what Spark prints
   */
  public SparkDriver(SparkConfig config, Path log) {
    this.config = config;
    this.log = log;
  }

  /** A connection for one query. Waits for Spark to start, if it has to. */
  Link connect(Cancellation cancellation) {
    try {
      Jvm jvm = started(cancellation);
      try {
        return connect(jvm);
      } catch (IOException endedMeanwhile) {
        jvm.process().destroyForcibly().onExit().join();
        return connect(started(cancellation));
      }
    } catch (IOException e) {
      throw failure("Spark cannot be started: " + UserErrors.describe(e)).causedBy(e);
    }
  }

  SluiceException failure(String what) {
    return Condition.SPARK_ENGINE_FAILURE.error(
        "%s. Nothing has changed, and the next statement starts Spark again. Its log is %s.",
        what, log);
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    if (current != null) {
      Process process = current.process();
      process.getOutputStream().close();
      process.onExit().completeOnTimeout(process, EXIT_SECONDS, TimeUnit.SECONDS).join();
      process.destroyForcibly();
      current.cleared().join();
    }
  }

  private static Link connect(Jvm jvm) throws IOException {
    return new Link(SocketChannel.open(UnixDomainSocketAddress.of(jvm.socket())));
  }

  private Jvm started(Cancellation cancellation) throws IOException {
    Jvm jvm = running();
    while (!jvm.ready().isDone()) {
      cancellation.check();
      jvm.ready().copy().completeOnTimeout(false, POLL_MILLIS, TimeUnit.MILLISECONDS).join();
    }
    if (!jvm.ready().join()) {
      jvm.process().destroyForcibly().onExit().join();
      throw failure("Spark did not start with the master " + config.master());
    }
    return jvm;
  }

  private synchronized Jvm running() throws IOException {
    if (closed) {
      throw Condition.OPERATION_CANCELED.error("The engine has been closed.");
    }
    if (current == null || !current.process().isAlive()) {
      current = start();
    }
    return current;
  }

  private Jvm start() throws IOException {
    // Java gives a temporary folder to its owner alone. A socket's path must also be short.
    Path folder = Files.createTempDirectory("sluice-spark");
    Path socket = folder.resolve("socket");
    Process process;
    try {
      ProcessBuilder builder =
          new ProcessBuilder(DriverCommand.of(config, folder, socket))
              .redirectError(ProcessBuilder.Redirect.appendTo(log.toFile()));
      builder.environment().put("SPARK_HOME", config.home().toAbsolutePath().toString());
      process = builder.start();
    } catch (IOException e) {
      delete(folder);
      throw e;
    }
    CompletableFuture<Boolean> ready = new CompletableFuture<>();
    Thread output = new Thread(() -> watch(process, ready), "sluice-spark-output");
    output.setDaemon(true);
    output.start();
    return new Jvm(process, socket, ready, process.onExit().thenRun(() -> delete(folder)));
  }

  private static void watch(Process process, CompletableFuture<Boolean> ready) {
    try (Stream<String> lines = process.inputReader().lines()) {
      lines.filter(READY::equals).forEach(line -> ready.complete(true));
    } catch (UncheckedIOException e) {
      LOG.debug("The output of Spark's driver has ended", e);
    } finally {
      ready.complete(false);
    }
  }

  private static void delete(Path folder) {
    Storage disk = new LocalStorage();
    try {
      for (FileEntry entry : disk.tree(Location.of(folder))) {
        disk.delete(entry.location());
      }
    } catch (IOException e) {
      LOG.warn("{} is left behind", folder, e);
    }
  }
}
