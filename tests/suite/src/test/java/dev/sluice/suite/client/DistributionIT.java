package dev.sluice.suite.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.ServerProcess;
import dev.sluice.suite.harness.SqlSession;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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
