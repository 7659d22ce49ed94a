package dev.sluice.suite.harness;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A standalone Spark cluster on loopback: a master and its workers, each in a process of its own.
 */
public final class SparkCluster implements AutoCloseable {
  /** Where the build gathers Spark's jars. */
  private static final Path HOME = Project.ROOT.resolve("server/spark/target/spark-home");

  private static final String SMALL_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
  private static final Duration PATIENCE = Duration.ofMinutes(5);
  private static final Pattern MASTER_URL = Pattern.compile("Starting Spark master at (\\S+)");
  private static final String LOGGING =
      """
      rootLogger.level = warn
      rootLogger.appenderRef.errors.ref = errors
      appender.errors.type = Console
      appender.errors.name = errors
      appender.errors.target = SYSTEM_ERR
      appender.errors.layout.type = PatternLayout
      appender.errors.layout.pattern = %d %p %c{1}: %m%n%ex
      logger.master.name = org.apache.spark.deploy.master.Master
      logger.master.level = info
      logger.tasks.name = org.apache.spark.executor.Executor
      logger.tasks.level = info
      """;

  private final Path folder = Project.newScratchFolder("cluster");
  private final Path conf = folder.resolve("conf");
  private final List<Process> processes = new ArrayList<>();
  private final String master;

  /** Starts two workers of one core each. */
  public SparkCluster() {
    Project.write(conf.resolve("log4j2.properties"), LOGGING);
    Project.write(
        conf.resolve("spark-defaults.conf"),
        """
        spark.driver.host 127.0.0.1
        spark.driver.memory 768m
        spark.driver.extraJavaOptions %1$s
        spark.executor.memory 640m
        spark.executor.extraJavaOptions %1$s
        spark.sql.shuffle.partitions 4
        spark.default.parallelism 2
        spark.cores.max 2
        spark.locality.wait 0
        spark.local.dir %2$s
        """
            .formatted(SMALL_JVM + " -XX:ReservedCodeCacheSize=200m", folder.resolve("spill")));
    start("master", "org.apache.spark.deploy.master.Master", "--port", "0");
    Path log = folder.resolve("master.log");
    await("the master", () -> MASTER_URL.matcher(Project.read(log)).find());
    master = MASTER_URL.matcher(Project.read(log)).results().findFirst().orElseThrow().group(1);
    addWorker();
    addWorker();
  }

  public String master() {
    return master;
  }

  /** The variables that a server needs to use this cluster. */
  public Map<String, String> environment() {
    return environment(conf);
  }

  /**
   * @param conf the folder with {@code spark-defaults.conf}
   */
  public static Map<String, String> environment(Path conf) {
    return Map.of(
        "SPARK_HOME",
        HOME.toString(),
        "SPARK_CONF_DIR",
        conf.toString(),
        "SPARK_LOCAL_IP",
        "127.0.0.1");
  }

  private void addWorker() {
    String name = "worker" + processes.size();
    start(
        name,
        "org.apache.spark.deploy.worker.Worker",
        "--cores",
        "1",
        "--memory",
        "1g",
        "--work-dir",
        folder.resolve(name).toString(),
        master);
  }

  /** Ends the oldest living worker with its executor, as a power cut would. */
  public void killWorker() {
    kill(processes.stream().skip(1).filter(Process::isAlive).findFirst().orElseThrow());
  }

  /** The number of tasks that executors have begun, by their own logs. */
  public long tasksBegun() {
    return count("Executor: Running task");
  }

  public long tasksFinished() {
    return count("Executor: Finished task");
  }

  public long tasksKilled() {
    return count("Executor: Executor (interrupted and )?killed task");
  }

  /** Waits for something that is bound to happen. */
  public static void await(String what, BooleanSupplier happened) {
    long start = System.nanoTime();
    while (!happened.getAsBoolean()) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new AssertionError("Gave up waiting for " + what);
      }
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
  }

  @Override
  public void close() {
    processes.forEach(SparkCluster::kill);
  }

  private long count(String line) {
    Pattern pattern = Pattern.compile(line);
    return IntStream.range(1, processes.size())
        .mapToObj(worker -> folder.resolve("worker" + worker))
        .filter(Files::exists)
        .flatMap(work -> Project.files(work, "stderr").stream())
        .mapToLong(log -> pattern.matcher(Project.read(log)).results().count())
        .sum();
  }

  private static void kill(Process process) {
    List<ProcessHandle> executors = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    executors.forEach(ProcessHandle::destroyForcibly);
  }

  private void start(String name, String mainClass, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(SMALL_JVM.split(" ", -1)));
    command.addAll(
        List.of(
            "-Xmx256m",
            "-Dspark.master.rest.enabled=false",
            "-cp",
            conf + File.pathSeparator + HOME.resolve("jars/*")));
    command.addAll(List.of(mainClass, "--host", "127.0.0.1", "--webui-port", "0"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(name + ".log").toFile());
    builder.environment().putAll(environment());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_LOCAL_DIRS",
                folder.resolve("spill").toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "JAVA_HOME",
                System.getProperty("java.home")));
    try {
      Process process = builder.start();
      AtExit.run(() -> kill(process));
      processes.add(process);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
