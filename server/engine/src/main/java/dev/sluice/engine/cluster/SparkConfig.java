package dev.sluice.engine.cluster;

import dev.sluice.api.error.Condition;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How Spark is started.
 *
 * @param master such as {@code spark://host:7077}
 * @param home has Spark's jars in {@code jars}
 * @param confFolder may have {@code spark-defaults.conf} and {@code log4j2.properties}
 * @param classPath the server's jars, with {@code sluice-spark.jar} among them
 */
public record SparkConfig(String master, Path home, Path confFolder, List<Path> classPath) {
  static final String DRIVER_CLASS = "dev.sluice.spark.Driver";

  public SparkConfig {
    classPath = List.copyOf(classPath);
  }

  /** Takes the rest from Spark's usual variables and this JVM, and checks that all is there. */
  public static SparkConfig of(String master, Map<String, String> environment) {
    String home = environment.get("SPARK_HOME");
    if (home == null || !Files.isDirectory(Path.of(home, "jars"))) {
      throw Condition.CANNOT_START_SERVER.error(
          "--spark-master needs SPARK_HOME to name a Spark 4.3, with its jars in $SPARK_HOME/jars.");
    }
    if (SparkConfig.class.getResource("/" + DRIVER_CLASS.replace('.', '/') + ".class") == null) {
      throw Condition.CANNOT_START_SERVER.error(
          "--spark-master needs sluice-spark.jar, and this package was built without it. docs/scaling.md says how to add it.");
    }
    return new SparkConfig(
        master,
        Path.of(home),
        Path.of(environment.getOrDefault("SPARK_CONF_DIR", Path.of(home, "conf").toString())),
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> !entry.isEmpty())
            .map(Path::of)
            .toList());
  }
}
