package dev.sluice.suite;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.sluice.api.error.Condition;
import dev.sluice.jdbc.protocol.Kind;
import dev.sluice.jdbc.protocol.Listing;
import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.jdbc.remote.ConnectionProperty;
import dev.sluice.suite.harness.Project;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the public packages, and what a released driver counts on, to the list of what has been
 * released.
 */
class PublicApiTest {
  private static final Path LIST =
      Project.ROOT.resolve("tests/suite/src/test/resources/public-api.txt");
  private static final String PACKAGES =
      "dev\\.sluice\\.(jdbc|api\\.(batch|error|option|source|type))";

  private static final List<String> RELEASED = Project.read(LIST).lines().toList();
  private static final List<String> DECLARED =
      Stream.of(javaApi(), sqlStates(), driverConstants()).flatMap(lines -> lines).toList();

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

  @Test
  void theReleaseThatIsReportedIsTheOneThatIsBuilt() {
    assertThat(Project.read(Project.ROOT.resolve("pom.xml")))
        .containsIgnoringWhitespaces(
            "<artifactId>sluice</artifactId><version>" + Protocol.RELEASE + "<");
    assertThat(Protocol.RELEASE)
        .startsWith(Protocol.MAJOR_RELEASE + "." + Protocol.MINOR_RELEASE + ".");
  }

  private static Stream<String> javaApi() {
    return new ClassFileImporter()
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
                        "(" + PACKAGES + "|java\\.(lang|util))\\.(?=[A-Z])|^public ", ""));
  }

  private static Stream<String> sqlStates() {
    return Stream.of(Condition.values())
        .map(condition -> "SQLSTATE of " + condition + ": " + condition.sqlState());
  }

  /** Driver and server share these classes, so no other test would notice a change to them. */
  private static Stream<String> driverConstants() {
    Stream<String> positions =
        Stream.<Enum<?>[]>of(
                Protocol.Call.values(),
                Protocol.Status.values(),
                Protocol.Expectation.values(),
                Kind.values())
            .flatMap(Stream::of)
            .map(
                constant ->
                    "Position of %s.%s: %d"
                        .formatted(
                            constant.getDeclaringClass().getSimpleName(),
                            constant,
                            constant.ordinal()));
    Stream<String> listings = Stream.of(Listing.values()).map(listing -> "Listing " + listing);
    Stream<String> properties =
        Stream.of(ConnectionProperty.values()).map(property -> "Property " + property.key());
    return Stream.of(positions, listings, properties).flatMap(lines -> lines);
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
    Stream<String> supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .filter(supertype -> supertype != Object.class)
            .map(supertype -> type.getName() + " is a " + supertype.getTypeName());
    long abstractMethods =
        Stream.of(type.getMethods())
            .filter(method -> Modifier.isAbstract(method.getModifiers()))
            .count();
    // Later JDKs put these words into the generic string.
    String head =
        "%s: %s%d abstract"
            .formatted(
                type.toGenericString().replaceAll("(non-)?sealed ", ""),
                type.isSealed() ? "sealed, " : "",
                abstractMethods);
    return Stream.of(Stream.of(head), supertypes, members).flatMap(lines -> lines);
  }
}
