package dev.sluice.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Modifier;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the public package to {@code public-api.txt}. Add lines to that file; never change or
 * remove one.
 */
class PublicApiTest {
  @Test
  void thePublicPackageIsAsReleased() throws Exception {
    List<String> declarations = new ArrayList<>();
    try (DirectoryStream<Path> sources =
        Files.newDirectoryStream(Path.of("src/main/java/dev/sluice/jdbc"), "[A-Z]*.java")) {
      for (Path source : sources) {
        Class<?> type =
            Class.forName(
                "dev.sluice.jdbc." + source.getFileName().toString().replace(".java", ""));
        if (Modifier.isPublic(type.getModifiers())) {
          declarationsOf(type)
              .map(line -> line.replaceAll("dev\\.sluice\\.jdbc\\.(?=[A-Z])|java\\.lang\\.", ""))
              .forEach(declarations::add);
        }
      }
    }
    assertThat(declarations)
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(Path.of("src/test/resources/public-api.txt")));
  }

  private static Stream<String> declarationsOf(Class<?> type) {
    Stream<String> members =
        Stream.of(
                Arrays.stream(type.getDeclaredConstructors())
                    .map(constructor -> constructor.toGenericString()),
                Arrays.stream(type.getDeclaredMethods()).map(method -> method.toGenericString()),
                Arrays.stream(type.getDeclaredFields()).map(field -> field.toGenericString()))
            .flatMap(lines -> lines)
            .filter(line -> line.startsWith("public "));
    return Stream.concat(
        Stream.of(
            "class "
                + type.getName()
                + " implements "
                + Arrays.stream(type.getInterfaces()).map(Class::getName).toList()),
        members);
  }
}
