package dev.sluice.suite;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/architecture.md on what may depend on what. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/dev/sluice/suite/"))
          .importPackages("dev.sluice");

  @ParameterizedTest(name = "{0} uses only {1}")
  @CsvSource({
    "api, api",
    "formats, formats api",
    "metastore, metastore api",
    "sql, sql api",
    "engine, engine sql metastore api",
    "server, server engine sql metastore api jdbc",
    "jdbc, jdbc"
  })
  void dependenciesPointOneWay(String module, String allowed) {
    noClasses()
        .that()
        .resideInAnyPackage(ours(module))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("dev.sluice..")
                .and(DescribedPredicate.not(resideInAnyPackage(ours(allowed)))))
        .check(PRODUCT);
  }

  @ParameterizedTest(name = "{0} appears only in {1}")
  @CsvSource({
    "org.duckdb, engine.duckdb",
    "org.apache.derby, metastore",
    "org.apache.calcite, server jdbc",
    "org.eclipse.jetty, server",
    "org.apache.spark, sql",
    "org.antlr, sql",
    "org.apache.parquet, formats",
    "org.apache.orc, formats",
    "org.apache.avro, formats"
  })
  void aLibraryStaysInItsPlace(String library, String places) {
    noClasses()
        .that()
        .resideOutsideOfPackages(ours(places))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheParserOfSparkIsUsed() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("org.apache.spark..", "scala..")
                .and(
                    DescribedPredicate.not(
                        resideInAnyPackage("org.apache.spark.sql.catalyst.parser"))))
        .check(PRODUCT);
  }

  @Test
  void theAnalyzerDoesNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAnyPackage(ours("sql"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.nio.file..",
            "java.nio.channels..",
            "java.net..",
            "java.sql..",
            "dev.sluice.api.internal.storage..")
        .check(PRODUCT);
  }

  @Test
  void noFileFormatSeesJdbc() {
    noClasses()
        .that()
        .resideInAnyPackage(ours("api formats"))
        .and()
        .resideOutsideOfPackages(ours("formats.jdbc"))
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.sql\\.(?!Date|Timestamp).*")
        .check(PRODUCT);
  }

  /** Guards the rules above: a new top-level package would be under none of them. */
  @Test
  void everyClassBelongsToAModule() {
    assertThat(PRODUCT.stream().map(type -> type.getPackageName().split("\\.", -1)[2]).distinct())
        .containsExactlyInAnyOrder(
            "api", "formats", "metastore", "sql", "engine", "server", "jdbc");
  }

  private static String[] ours(String packages) {
    return Stream.of(packages.split(" ", -1))
        .map(name -> "dev.sluice." + name + "..")
        .toArray(String[]::new);
  }
}
