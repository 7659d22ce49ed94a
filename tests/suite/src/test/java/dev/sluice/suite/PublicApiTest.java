package dev.sluice.suite;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.sluice.suite.harness.Project;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the public packages to the list of what has been released. */
class PublicApiTest {
  private static final Path LIST =
      Project.ROOT.resolve("tests/suite/src/test/resources/public-api.txt");
  private static final String PACKAGES =
      "dev\\.sluice\\.(jdbc|api\\.(batch|error|option|source|type))";

  private static final List<String> RELEASED = Project.read(LIST).lines().toList();
  private static final List<String> DECLARED =
      new ClassFileImporter()
              .withImportOption(new ImportOption.DoNotIncludeTests())
              .importPackages("dev.sluice.jdbc", "dev.sluice.api")
              .stream()
              .filter(type -> type.getPackageName().matches(PACKAGES))
              .map(JavaClass::reflect)
              .filter(PublicApiTest::isPublic)
              .sorted(Comparator.comparing(Class::getName))
              .flatMap(PublicApiTest::declarationsOf)
              .map(
                  line ->
                      line.replaceAll(
                          "(" + PACKAGES + "|java\\.(lang|util))\\.(?=[A-Z])|^public ", ""))
              .toList();

  @Test
  void nothingThatWasReleasedHasChanged() {
    assertThat(DECLARED).containsAll(RELEASED);
  }

  @Test
  void allThatIsPublicIsListed() {
    if (Boolean.getBoolean("update") && DECLARED.containsAll(RELEASED)) {
      Project.write(LIST, String.join("\n", DECLARED) + "\n");
    }
    assertThat(Project.read(LIST).lines()).containsAll(DECLARED);
  }

  @Test
  void noInternalTypeShows() {
    assertThat(DECLARED).isNotEmpty().noneMatch(line -> line.contains("dev.sluice."));
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  /**
   * The first line counts the abstract methods, since one more would break every implementation.
   */
  private static Stream<String> declarationsOf(Class<?> type) {
    Stream<String> members =
        Stream.of(
                Stream.of(type.getDeclaredConstructors()).map(Constructor::toGenericString),
                Stream.of(type.getDeclaredMethods())
                    .filter(method -> !method.isSynthetic())
                    .map(Method::toGenericString),
                Stream.of(type.getDeclaredFields()).map(Field::toGenericString))
            .flatMap(lines -> lines)
            .filter(line -> line.startsWith("public "))
            .sorted();
    String head =
        "%s : %s, %d abstract"
            .formatted(
                type.toGenericString(),
                Stream.of(type.getGenericInterfaces()).map(Type::getTypeName).toList(),
                Stream.of(type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .count());
    return Stream.concat(Stream.of(head), members);
  }
}
