package dev.sluice.suite.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Where the files of the project are, whichever of its folders the JVM started in. */
public final class Project {
  public static final Path ROOT = findRoot();

  /** Holds {@code cases} and {@code data}. */
  public static final Path SCRIPTS = ROOT.resolve("tests/suite/src/test/scripts");

  public static final Path TARGET = ROOT.resolve("tests/suite/target");

  /** Golden files and TPC texts, which Maven unpacks from Spark's test jar. */
  public static final Path SPARK_TESTS = TARGET.resolve("spark-tests");

  /** Where generated TPC data is kept between runs, unless {@code -Dtpc.cache} names a place. */
  public static final Path TPC_CACHE = TARGET.resolve(System.getProperty("tpc.cache", "tpc"));

  /**
   * A folder beside the project, or {@code -Doutside=FOLDER}, with more scripts. It may be absent.
   */
  public static final Path OUTSIDE_FILES =
      ROOT.resolveSibling(System.getProperty("outside", "shared"));

  private static final Path SCRATCH = createScratch();

  private Project() {}

  /** A new, empty folder that the test servers may reach. It is deleted when the JVM exits. */
  public static Path newScratchFolder(String prefix) {
    try {
      return Files.createTempDirectory(SCRATCH, prefix);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The files at or below a place whose names end in the suffix, in order of path. */
  public static List<Path> files(Path place, String suffix) {
    try (Stream<Path> files = Files.walk(place, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(Files::isRegularFile)
          .filter(file -> file.toString().endsWith(suffix))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads UTF-8 leniently: some of Spark's golden files hold raw bytes. */
  public static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes UTF-8, and makes the folders above the file. */
  public static void write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      Files.write(file, text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Deletes a folder with all that is in it, if it is there. */
  public static void delete(Path folder) {
    if (!Files.exists(folder)) {
      return;
    }
    try (Stream<Path> entries = Files.walk(folder)) {
      for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(entry);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Path scratch() {
    return SCRATCH;
  }

  private static Path findRoot() {
    Path start = Path.of("").toAbsolutePath();
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve("tests/suite/pom.xml"))) {
        return folder;
      }
    }
    throw new IllegalStateException(start + " is not inside the project");
  }

  private static Path createScratch() {
    try {
      Path folder =
          Files.createTempDirectory(Files.createDirectories(TARGET.resolve("scratch")), "run");
      AtExit.run(() -> delete(folder));
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
