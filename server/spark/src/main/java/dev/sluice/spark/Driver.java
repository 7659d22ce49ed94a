package dev.sluice.spark;

import dev.sluice.engine.cluster.SparkDriver;
import dev.sluice.engine.cluster.protocol.Link;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerApplicationEnd;
import org.apache.spark.sql.classic.SparkSession;
import org.slf4j.LoggerFactory;

/**
 * Starts Spark, and runs one query for each connection to a Unix socket.
 *
 * <p>Arguments: the master, the socket's path, the path of {@code spark-defaults.conf}, and the
 * jars for the executors. It ends when its standard input closes, or when Spark has stopped.
 */
public final class Driver {
  /** Plans are nested as deeply as the server allows, and Spark walks them by recursion. */
  private static final long STACK_BYTES = 64L << 20;

  private static final Map<String, String> DEFAULTS =
      Map.of(
          "spark.app.name",
          "Sluice",
          "spark.ui.enabled",
          "false",
          "spark.scheduler.mode",
          "FAIR",
          "spark.log.level",
          "WARN");

  /** What the answers and the isolation of the jars depend on. No file overrides these. */
  private static final Map<String, String> FIXED =
      Map.of(
          "spark.executor.userClassPathFirst", "true",
          "spark.sql.catalogImplementation", "in-memory",
          "spark.sql.runSQLOnFiles", "false",
          "spark.sql.variable.substitute", "false",
          // With a preference for places, tasks that are joined into one would lose their order.
          "spark.shuffle.reduceLocality.enabled", "false");

  private Driver() {}

  public static void main(String[] arguments) {
    try {
      new Thread(Driver::exitAtEndOfInput, "sluice-parent").start();
      serve(arguments);
    } catch (Throwable failure) {
      LoggerFactory.getLogger(Driver.class).error("Sluice's Spark driver cannot go on", failure);
      // Spark's threads would keep the JVM alive.
      System.exit(1);
    }
  }

  private static void serve(String[] arguments) throws IOException {
    Path socket = Path.of(arguments[1]);
    // A server that was killed cannot remove these.
    Objects.requireNonNull(socket.getParent()).toFile().deleteOnExit();
    socket.toFile().deleteOnExit();
    SparkConf conf =
        conf(arguments[0], Path.of(arguments[2]), List.of(arguments).subList(3, arguments.length));
    conf.set("spark.sql.warehouse.dir", socket.resolveSibling("unused").toString());
    SparkSession spark = SparkSession.builder().config(conf).getOrCreate();
    spark
        .sparkContext()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onApplicationEnd(SparkListenerApplicationEnd end) {
                // Spark's shutdown waits for this listener's thread.
                new Thread(() -> System.exit(1)).start();
              }
            });
    if (spark.sparkContext().isStopped()) {
      throw new IOException("Spark stopped as it started");
    }
    RunningTasks tasks = new RunningTasks(spark.sparkContext());
    Site site = Site.of(spark.sparkContext());
    try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      server.bind(UnixDomainSocketAddress.of(socket));
      System.out.println(SparkDriver.READY);
      while (true) {
        Link link = new Link(server.accept());
        new Thread(null, new Conversation(link, spark, site, tasks), "sluice-query", STACK_BYTES)
            .start();
      }
    }
  }

  private static SparkConf conf(String master, Path defaults, List<String> jars)
      throws IOException {
    SparkConf conf = new SparkConf();
    if (Files.exists(defaults)) {
      Properties stated = new Properties();
      try (Reader text = Files.newBufferedReader(defaults)) {
        stated.load(text);
      }
      stated
          .stringPropertyNames()
          .forEach(name -> conf.set(name, stated.getProperty(name).strip()));
    }
    DEFAULTS.forEach(conf::setIfMissing);
    if (master.startsWith("local")) {
      // Nothing else has to reach this Spark, and so nothing else may.
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
      conf.setIfMissing("spark.authenticate", "true");
    }
    FIXED.forEach(conf::set);
    Stream<String> ours = jars.stream().map(jar -> Path.of(jar).toUri().toString());
    Stream<String> theirs = Stream.of(conf.get("spark.jars", "")).filter(list -> !list.isEmpty());
    return conf.setMaster(master)
        .set("spark.jars", Stream.concat(ours, theirs).collect(Collectors.joining(",")));
  }

  private static void exitAtEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
      System.exit(0);
    } catch (IOException e) {
      System.exit(1);
    }
  }
}
