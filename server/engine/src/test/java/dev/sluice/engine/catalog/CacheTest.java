package dev.sluice.engine.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.engine.EngineFixture;
import dev.sluice.engine.Execution;
import dev.sluice.engine.TestSession;
import dev.sluice.engine.session.Result;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CacheTest extends EngineFixture {
  @AfterEach
  void clear() {
    sql.run("CLEAR CACHE");
    assertThat(engine.memoryInUse()).isZero();
  }

  @Test
  void cachedTableOpensNoFileInAnySession() {
    sql.run(
        "CREATE TABLE kept USING json PARTITIONED BY (p) AS SELECT id, id % 2 AS p FROM range(10)");
    sql.run("CACHE TABLE kept");
    storage.reset();

    try (TestSession other = new TestSession(engine)) {
      other.run("SET TIME ZONE 'Asia/Tokyo'");
      assertThat(other.run("SELECT sum(id) FROM default.KEPT WHERE p = 1")).containsExactly("25");
      assertThat(other.run("EXPLAIN SELECT * FROM kept").get(0))
          .contains("Scan cached default.kept");
    }
    assertThat(storage.opened()).isEmpty();
    assertThat(engine.memoryInUse()).isPositive();
    assertThat(sql.run("SELECT count(DISTINCT input_file_name()) FROM kept")).containsExactly("2");
  }

  @Test
  void lazyCacheFillsAtFirstUse() {
    sql.run("CREATE TABLE later USING json AS SELECT 1 AS n");
    storage.reset();
    sql.run("CACHE LAZY TABLE later");
    assertThat(storage.opened()).isEmpty();

    sql.run("SELECT * FROM later");
    storage.reset();
    assertThat(sql.run("SELECT * FROM later")).containsExactly("1");
    assertThat(storage.opened()).isEmpty();

    sql.run("UNCACHE TABLE later");
    sql.run("SELECT * FROM later");
    assertThat(storage.opened()).hasSize(1);
  }

  @Test
  void cachedViewFollowsFilesViewsAndSettings() throws IOException {
    write("feed/a.csv", "2020-01-01 00:00:00\n");
    sql.run(
        "CREATE TEMP VIEW feed (t TIMESTAMP) USING csv OPTIONS (path '"
            + data.resolve("feed")
            + "')");
    sql.run("CREATE TEMP VIEW middle AS SELECT unix_seconds(t) % 86400 AS s FROM feed");
    sql.run("CACHE TABLE top AS SELECT count(*) AS n, max(s) AS s FROM middle");
    assertThat(sql.run("SELECT * FROM top")).containsExactly("1|0");

    write("feed/b.csv", "2020-01-01 00:00:05\n");
    assertThat(sql.run("SELECT * FROM top")).containsExactly("2|5");
    sql.run(
        "CREATE OR REPLACE TEMP VIEW middle AS SELECT unix_seconds(t) % 86400 + 1 AS s FROM feed");
    assertThat(sql.run("SELECT * FROM top")).containsExactly("2|6");
    sql.run("SET TIME ZONE '-01:00'");
    assertThat(sql.run("SELECT * FROM top")).containsExactly("2|3606");
  }

  @Test
  void viewMadeAgainInAnotherZoneIsReadAgain() {
    String create =
        "CREATE OR REPLACE TEMP VIEW zoned AS SELECT hour(timestamp_seconds(id)) AS h FROM"
            + " range(1)";
    sql.run(create);
    sql.run("CACHE TABLE zoned");
    sql.run("SET TIME ZONE '+02:00'");
    assertThat(sql.run("SELECT * FROM zoned")).containsExactly("0");

    sql.run(create);
    assertThat(sql.run("SELECT * FROM zoned")).containsExactly("2");
  }

  @Test
  void openCursorKeepsItsRowsWhileTheCacheMovesOn() {
    sql.run("CREATE TABLE moving AS SELECT id FROM range(3000000)");
    sql.run("CACHE TABLE moving");
    try (Execution cursor = sql.session().newExecution("SELECT id FROM moving WHERE id % 10 = 0")) {
      Result.Rows old = (Result.Rows) cursor.run(List.of());
      sql.run("INSERT OVERWRITE moving VALUES 7");

      assertThat(sql.run("SELECT * FROM moving")).containsExactly("7");
      assertThat(sql.read(old)).hasSize(300_000);
    }
  }

  @Test
  void droppingATableOrClosingASessionFreesTheRows() {
    sql.run("CREATE TABLE dropped AS SELECT 1 AS n");
    sql.run("CACHE TABLE dropped");
    try (TestSession other = new TestSession(engine)) {
      other.run("CACHE TABLE mine AS SELECT 1 AS n");
    }
    sql.run("DROP TABLE dropped");

    assertThat(engine.memoryInUse()).isZero();
  }
}
