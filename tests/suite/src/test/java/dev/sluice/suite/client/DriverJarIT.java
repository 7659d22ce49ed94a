package dev.sluice.suite.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built driver, alone on a class path with SQLLine, in a JVM that has no flags. */
class DriverJarIT {
  private static final int JAVA_11 = 55;

  @TempDir Path folder;

  @Test
  void isSmallHoldsOnlyItsOwnClassesAndSuitsJava11() throws IOException {
    assertThat(Files.size(Clients.DRIVER_JAR)).isLessThan(10_000_000);
    try (ZipFile jar = new ZipFile(Clients.DRIVER_JAR.toFile())) {
      List<? extends ZipEntry> classes =
          jar.stream().filter(entry -> entry.getName().endsWith(".class")).toList();
      assertThat(classes)
          .isNotEmpty()
          .allSatisfy(
              entry -> {
                assertThat(entry.getName()).startsWith("dev/sluice/jdbc/");
                assertThat(jar.getInputStream(entry).readNBytes(8)[7]).isEqualTo((byte) JAVA_11);
              });
    }
  }

  @Test
  void sqlLineListsAndQueries() throws Exception {
    Clients.Ended ended =
        sqlLine(
            List.of(),
            Shop.SERVER.jdbcUrl() + "/shop",
            """
            !tables
            !columns orders
            !primarykeys orders
            !dbinfo
            SELECT * FROM orders WHERE id = 3;
            SELECT * FROM nested;
            """);
    assertThat(ended.output())
        .contains(
            "'spark_catalog','shop','orders','TABLE'",
            "'orders','price','3','DECIMAL','9'",
            "'3','item 3','0.75','1.5','2024-01-04','Elgin'",
            "'[1,2]','{\"a\":\"x\"}'")
        .doesNotContain("Error", "Exception");
    assertThat(ended.status()).isZero();
  }

  @Test
  void theInProcessUrlSaysWhatItLacks() throws Exception {
    assertThat(sqlLine(List.of(), "jdbc:sluice:file:warehouse", "SELECT 1;\n").output())
        .contains("sluice-server");
    assertThat(
            sqlLine(
                    List.of(System.getProperty("java.class.path")),
                    "jdbc:sluice:file:warehouse",
                    "SELECT 1;\n")
                .output())
        .contains("--add-opens=java.base/java.nio=ALL-UNNAMED");
  }

  private Clients.Ended sqlLine(List<String> moreJars, String url, String script) throws Exception {
    List<String> jars =
        new ArrayList<>(
            List.of(
                Clients.OTHER_JARS.resolve("sqlline.jar").toString(),
                Clients.DRIVER_JAR.toString()));
    jars.addAll(moreJars);
    Files.writeString(folder.resolve("script.sql"), script);
    return Clients.run(
        folder,
        Clients.jdkTool("java"),
        "-Duser.home=" + folder,
        "-cp",
        String.join(File.pathSeparator, jars),
        "sqlline.SqlLine",
        "-u",
        url,
        "-n",
        "",
        "-p",
        "",
        "--outputformat=csv",
        "--silent=true",
        "-f",
        "script.sql");
  }
}
