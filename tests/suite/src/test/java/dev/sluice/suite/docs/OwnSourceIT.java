package dev.sluice.suite.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.client.Clients;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.ServerProcess;
import java.io.File;
import java.nio.file.Path;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's example of a source compiles against the archive's jars, and serves queries. */
class OwnSourceIT {
  @Test
  void theExampleIsATable(@TempDir Path folder) throws Exception {
    Path source = folder.resolve("PropertiesSource.java");
    Project.write(
        source, new Page(Project.ROOT.resolve("docs/extending.md")).codeBlocks("java").get(0));
    String jars =
        Project.files(Path.of(ServerProcess.LAUNCHER).resolveSibling("../lib"), ".jar").stream()
            .map(Path::toString)
            .filter(jar -> jar.contains("sluice-formats-api") || jar.contains("arrow-"))
            .collect(Collectors.joining(File.pathSeparator));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-cp", jars, "-d", folder.toString(), source.toString()))
        .isZero();
    Project.write(
        folder.resolve("META-INF/services/dev.sluice.api.source.DataSource"),
        "example.PropertiesSource");
    Project.write(folder.resolve("conf/site=a/one.properties"), "db.port=5432\nname=one\n");
    Project.write(folder.resolve("conf/site=b/two.properties"), "db.port=5433\n");

    String query = "SELECT site, value FROM properties.`conf` WITH (prefix = 'db.') ORDER BY site";
    assertThat(
            Clients.run(
                folder,
                "env",
                "SLUICE_CLASSPATH=" + folder,
                ServerProcess.LAUNCHER,
                "sql",
                "--format",
                "csv",
                "-e",
                query))
        .isEqualTo(new Clients.Ended(0, "site,value\na,5432\nb,5433\n"));
  }
}
