package dev.sluice.suite.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Writes from more than 64 MB of files, whose rows are encoded on the threads that scan them. */
class LargeWriteTest {
  private static final int ROWS = 300_000;
  @AutoClose private static final Site SITE = new Site();
  @AutoClose private static final SqlSession SESSION = SITE.connect();

  @BeforeAll
  static void makeSource() {
    SESSION.run(
        "CREATE TABLE large USING parquet OPTIONS (compression 'none', maxRecordsPerFile 50000) AS"
            + " SELECT id, repeat(md5(string(id)), 8) AS text FROM range("
            + ROWS
            + ")");
  }

  @Test
  void everyValueArrivesOnce() {
    String query =
        """
        SELECT id, id % 3 = 0 AS flag, tinyint(id % 100) AS tiny, smallint(nullif(id % 9, 0)) AS small,
          float(id) AS single, id / 7 AS double, CAST(id % 999 AS DECIMAL(4,1)) AS short,
          CAST(-id AS DECIMAL(30,5)) AS wide, date_from_unix_date(int(id % 9999)) AS day,
          timestamp_micros(id) AS instant, make_ym_interval(0, int(id)) AS months, 7 AS constant,
          if(id % 5 = 0, NULL, substr(text, 1, int(id % 20))) AS some, repeat(text, 2) AS long
        FROM large\
        """;
    SESSION.run("CREATE TABLE copy AS " + query);
    String summary =
        "SELECT count(*), count(DISTINCT id), bit_xor(xxhash64(* EXCEPT (long))), sum(length(long)) FROM ";
    assertThat(SESSION.rows(summary + "copy")).isEqualTo(SESSION.rows(summary + "(" + query + ")"));
    assertThat(files("copy")).isBetween(1, Runtime.getRuntime().availableProcessors());
  }

  @Test
  void aSmallResultIsOneFileInItsPartition() {
    SESSION.run(
        "CREATE TABLE few (id BIGINT, part INT) USING parquet PARTITIONED BY (part)",
        "INSERT INTO few PARTITION (part = 4) SELECT id FROM large WHERE id % 100 = 0",
        "INSERT INTO few PARTITION (part = 5) SELECT id FROM large WHERE text = ''");
    assertThat(SESSION.rows("SELECT part, count(*) FROM few GROUP BY part"))
        .containsExactly(List.of("4", "3000"));
    assertThat(files("few")).isOne();
  }

  @Test
  void eachBucketIsOneSortedFile() {
    SESSION.run(
        "CREATE TABLE bucketed PARTITIONED BY (part) CLUSTERED BY (id) SORTED BY (text) INTO 4 BUCKETS"
            + " AS SELECT *, nullif(id % 3, 0) AS part FROM large");
    assertThat(files("bucketed")).isEqualTo(3 * 4);
    assertThat(
            SESSION.rows(
                """
                SELECT count(DISTINCT id), count_if(text < before), count_if(text <> repeat(md5(string(id)), 8)),
                  count_if(NOT part <=> nullif(id % 3, 0) OR file NOT LIKE concat('%_0000', pmod(hash(id), 4), '.%'))
                FROM (SELECT *, lag(text) OVER (PARTITION BY file ORDER BY position) AS before
                  FROM (SELECT *, _metadata.file_path AS file, _metadata.row_index AS position FROM bucketed))\
                """))
        .containsExactly(List.of(Integer.toString(ROWS), "0", "0", "0"));
  }

  @Test
  void anOrderStillHolds() {
    SESSION.run(
        "CREATE TABLE ordered AS SELECT * FROM (SELECT id FROM large ORDER BY id DESC) WHERE id % 7 = 0");
    assertThat(SESSION.query("TABLE ordered").column(0))
        .map(id -> -Long.parseLong(id))
        .hasSize(ROWS / 7 + 1)
        .isSorted();
  }

  @Test
  void aFailureOfTheQueryOrTheEncoderIsToldAndLeavesNothing() {
    SESSION.run(
        "CREATE TABLE kept USING csv OPTIONS (encoding 'US-ASCII') AS SELECT 'old' AS text");
    String overwrite = "INSERT OVERWRITE kept SELECT if(id = 200000, %s, text) FROM large";
    assertThat(SESSION.ask(overwrite.formatted("'é'")).toString())
        .contains("MALFORMED_CHARACTER_CODING");
    assertThat(SESSION.ask(overwrite.formatted("string(1 / (id - 200000))")).toString())
        .contains("DIVIDE_BY_ZERO");
    assertThat(SESSION.query("TABLE kept").column(0)).containsExactly("old");
    assertThat(Project.files(SITE.warehouse.resolve("kept"), ".csv")).hasSize(1);
  }

  private static int files(String table) {
    return Project.files(SITE.warehouse.resolve(table), ".parquet").size();
  }
}
