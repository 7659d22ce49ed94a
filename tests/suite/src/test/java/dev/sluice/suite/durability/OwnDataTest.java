package dev.sluice.suite.durability;

import static dev.sluice.suite.durability.Site.listing;
import static dev.sluice.suite.durability.Site.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A statement deletes its own data and no other, and one that cannot be done changes nothing. */
class OwnDataTest {
  private static final Site SITE = new Site();
  private final SqlSession session = SITE.connect();
  private final Path tables = SITE.warehouse.resolve("own.db");
  private Path folder;

  @BeforeEach
  void start() throws IOException {
    folder = Files.createTempDirectory(SITE.allowed, "own");
    session.useFreshDatabase("own");
  }

  @AfterEach
  void end() {
    session.close();
  }

  @AfterAll
  static void close() {
    SITE.close();
  }

  @Test
  void rootsAndTheServersOwnFilesCannotBeOverwritten() throws IOException {
    session.run("CREATE TABLE t USING csv AS SELECT 1 AS n");
    Path link = Files.createSymbolicLink(folder.resolve("link"), SITE.warehouse);
    List<String> before = listing(SITE.allowed);
    for (Path root :
        List.of(
            SITE.warehouse,
            SITE.allowed,
            SITE.served,
            SITE.folder,
            SITE.warehouse.resolve(".sluice/metastore"),
            link,
            folder.resolve(".."))) {
      assertThat(refusal(session, "INSERT OVERWRITE DIRECTORY '" + root + "' USING csv SELECT 2"))
          .isEqualTo("ACCESS_DENIED");
      assertThat(
              refusal(session, "INSERT INTO csv.`" + root + "` WITH (mode = 'overwrite') SELECT 2"))
          .isEqualTo("ACCESS_DENIED");
    }
    session.run("CREATE TABLE whole (n INT) USING csv LOCATION '" + SITE.allowed + "'");
    assertThat(refusal(session, "INSERT OVERWRITE whole SELECT 2")).isEqualTo("ACCESS_DENIED");
    assertThat(listing(SITE.allowed)).isEqualTo(before);
    assertThat(session.query("TABLE t").column(0)).containsExactly("1");
  }

  @Test
  void aFolderThatHoldsAnotherTableCannotBeOverwritten() {
    session.run(
        "CREATE TABLE managed USING csv AS SELECT 1 AS n",
        "CREATE TABLE inside USING csv LOCATION '" + folder + "/a/inside' AS SELECT 2 AS n",
        "CREATE TABLE around (n INT) USING csv LOCATION '" + folder + "/a'",
        "CREATE TABLE parted (n INT, p INT) USING csv PARTITIONED BY (p)",
        "ALTER TABLE parted ADD PARTITION (p = 1) LOCATION '" + folder + "/b/one'");
    List<String> before = listing(folder);
    for (Path taken :
        List.of(tables, tables.resolve("managed"), folder.resolve("a"), folder.resolve("b"))) {
      assertThat(refusal(session, "INSERT OVERWRITE csv.`" + taken + "` SELECT 3"))
          .isEqualTo("UNSUPPORTED_OVERWRITE");
    }
    assertThat(refusal(session, "INSERT OVERWRITE around SELECT 3"))
        .isEqualTo("UNSUPPORTED_OVERWRITE");
    assertThat(listing(folder)).isEqualTo(before);
    session.run("INSERT OVERWRITE csv.`" + folder + "/a-b` SELECT 3");
  }

  @Test
  void aDropSparesWhatTheUserPointedTo() throws IOException {
    session.run(
        "CREATE TABLE t USING csv PARTITIONED BY (p) AS SELECT 1 AS n, 1 AS p",
        "ALTER TABLE t ADD PARTITION (p = 2) LOCATION '" + folder + "/two'",
        "INSERT INTO t VALUES (2, 2)",
        "CREATE TABLE lodger USING csv LOCATION '" + tables + "/t/_lodger' AS SELECT 3 AS n");
    Files.createSymbolicLink(tables.resolve("t/link"), folder);
    Files.writeString(tables.resolve("notes.txt"), "mine");
    session.run("DROP DATABASE own CASCADE");
    assertThat(listing(folder)).containsExactly("two", "two/part.c000.csv");
    assertThat(listing(tables))
        .containsExactly(
            "notes.txt", "t", "t/_lodger", "t/_lodger/_SUCCESS", "t/_lodger/part.c000.csv");
    Project.delete(tables);
  }

