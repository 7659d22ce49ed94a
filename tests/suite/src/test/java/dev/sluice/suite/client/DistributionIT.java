package dev.sluice.suite.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.ServerProcess;
import dev.sluice.suite.harness.SqlSession;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked somewhere else, and the server as a process. */
class DistributionIT {
  @Test
  void theArchiveRunsFromAPathWithSpacesAndThroughALink(@TempDir Path temporary) throws Exception {
    Path folder = Files.createDirectory(temporary.resolve("my tools"));
    assertThat(
            Clients.run(
                    folder,
                    "tar",
                    "-xzf",
                    Project.ROOT.resolve("server/app/target/sluice.tar.gz").toString())
                .status())
        .isZero();
    assertThat(Stream.of("LICENSE", "lib/sluice-jdbc.jar", "bin/sluice.cmd", "examples/tour.sql"))
        .allSatisfy(name -> assertThat(folder.resolve("sluice").resolve(name)).isNotEmptyFile());
    String sluice =
        Files.createSymbolicLink(temporary.resolve("link"), Path.of("my tools/sluice/bin/sluice"))
            .toString();

    assertThat(
            Clients.run(
                folder,
                "env",
                "LC_ALL=C",
                sluice,
                "sql",
                "--format",
                "csv",
                "-e",
                "CREATE TABLE t PARTITIONED BY (town) AS SELECT 1 AS n, 'Zürich' AS town; SELECT *"
                    + " FROM t"))
        .isEqualTo(new Clients.Ended(0, "n,town\n1,Zürich\n"));
    assertThat(folder.resolve("sluice-warehouse/t/town=Zürich")).isDirectory();
    assertThat(
            Clients.run(
                    folder,
                    "env",
                    "SLUICE_JAVA_OPTS=-XX:+PrintCommandLineFlags",
                    sluice,
                    "serve",
                    "--memory",
                    "6g",
                    "--version")
                .output())
        .contains("-XX:MaxHeapSize=" + (2L << 30));

    Path s3Jars = folder.resolve("sluice/lib/s3");
    assertThat(s3Jars).doesNotExist();
    assertThat(Clients.run(folder, sluice, "add-s3").status()).isZero();
    assertThat(
            Clients.run(
                    folder,
                    "env",
                    "SLUICE_JAVA_OPTS=-XshowSettings:properties",
                    sluice,
                    "--version")
                .output())
        .contains(s3Jars.resolve("hadoop-aws").toString());
  }

  @Test
  void theConsoleHandsOutTheDriverAndTheConnector() throws Exception {
    try (ServerProcess server = ServerProcess.start(Project.newScratchFolder("warehouse"))) {
      URI console = URI.create(server.url().replace("jdbc:sluice:", "http:") + "/console/");
      for (Path built :
          List.of(Clients.DRIVER_JAR, Project.ROOT.resolve("driver/tableau/target/sluice.taco"))) {
        try (InputStream in =
            console.resolve(built.getFileName().toString()).toURL().openStream()) {
          assertThat(built).hasBinaryContent(in.readAllBytes());
        }
      }
    }
  }

  /** The script command gives the shell a real terminal, which turns Ctrl-C into a signal. */
  @Test
  @Timeout(120)
  void theShellSurvivesControlCOnARealTerminal(@TempDir Path home) throws Exception {
    String command =
        "exec '%s' sql --url %s".formatted(ServerProcess.LAUNCHER, Shop.SERVER.jdbcUrl());
    // A build that runs in the background ignores the signal, and its children would too.
    ProcessBuilder builder =
        new ProcessBuilder("env", "--default-signal=INT", "script", "-qec", command, "/dev/null");
    builder.environment().putAll(Map.of("HOME", home.toString(), "TERM", "xterm"));
    Process shell = builder.start();
    try {
      awaitThenType(shell, "sluice:default> ", Clients.ENDLESS + ";\r");
      awaitThenType(shell, "Ctrl-C cancels", "\003");
      awaitThenType(shell, "[OPERATION_CANCELED]", "");
      awaitThenType(shell, "sluice:default> ", "SELECT count(*) FROM shop.ord\t;\r");
      awaitThenType(shell, " 1000 |", "");
      awaitThenType(shell, "sluice:default> ", "\004");
      assertThat(shell.waitFor()).isZero();
      assertThat(home.resolve(".sluice_history")).content().contains("shop.orders");
    } finally {
      shell.destroy();
    }
  }

