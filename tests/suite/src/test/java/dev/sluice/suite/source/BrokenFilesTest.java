package dev.sluice.suite.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.harness.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A broken file among good ones fails the query by its name, unless it is to be ignored. */
class BrokenFilesTest {
  private enum Fault {
    CUT_SHORT,
    GARBLED_INSIDE;

    byte[] apply(byte[] file) {
      byte[] broken = Arrays.copyOf(file, this == CUT_SHORT ? file.length / 2 : file.length);
      if (this == GARBLED_INSIDE) {
        Arrays.fill(broken, Integer.BYTES, file.length / 2, (byte) 0xFF);
      }
      return broken;
    }
  }

  static Stream<Arguments> formatsAndFaults() {
    return Stream.of("parquet", "orc", "avro")
        .flatMap(format -> Stream.of(Fault.values()).map(fault -> Arguments.of(format, fault)));
  }

  @ParameterizedTest
  @MethodSource("formatsAndFaults")
  void theErrorNamesTheFile(String format, Fault fault) throws IOException {
    Path folder = Project.newScratchFolder("broken").resolve("files");
    try (SqlSession sluice = TestServer.shared().connect()) {
      sluice.run(
          "INSERT OVERWRITE DIRECTORY '%s' USING %s SELECT id, md5(string(id)) AS s FROM range(1000)"
              .formatted(folder, format));
      byte[] good = Files.readAllBytes(Project.files(folder, format).get(0));
      Files.write(folder.resolve("the-broken-one"), fault.apply(good));
      String query = "SELECT count(s), max(length(s)) FROM %s.`%s`".formatted(format, folder);

      assertThat(sluice.ask(query))
          .isInstanceOfSatisfying(
              Answer.Failure.class,
              failure ->
                  assertThat(failure.message()).contains("[FAILED_READ_FILE]", "the-broken-one"));
      assertThat(sluice.rows(query + " WITH (ignoreCorruptFiles = 'true')"))
          .containsExactly(List.of("1000", "32"));
    }
  }
}
