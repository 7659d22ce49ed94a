package dev.sluice.engine.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.source.Location;
import dev.sluice.engine.EngineFixture;
import dev.sluice.engine.TestSession;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts the files that a query touches, and compares its rows with those of an unpruned twin. */
class PruningTest extends EngineFixture {
  private static final String ROWS =
      "SELECT id AS n, CAST(id % 4 + 2020 AS INT) AS yr, elt(CAST(id % 3 AS INT) + 1, 'Ayr',"
          + " 'Élgin', NULL) AS town FROM range(120)";

  @BeforeAll
  void makeTables() {
    try (TestSession setup = new TestSession(engine)) {
      setup.run("CREATE TABLE flat AS " + ROWS);
      for (String format : List.of("parquet", "json")) {
        setup.run(
            "CREATE TABLE by_"
                + format
                + " USING "
                + format
                + " PARTITIONED BY (yr, town) LOCATION '"
                + data.resolve(format)
                + "' AS "
                + ROWS);
      }
      setup.run("CREATE TABLE spread CLUSTERED BY (n) INTO 8 BUCKETS AS " + ROWS);
      setup.run("CREATE TABLE pairs CLUSTERED BY (n, town) INTO 8 BUCKETS AS " + ROWS);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          yr = 2021                                 | 3
          2021 < yr AND town = 'Ayr'                | 2
          yr = 2021L AND town IS NULL               | 1
          yr = '2021'                               | 3
          yr IN (2020, 2023, NULL) AND n > 5        | 6
          yr BETWEEN 2021 AND 2022                  | 6
          yr > 2021.5                               | 6
          town > 'Z'                                | 4
          town <> 'Ayr'                             | 4
          NOT (town <=> 'Ayr')                      | 8
          yr = 2020 OR town = 'Ayr'                 | 6
          yr % 2 = 0 AND upper(town) LIKE 'É%'      | 2
          concat(yr, town) = '2022Ayr'              | 1
          yr = year(DATE '2023-05-05')              | 3
          (yr = 2020 AND n < 50) OR (yr = 2021 AND n > 50) | 6
          yr = (SELECT max(id) FROM range(2022))    | 3
          yr = 1999                                 | 0
          yr = 2020 OR n = 1                        | 12
          """)
  void conditionsOnPartitionColumnsPrune(String condition, int files) {
    List<String> expected = sql.run("SELECT n, yr, town FROM flat WHERE " + condition);
    sql.run("CREATE TEMP VIEW discovered USING json OPTIONS (path '" + data.resolve("json") + "')");
    for (String table : List.of("by_parquet", "by_json", "discovered")) {
      storage.reset();
      assertThat(sql.run("SELECT n, yr, town FROM " + table + " WHERE " + condition))
          .as(table)
          .containsExactlyInAnyOrderElementsOf(expected);
      assertThat(storage.touched()).as(table).hasSize(files);
    }
  }

  @Test
  void tableListsNoFolderButThoseOfTheWantedPartitions() {
    sql.run("REFRESH TABLE by_json");
    sql.run("SELECT * FROM by_json WHERE yr = 2022 AND town = 'Ayr'");

    assertThat(storage.listed())
        .containsExactly(Location.of(data.resolve("json/yr=2022/town=Ayr")));
  }

  @Test
  void conditionReachesTheScanThroughViewsAndJoins() {
    sql.run("CREATE TEMP VIEW renamed AS SELECT yr AS y, n FROM by_json");

    assertThat(
            sql.run(
                "SELECT count(*) FROM renamed JOIN (VALUES 2021) AS wanted(y) USING (y) WHERE"
                    + " wanted.y = 2021"))
        .containsExactly("30");
    assertThat(storage.touched()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          spread | n = 7                            | 1
          spread | n IN (7, 7.0)                    | 1
          spread | (n = 7 OR n = 8) AND yr > 0      | 2
          spread | n IS NULL                        | 1
          spread | n > 7                            | 8
          spread | n = 7 OR yr = 2020               | 8
          pairs  | n = 3 AND town = 'Ayr'           | 1
          pairs  | n = 5 AND town IS NULL           | 1
          pairs  | n = 3                            | 8
          """)
  void equalityOnBucketColumnsPrunes(String table, String condition, int files) {
    List<String> expected = sql.run("SELECT * FROM flat WHERE " + condition);
    storage.reset();

    assertThat(sql.run("SELECT * FROM " + table + " WHERE " + condition))
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(storage.touched()).hasSize(files);
  }

  @ParameterizedTest
  @ValueSource(strings = {"CAST(town AS INT) = 1", "10 / (yr - 2021) > 1"})
  void conditionThatFailsIsNotPrunedAway(String condition) {
    assertThat(sql.failure("SELECT * FROM by_json WHERE " + condition))
        .matches("\\[(CAST_INVALID_INPUT|DIVIDE_BY_ZERO)].*");
  }

  @Test
  void explainCountsWhatIsRead() {
    assertThat(sql.run("EXPLAIN SELECT n FROM by_parquet WHERE yr = 2021").get(0))
        .contains(
            "Filter (yr = 2021)",
            "Scan parquet default.by_parquet, partitions: 3 of 12, files: 3 of 12, columns: [n,"
                + " yr]");
    assertThat(sql.run("EXPLAIN SELECT yr FROM spread WHERE n = 7").get(0))
        .contains("buckets: 1 of 8, files: 1 of 8");
  }
}
