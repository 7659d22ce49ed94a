package dev.sluice.suite.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.internal.storage.LocalStorage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.engine.EngineConfig;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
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
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
          unpackInto(SITE.warehouse);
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TABLE in_text                                          | a line
          SELECT features FROM in_libsvm                         | {"type":0,"size":2,"indices":[1],"values":[0.5]}
          SELECT n + 1 FROM in_auto                              | 8
          SELECT length FROM in_binaryfile                       | 10
          SELECT image.nChannels FROM in_image                   | 1
          SELECT n FROM shop.levels WHERE i < 0 AND s = 'größe'  | 1
          SELECT n FROM shop.levels WHERE s = repeat('x', 70)    | 2
          SELECT n FROM shop.levels WHERE d = 1.5 AND b          | 1
          SELECT n FROM shop.levels WHERE d IS NULL              | 2
          SELECT id FROM shop.sales WHERE day > '2024-03-01'     | 3
          """)
  void theOtherFormatsAndThePartitionKeysGiveTheirRows(String query, String value) {
    assertThat(session.query(query).column(0)).containsExactly(value);
  }

  @Test
  void everyTypeIsAsItWas() {
    assertThat(String.join(" ", session.query("DESCRIBE kinds").column(1)))
        .startsWith(
            "boolean tinyint smallint int bigint float double decimal(20,3) string char(3)"
                + " varchar(4) binary date timestamp timestamp_ntz interval year to month"
                + " interval hour to second struct<a b:array<map<string,int>>>");
    assertThat(session.query("DESCRIBE kinds").column(0)).endsWith("i32", "s");
    assertThat(session.rows("SELECT n, c, unix_micros(at), wall, string(ds), nested FROM kinds"))
        .containsExactly(
            List.of(
                "2.500",
                "c  ",
                "1709168523456789",
                "2024-02-29 04:05:06",
                "INTERVAL '01:02:03' HOUR TO SECOND",
                "{\"a b\":[{\"k\":1}]}"));
  }

  @Test
  void aViewKeepsTheDatabaseAndSettingsThatItWasMadeWith() {
    assertThat(session.query("TABLE shop.total").column(0)).containsExactly("7.50");
    assertThat(session.rows("SELECT hour, ratio IS NULL FROM shop.elsewhere"))
        .containsExactly(List.of("10", "true"));
  }

  @Test
  void layoutDefaultsAndDetailsAreAsTheyWere() {
    assertThat(session.query("SHOW PARTITIONS shop.sales").column(0))
        .containsExactly(
            "day=2024-02-29/town=a%2Fb",
            "day=2024-03-01/town=__HIVE_DEFAULT_PARTITION__", "day=2024-03-02/town=far");
    assertThat(
            session.rows(
                "SELECT price, tags, note FROM shop.sales WHERE id = 1 AND day = '2024-02-29' AND"
                    + " town = 'a/b'"))
        .containsExactly(List.of("1.50", "{\"k\":[1,2]}", "none"));
    assertThat(session.rows("DESCRIBE EXTENDED shop.sales id")).contains(List.of("max", "3"));
    assertThat(session.query("SHOW CREATE TABLE shop.sales").column(0).get(0))
        .contains(
            "id INT COMMENT 'key'",
            "DEFAULT 'later'",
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
    assertThat(session.query("TABLE cut.new_name").column(0)).containsExactly("5");
    assertThat(Site.listing(SITE.warehouse.resolve("cut.db")))
        .noneMatch(name -> name.matches(".*(staging|p=a|old_name).*"));
  }

  @Test
  void aWarehouseOfALaterVersionIsRefusedAndNoFileOfItChanges(@TempDir Path later)
      throws IOException {
    unpackInto(later);
    Files.writeString(later.resolve(".sluice/metastore/format-version"), "1000\n");
    List<FileEntry> before = new LocalStorage().tree(Location.of(later));

    assertThatThrownBy(() -> SluiceServer.start(EngineConfig.of(later), ServerConfig.loopback()))
        .hasMessageStartingWith("[WAREHOUSE_TOO_NEW]")
        .hasMessageContaining("version 1000");

    assertThat(new LocalStorage().tree(Location.of(later))).isEqualTo(before);
  }

  private static void unpackInto(Path warehouse) throws IOException {
    try (ZipInputStream archive =
        new ZipInputStream(VersionOneTest.class.getResourceAsStream("/warehouse-version-1.zip"))) {
      for (ZipEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
        Path target = warehouse.resolve(entry.getName());
        Files.createDirectories(entry.isDirectory() ? target : target.getParent());
        if (!entry.isDirectory()) {
          Files.copy(archive, target);
        }
      }
    }
  }
}
