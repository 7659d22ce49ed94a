package dev.sluice.suite.durability;

import static dev.sluice.suite.durability.Site.listing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which files a write makes, and in which order they hold their rows. */
class WrittenFilesTest {
  private static final Site SITE = new Site();
  private static final String SHUFFLED =
      "SELECT id * 7919 % 20000 AS n, id % 3 AS p FROM range(20000)";
  private final SqlSession session = SITE.connect();
  private final Path table = SITE.warehouse.resolve("files.db/t");

  @BeforeEach
  void start() {
    session.useFreshDatabase("files");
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
  void eachPartitionAndBucketGetsOneSortedFile() {
    session.run(
        "CREATE TABLE t USING csv PARTITIONED BY (p) CLUSTERED BY (n) SORTED BY (n) INTO 4 BUCKETS"
            + " AS "
            + SHUFFLED);
    assertThat(listing(table))
        .contains("_SUCCESS", "p=2/part_00003.c000.csv")
        .hasSize(1 + 3 + 3 * 4)
        .doesNotHaveDuplicates();
    assertThat(numbers())
        .allSatisfy(file -> assertThat(file).isSorted())
        .flatMap(file -> file)
        .hasSize(20_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ORDER BY -n DESC", "ORDER BY n LIMIT 15000", "SORT BY n"})
  void theOrderOfTheQueryHoldsWithinEachPartition(String order) {
    session.run(
        "CREATE TABLE t USING csv PARTITIONED BY (p) AS WITH s AS ("
            + SHUFFLED
            + ") SELECT n, p FROM s "
            + order);
    assertThat(numbers()).hasSize(3).allSatisfy(file -> assertThat(file).isSorted());
  }

  @Test
  void clusteredRowsFillFilesThatDoNotOverlap() {
    session.run(
        "CREATE TABLE t USING csv OPTIONS (maxRecordsPerFile 6000) CLUSTER BY (n) AS SELECT n FROM"
            + " ("
            + SHUFFLED
            + ")");
    assertThat(numbers()).map(List::size).containsExactly(6000, 6000, 6000, 2000);
    assertThat(numbers().stream().flatMap(List::stream).toList()).isSorted();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tinyint(n % 200 - 100)",
        "CAST(n - 9999 AS DECIMAL(30,2)) / 7",
        "element_at(array(double('NaN'), -1e300, 0d, double('-Infinity'), n / 3), int(n % 5 + 1))",
        "repeat(chr(n % 250), int(n % 3))",
        "unhex(hex(n))",
        "timestamp_micros((n - 9999) * 987654321)",
        "slice(array(nullif(n % 3, 0), n % 5), 1, int(n % 3))",
        "named_struct('a', nullif(n % 3, 0), 'b', string(n))"
      })
  void aSortColumnOfAnyTypeIsInTheOrderOfSql(String value) {
    session.run(
        "CREATE TABLE t CLUSTERED BY (n) SORTED BY (v, n) INTO 1 BUCKETS AS SELECT n, if(n % 97 = 0, NULL, "
            + value
            + ") AS v FROM ("
            + SHUFFLED
            + ")");
    assertThat(session.rows("SELECT n FROM t"))
        .isEqualTo(session.rows("SELECT n FROM t ORDER BY v, n"));
  }

  @Test
  void aFileRollsBySize() {
    session.run(
        "SET sluice.write.maxBytesPerFile = 100000",
        "CREATE TABLE t USING csv AS SELECT id FROM range(200000)");
    assertThat(numbers()).hasSizeGreaterThan(1).flatMap(file -> file).hasSize(200_000);
  }

  @Test
  void aLargeWriteInNoOrderSpreadsOverTheCoresAndKeepsEachRowOnce() {
    session.run(
        "CREATE TABLE t USING parquet AS SELECT id, repeat('x', 1000) AS s FROM range(400000)");
    assertThat(Project.files(table, ".parquet"))
        .hasSizeBetween(1, Runtime.getRuntime().availableProcessors());
    assertThat(session.rows("SELECT count(*), count(DISTINCT id) FROM t"))
        .containsExactly(List.of("400000", "400000"));
  }

  @Test
  void openFilesAreCappedWhateverTheNumberOfPartitions() {
    session.run(
        "CREATE TABLE t USING csv PARTITIONED BY (p) AS SELECT id, id % 300 AS p FROM range(3000)");
    assertThat(numbers()).hasSize(300);
    assertThat(SITE.storage.mostOpenFiles())
        .isBetween(1, Runtime.getRuntime().availableProcessors());
  }

  @Test
  void tooManyPartitionsAreRefusedByTheNameOfTheColumn() {
    session.run(
        "SET sluice.write.maxPartitions = 40",
        "CREATE TABLE t (n INT, few INT, many INT) USING csv PARTITIONED BY (few, many)");
    assertThat(session.ask("INSERT INTO t SELECT 1, id % 2, id FROM range(41)").toString())
        .contains("more than 40 partitions", "`many`");
    assertThat(listing(table)).isEmpty();
    session.run("INSERT INTO t SELECT 1, id % 2, id FROM range(40)");
  }

  @Test
  void aBatchIsOneWriteAndOneCommit() throws SQLException {
    session.run("CREATE TABLE t (n TINYINT, p STRING) USING csv PARTITIONED BY (p)");
    try (Connection connection = SITE.connection();
        PreparedStatement insert =
            connection.prepareStatement("INSERT INTO files.t PARTITION (p = ?) VALUES (?), (0)")) {
      addRows(insert, 200);
      assertThatThrownBy(insert::executeBatch)
          .hasMessageContaining("CAST_OVERFLOW_IN_TABLE_INSERT");
      assertThat(listing(table)).isEmpty();
      addRows(insert, 100);
      assertThat(insert.executeBatch()).hasSize(100).containsOnly(2);
    }
    assertThat(numbers()).map(List::size).containsExactly(100, 100);
  }

  private static void addRows(PreparedStatement insert, int count) throws SQLException {
    for (int n = 0; n < count; n++) {
      insert.setString(1, n % 2 == 0 ? "even" : "odd");
      insert.setInt(2, n);
      insert.addBatch();
    }
  }

  /** The one number on each line of each file. */
  private List<List<Long>> numbers() {
    return Project.files(table, ".csv").stream()
        .map(file -> Project.read(file).lines().map(Long::valueOf).toList())
        .toList();
  }
}
