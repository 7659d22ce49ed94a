package dev.sluice.engine.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.source.Location;
import dev.sluice.engine.EngineConfig;
import dev.sluice.engine.EngineFixture;
import dev.sluice.engine.TestSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest extends EngineFixture {
  @Override
  protected EngineConfig configure(EngineConfig config) throws IOException {
    Path outside = write(root.resolve("outside/p=1/secret.csv").toString(), "secret\n").getParent();
    write(root.resolve("data2/secret.csv").toString(), "secret\n");
    write("inside/a.csv", "1\n");
    Files.createSymbolicLink(data.resolve("folder_link"), outside);
    Files.createSymbolicLink(
        write("file_link/a.csv", "1\n").resolveSibling("b.csv"), outside.resolve("secret.csv"));
    Files.createSymbolicLink(
        write("deep_link/p=2/a.csv", "1\n").getParent().resolveSibling("p=1"), outside);
    Files.createSymbolicLink(data.resolve("dangling"), root.resolve("outside/unmade"));
    Files.createSymbolicLink(data.resolve("internal_link"), root.resolve("warehouse/.sluice"));
    Files.createSymbolicLink(data.resolve("good_link"), data.resolve("inside"));
    Path users = write("admin/users.txt", "secret\n");
    return config.withReach(
        new Reach.Roots(List.of(data.toString(), "jdbc:derby:" + root), List.of(users)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../outside/p=1",
        "../outside/absent",
        "../data2",
        "../*/secret.csv",
        "{inside,../data2}",
        "*/../../outside",
        "folder_link",
        "folder_link/secret.csv",
        "fold*/secret.csv",
        "file_link",
        "deep_link",
        "dangling",
        "admin/users.txt",
        "admin",
        "ad*/*",
        "../warehouse/.sluice",
        "../warehouse/.sl*",
        "internal_link/links"
      })
  void pathThatLeadsOutIsRefusedWhereverItStands(String relative) {
    String path = data + "/" + relative;
    List<String> statements =
        List.of(
            "SELECT * FROM " + at("text", relative),
            "SELECT * FROM binaryFile.`file://" + path + "` WITH (recursiveFileLookup = 'true')",
            "CREATE TEMP VIEW v USING csv OPTIONS (path '" + path + "', inferSchema 'true')",
            "CREATE TABLE t USING json LOCATION '" + path + "'");
    for (String statement : statements) {
      assertThat(sql.failure(statement)).as(statement).startsWith("[ACCESS_DENIED]");
    }
    assertThat(storage.opened()).extracting(Location::name).isSubsetOf("a.csv");
  }

  @Test
  void linkThatStaysInsideIsFollowed() {
    assertThat(sql.run("SELECT * FROM " + at("csv", "good_link"))).containsExactly("1");
  }

  @Test
  void linkPlacedInATableLaterIsRefused() throws IOException {
    sql.run(
        "CREATE TABLE later USING csv LOCATION '" + data.resolve("later") + "' AS SELECT 'a' AS s");
    Files.createSymbolicLink(data.resolve("later/z.csv"), root.resolve("data2/secret.csv"));

    assertThat(sql.failure("SELECT * FROM later")).startsWith("[ACCESS_DENIED]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "../warehouse",
        "admin",
        "dangling",
        "folder_link",
        "../warehouse/.sluice/metastore"
      })
  void overwriteReachesNeitherARootNorASecret(String relative) {
    assertThat(
            sql.failure(
                "INSERT OVERWRITE DIRECTORY '" + data + "/" + relative + "' USING csv SELECT 1"))
        .startsWith("[ACCESS_DENIED]");
    assertThat(root.resolve("outside/unmade")).doesNotExist();
    assertThat(data.resolve("admin/users.txt")).exists();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s2/db;create=true",
        "%s/data/../../db",
        "%s/warehouse/.sluice/metastore/db",
        "%s/data/internal_link/metastore/db",
        "%s/data/db;createFrom=%s/warehouse/.sluice/metastore/db",
        "memory:db;create=true"
      })
  void databaseUrlMustLieUnderAnAllowedPrefix(String address) {
    String url = "jdbc:derby:" + address.replace("%s", root.toString());

    assertThat(
            sql.failure("CREATE TEMP VIEW v USING jdbc OPTIONS (url '" + url + "', dbtable 't')"))
        .startsWith("[ACCESS_DENIED]")
        .doesNotContain(url);
  }

  @Test
  void readOnlyUserReadsAndChangesNothing() {
    sql.run("CREATE TABLE shared AS SELECT 1 AS n");
    try (TestSession reader = new TestSession(engine, new User("guest", true))) {
      reader.run("SET TIME ZONE 'UTC'");
      reader.run("CREATE TEMP VIEW mine AS SELECT n + 1 AS n FROM shared");
      assertThat(reader.run("SELECT * FROM mine")).containsExactly("2");
      for (String statement :
          List.of(
              "INSERT INTO shared VALUES (2)",
              "DROP TABLE shared",
              "CREATE DATABASE d",
              "ALTER TABLE shared RENAME TO other",
              "DROP VIEW IF EXISTS shared",
              "CREATE GLOBAL TEMP VIEW g AS SELECT 1",
              "INSERT OVERWRITE DIRECTORY '" + data.resolve("made") + "' USING csv SELECT 1",
              "CREATE TEMP VIEW own USING jdbc OPTIONS (url 'jdbc:derby:"
                  + data
                  + "/db;create=true', dbtable 't')")) {
        assertThat(reader.failure(statement)).as(statement).startsWith("[READ_ONLY_USER]");
      }
    }
    assertThat(sql.run("SELECT * FROM shared")).containsExactly("1");
  }
}
