package dev.sluice.suite.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every release opens a warehouse of format version 1 whole, wherever it is put. The archive was
 * made once, by the statements in its {@code made-with.sql}, and must never be made again.
 */
class VersionOneTest {
  private static final Site SITE = new Site();
  private final SqlSession session = SITE.connect();

  @BeforeAll
  static void unpack() throws IOException {
    SITE.restart(
        () -> {
          Project.delete(SITE.warehouse);
          try (ZipInputStream archive =
              new ZipInputStream(
                  VersionOneTest.class.getResourceAsStream("/warehouse-version-1.zip"))) {
            for (ZipEntry entry = archive.getNextEntry();
                entry != null;
                entry = archive.getNextEntry()) {
              Path target = SITE.warehouse.resolve(entry.getName());
              Files.createDirectories(entry.isDirectory() ? target : target.getParent());
              if (!entry.isDirectory()) {
                Files.copy(archive, target);
              }
            }
          }
        });
  }

  @AfterEach
  void end() {
    session.close();
  }

  @AfterAll
  static void close() {
    SITE.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "avro", "csv", "json", "xml"})
  void eachFormatHasItsRowsAndTakesMore(String format) {
    session.run("INSERT INTO in_" + format + " VALUES (3, 'new')");
    assertThat(session.query("SELECT s FROM in_" + format + " ORDER BY n").column(0))
        .containsExactly("a, \"b\"", "größe", "new");
  }

  @Test
  void layoutDefaultsAndViewsAreAsTheyWere() {
    assertThat(session.query("TABLE in_text").column(0)).containsExactly("a line");
    assertThat(session.query("SHOW PARTITIONS shop.sales").column(0))
        .containsExactly(
            "day=2024-02-29/town=a%2Fb",
            "day=2024-03-01/town=__HIVE_DEFAULT_PARTITION__", "day=2024-03-02/town=far");
    assertThat(
            session.rows(
                "SELECT price, tags, note FROM shop.sales WHERE id = 1 AND day = '2024-02-29' AND"
                    + " town = 'a/b'"))
        .containsExactly(List.of("1.50", "{\"k\":[1,2]}", "none"));
    assertThat(session.query("TABLE shop.total").column(0)).containsExactly("7.50");
    assertThat(session.query("SHOW CREATE TABLE shop.sales").column(0).get(0))
        .contains(
            "id INT COMMENT 'key'",
            "SORTED BY (price)",
            "INTO 4 BUCKETS",
            "COMMENT 'all sales'",
            "'floor' = '2'");
    assertThat(session.rows("DESCRIBE DATABASE EXTENDED shop"))
        .contains(List.of("Properties", "((team,blue))"));
  }

  @Test
  void theCommitsThatWereCutShortAreFinishedOrDiscarded() {
    assertThat(session.query("TABLE cut.committed ORDER BY n").column(0)).containsExactly("3", "4");
    assertThat(session.query("TABLE cut.abandoned").column(0)).containsExactly("1");
    assertThat(Site.listing(SITE.warehouse.resolve("cut.db")))
        .noneMatch(name -> name.contains("staging") || name.contains("p=a"));
  }
}