  private static void awaitThenType(Process shell, String text, String keys) throws Exception {
    InputStream screen = shell.getInputStream();
    StringBuilder shown = new StringBuilder();
    while (shown.indexOf(text) < 0) {
      if (screen.available() > 0) {
        shown.append((char) screen.read());
      } else {
        assertThat(shell.waitFor(10, TimeUnit.MILLISECONDS)).as("ended after %s", shown).isFalse();
      }
    }
    shell.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
    shell.getOutputStream().flush();
  }

  /** The archive leaves out libraries that the other tests have on their class path. */
  @Test
  void theArchiveHasAllThatAStockClientsRequestsNeed() throws SQLException {
    try (ServerProcess server = ServerProcess.start(Project.newScratchFolder("warehouse"))) {
      String url = server.url().replace("jdbc:sluice:", "jdbc:avatica:remote:url=http:");
      for (String encoding : List.of("JSON", "PROTOBUF")) {
        try (Connection connection =
            DriverManager.getConnection(url + ";serialization=" + encoding)) {
          connection.createStatement().execute("CREATE OR REPLACE TABLE t (n INT)");
          PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?)");
          insert.setInt(1, 42);
          insert.addBatch();
          assertThat(insert.executeBatch()).containsExactly(1);
          ResultSet rows = connection.prepareStatement("TABLE t").executeQuery();
          assertThat(rows.next()).isTrue();
          assertThat(rows.getInt(1)).isEqualTo(42);
          assertThat(connection.getMetaData().getColumns(null, null, "t", null).next()).isTrue();
          assertThat(connection.getMetaData().getSQLKeywords()).contains("OVERWRITE");
          assertThatThrownBy(() -> connection.createStatement().execute("SELECT 1 / 0"))
              .hasMessageContaining("DIVIDE_BY_ZERO");
        }
      }
    }
  }

  @Test
  void theNoticeNamesEveryLibraryOfTheArchive() {
    Path home = Path.of(ServerProcess.LAUNCHER).getParent().getParent();
    List<String> words = List.of(Project.read(home.resolve("NOTICE")).split("[\\s,]+"));
    assertThat(Project.files(home.resolve("lib"), ".jar"))
        .map(jar -> jar.getFileName().toString().split("-", 2)[0])
        .filteredOn(library -> !library.equals("sluice"))
        .isNotEmpty()
        .isSubsetOf(words);
  }

  @Test
  void aWarehouseInUseIsOneLineAndStoppingTheServerReleasesIt() throws Exception {
    Path warehouse = Project.newScratchFolder("warehouse");
    String[] inProcess = {
      ServerProcess.LAUNCHER,
      "sql",
      "--warehouse",
      warehouse.toString(),
      "--format",
      "csv",
      "-e",
      "SELECT * FROM t"
    };
    try (ServerProcess server =
            ServerProcess.start(warehouse, "--max-sql-length", "50", "--max-connections", "1");
        SqlSession session = JdbcSession.open(server.url())) {
      session.run("CREATE TABLE t AS SELECT 42 AS n");
      assertThat(session.ask("SELECT 1" + " + 1".repeat(20))).isInstanceOf(Answer.Failure.class);
      assertThatThrownBy(() -> DriverManager.getConnection(server.url()))
          .hasMessageContaining("--max-connections");
      Clients.Ended refused = Clients.run(Project.ROOT, inProcess);
      assertThat(refused.status()).isEqualTo(1);
      assertThat(refused.output()).contains(warehouse.toString()).hasLineCount(1);
    }
    assertThat(Clients.run(Project.ROOT, inProcess)).isEqualTo(new Clients.Ended(0, "n\n42\n"));
  }
}