  @Test
  void linksAreDeletedAndNeverFollowedOutOfReach() throws IOException {
    Path outside = SITE.createFolder("outside");
    Files.writeString(outside.resolve("kept.csv"), "7");
    session.run("CREATE TABLE t USING csv PARTITIONED BY (p) AS SELECT 1 AS n, 1 AS p");
    Files.createSymbolicLink(tables.resolve("t/p=2"), outside);
    assertThat(refusal(session, "INSERT INTO t VALUES (2, 2)")).isEqualTo("ACCESS_DENIED");
    assertThat(refusal(session, "INSERT OVERWRITE t PARTITION (p = 2) VALUES (2)"))
        .isEqualTo("ACCESS_DENIED");
    session.run("INSERT OVERWRITE t VALUES (2, 2)");
    assertThat(session.rows("TABLE t")).containsExactly(List.of("2", "2"));
    Project.delete(tables.resolve("t"));
    Files.createSymbolicLink(tables.resolve("t"), outside);
    session.run("DROP TABLE t");
    assertThat(listing(tables)).isEmpty();
    assertThat(listing(outside)).containsExactly("kept.csv");
  }

  @Test
  void aPartitionThatPointsAtOthersCannotTakeThemAlong() {
    session.run(
        "CREATE TABLE t USING csv PARTITIONED BY (p) AS SELECT 1 AS n, 1 AS p",
        "ALTER TABLE t ADD PARTITION (p = 2) LOCATION '"
            + tables
            + "/t' PARTITION (p = 3) LOCATION '"
            + tables
            + "/t/p=1'");
    assertThat(refusal(session, "TRUNCATE TABLE t PARTITION (p = 2)"))
        .isEqualTo("UNSUPPORTED_OVERWRITE");
    assertThat(refusal(session, "INSERT OVERWRITE t PARTITION (p = 2) VALUES (5)"))
        .isEqualTo("UNSUPPORTED_OVERWRITE");
    session.run("ALTER TABLE t DROP PARTITION (p = 2), PARTITION (p = 3)");
    assertThat(session.rows("TABLE t")).containsExactly(List.of("1", "1"));
  }

  @Test
  void aNewTableNeverTakesOverFiles() throws IOException {
    Files.writeString(Files.createDirectories(tables.resolve("t")).resolve("old.csv"), "1");
    session.run("CREATE TABLE u (n INT) USING csv");
    for (String sql :
        List.of(
            "CREATE TABLE t (n INT)",
            "CREATE OR REPLACE TABLE t AS SELECT 1 AS n",
            "ALTER TABLE u RENAME TO t")) {
      assertThat(refusal(session, sql)).isEqualTo("LOCATION_ALREADY_EXISTS");
    }
    assertThat(listing(tables)).containsExactly("t", "t/old.csv", "u");
    Project.delete(tables.resolve("t"));
  }

  @Test
  void whatAFullDiskLeftStagedGoesWithTheNextWrite() throws IOException {
    Disk disk = SITE.storage.mount(folder);
    session.run("CREATE TABLE t USING csv LOCATION '" + folder + "/t' AS SELECT 1 AS n");
    disk.failAt(2, Volume.Fault.OUTAGE);
    assertThat(session.ask("INSERT INTO t VALUES (2)").toString())
        .contains("[STORAGE_FAILURE]", "No space left");
    disk.mend();
    assertThat(listing(folder)).anyMatch(name -> name.contains("staging"));
    session.run("INSERT INTO t VALUES (3)");
    assertThat(listing(folder)).noneMatch(name -> name.contains("staging"));
    assertThat(session.query("TABLE t ORDER BY n").column(0)).containsExactly("1", "3");
  }

  @Test
  void anUnfinishedCommitWaitsForAVolumeThatIsAway() throws IOException {
    Disk disk = SITE.storage.mount(folder);
    session.run("CREATE TABLE t USING csv LOCATION '" + folder + "/t' AS SELECT 1 AS n");
    String outcome = "STORAGE_FAILURE";
    for (int at = 0; outcome.equals("STORAGE_FAILURE"); at++) {
      session.run("ALTER TABLE t SET TBLPROPERTIES (tidied = true)");
      disk.failAt(at, Volume.Fault.OUTAGE);
      outcome = refusal(session, "INSERT OVERWRITE t VALUES (2)");
      disk.mend();
    }
    Files.move(folder.resolve("t"), folder.resolve("away"));
    assertThat(refusal(session, "TABLE t")).isEqualTo("COMMIT_UNFINISHED");
    Files.move(folder.resolve("away"), folder.resolve("t"));
    assertThat(session.query("TABLE t").column(0)).containsExactly("2");
  }

  @Test
  void aReadOnlyFolderFailsTheWriteBeforeItsCommitPoint() {
    session.run(
        "CREATE TABLE t USING csv PARTITIONED BY (p) LOCATION '"
            + folder
            + "/t' AS SELECT 1 AS n, 1 AS p");
    List<String> before = listing(folder);
    SITE.storage.makeReadOnly(folder.resolve("t/p=1"));
    for (String sql :
        List.of("INSERT INTO t VALUES (2, 1), (3, 2)", "INSERT OVERWRITE t VALUES (3, 2)")) {
      assertThat(session.ask(sql).toString())
          .contains("[STORAGE_FAILURE]", "t/p=1: Permission denied");
    }
    assertThat(listing(folder)).isEqualTo(before);
    assertThat(session.rows("TABLE t")).containsExactly(List.of("1", "1"));
  }
}
