package dev.sluice.engine.cluster;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The command line of the Spark driver's JVM. */
final class DriverCommand {
  /** What Spark's own launcher opens. */
  private static final List<String> OPENED =
      List.of(
          "java.io",
          "java.lang",
          "java.lang.invoke",
          "java.lang.reflect",
          "java.net",
          "java.nio",
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "jdk.internal.ref",
          "sun.nio.ch",
          "sun.nio.cs",
          "sun.security.action",
          "sun.util.calendar");

  /**
   * The jars that no task needs, and those whose classes or native code a task must share with
   * Spark. All others go to the executors, where they come before Spark's versions.
   */
  private static final Pattern NOT_SENT =
      Pattern.compile(
          "(antlr4|avatica|derby|duckdb|httpc\\w+5|javax\\.servlet|jetty|jline|picocli|sluice-(jdbc|server)"
              + "|arrow|flatbuffers|hadoop-client|jackson|lz4|slf4j|snappy|spark|zstd).*");

  private DriverCommand() {}

  /**
   * @param folder is private to this user, and takes the socket
   */
  static List<String> of(SparkConfig config, Path folder, Path socket) throws IOException {
    Path defaults = config.confFolder().resolve("spark-defaults.conf");
    Properties conf = new Properties();
    if (Files.exists(defaults)) {
      try (Reader text = Files.newBufferedReader(defaults)) {
        conf.load(text);
      }
    }
    List<String> sent = new ArrayList<>();
    for (Path entry : config.classPath()) {
      if (Files.isDirectory(entry)) {
        sent.add(pack(entry, folder.resolve("classes-" + sent.size() + ".jar")).toString());
      } else if (Files.exists(entry)
          && !NOT_SENT.matcher(entry.getFileName().toString()).matches()) {
        sent.add(entry.toAbsolutePath().toString());
      }
    }
    List<String> classPath = new ArrayList<>();
    Optional.ofNullable(conf.getProperty("spark.driver.extraClassPath")).ifPresent(classPath::add);
    classPath.add(config.confFolder().toAbsolutePath().toString());
    classPath.add(config.home().toAbsolutePath().resolve("jars") + File.separator + "*");
    Optional.ofNullable(System.getenv("HADOOP_CONF_DIR")).ifPresent(classPath::add);
    classPath.addAll(sent);

    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());

    OPENED.forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    command.add("-Xmx" + conf.getProperty("spark.driver.memory", "2g").strip());
    command.addAll(
        List.of(
            "-Dfile.encoding=UTF-8",
            "-Dio.netty.tryReflectionSetAccessible=true",
            "-XX:+ExitOnOutOfMemoryError"));
    Stream.of(conf.getProperty("spark.driver.extraJavaOptions", "").split("\\s+", -1))
        .filter(flag -> !flag.isEmpty())
        .forEach(command::add);
    command.addAll(
        List.of("-cp", String.join(File.pathSeparator, classPath), SparkConfig.DRIVER_CLASS));
    command.addAll(
        List.of(config.master(), socket.toString(), defaults.toAbsolutePath().toString()));
    command.addAll(sent);
    return command;
  }

  /** Spark sends only jars, and a class path may have folders. */
  private static Path pack(Path classes, Path jar) throws IOException {
    try (ZipOutputStream zip =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)));
        Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        zip.putNextEntry(
            new ZipEntry(classes.relativize(file).toString().replace(File.separatorChar, '/')));
        Files.copy(file, zip);
      }
    }
    return jar;
  }
}
