package dev.sluice.suite.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.harness.TestServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Every SQL script gives its recorded answers through the driver and the server. {@code
 * -Dscripts=PATTERN} picks scripts by name.
 */
class ScriptsTest {
  private static final Pattern CHOSEN = Pattern.compile(System.getProperty("scripts", ""));

  @TestFactory
  Stream<DynamicTest> projectScripts() {
    return tests(Script.all());
  }

  /** Scripts over other projects' test files, which cannot be kept in this repository. */
  @TestFactory
  Stream<DynamicTest> outsideScripts() {
    Path folder = Project.OUTSIDE_FILES.resolve("public-files/cases");
    assumeTrue(Files.isDirectory(folder), folder + " is not there");
    return tests(Project.files(folder, ".sql"));
  }

  private static Stream<DynamicTest> tests(List<Path> files) {
    return files.stream()
        .filter(file -> CHOSEN.matcher(file.getFileName().toString()).find())
        .map(file -> dynamicTest(file.getFileName().toString(), file.toUri(), () -> check(file)));
  }

  private static void check(Path file) {
    try (SqlSession sluice = TestServer.shared().connect()) {
      List<String> differences = Script.read(file).check(sluice);
      assertThat(differences).withFailMessage(() -> String.join("\n", differences)).isEmpty();
    }
  }
}
