package dev.sluice.engine.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.engine.EngineFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duckdb.DuckDBDriver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileScanTest extends EngineFixture {
  private static final String THROUGH_JAVA = " WITH (ignoreMissingFiles = 'true')";

  @Test
  void changesFromOutsideShowWithoutRefresh() throws IOException {
    write("live/p=1/a.csv", "1\n");
    age(data.resolve("live"));
    sql.run(
        "CREATE TEMP VIEW live (n INT) USING csv OPTIONS (path '" + data.resolve("live") + "')");
    assertThat(sql.run("SELECT sum(n * p) FROM live")).containsExactly("1");

    write("live/p=1/a.csv", "1\n20\n");
    assertThat(sql.run("SELECT sum(n * p) FROM live")).containsExactly("21");
    write("live/p=1/b.csv", "300\n");
    write("live/p=2/a.csv", "2000\n");
    assertThat(sql.run("SELECT sum(n * p) FROM live")).containsExactly("4321");
    Files.delete(data.resolve("live/p=1/a.csv"));
    assertThat(sql.run("SELECT sum(n * p) FROM live")).containsExactly("4300");
  }

  @Test
  void unchangedParquetIsNeitherListedNorOpenedByJavaAgain() throws IOException {
    save("parquet", "still", "SELECT 1 AS n");
    age(data.resolve("still"));
    sql.run("SELECT n FROM " + at("parquet", "still"));
    storage.reset();

    assertThat(sql.run("SELECT n FROM " + at("parquet", "still"))).containsExactly("1");
    assertThat(storage.listed()).isEmpty();
    assertThat(storage.opened()).isEmpty();
  }

  @Test
  void bothParquetReadersGiveTheSameValues() throws IOException {
    String values =
        """
        SELECT id AS file_index, if(id = 1, double('NaN'), id) AS d, timestamp_micros(id * 86400000000) AS ts, TIMESTAMP_NTZ '2020-01-01 01:02:03' AS wall,
          if(id = 2, NULL, named_struct('a b', id, 'In', array(named_struct('t', timestamp_micros(id)), NULL))) AS s,
          map(CAST(id AS STRING), named_struct('x', 1.5)) AS m, X'00FF' AS bytes FROM range(3)\
        """;
    save("parquet", "both/p=a", values);
    save("parquet", "both/p=b", "SELECT 9L AS extra, s, ts, D, file_index FROM (" + values + ")");
    age(data.resolve("both"));
    sql.run("CREATE TEMP VIEW both USING parquet OPTIONS (path '" + data.resolve("both") + "')");
    for (String condition :
        List.of(
            "true",
            "d > 100",
            "ts >= TIMESTAMP '1970-01-02 00:00:00'",
            "wall IS NULL",
            "s.`a b` = 1",
            "input_file_name() LIKE '%p=b%'")) {
      List<String> expected = sql.run("SELECT * FROM both" + THROUGH_JAVA + " WHERE " + condition);
      sql.run("SELECT * FROM both");
      storage.reset();

      assertThat(sql.run("SELECT * FROM both WHERE " + condition))
          .as(condition)
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(expected);
      assertThat(storage.opened()).isEmpty();
    }
  }

  @Test
  void eachOfManyFilesGetsItsOwnPartitionValue() {
    sql.run(
        "CREATE TABLE many PARTITIONED BY (p) AS SELECT id AS n, concat('v''', id % 30) AS p FROM"
            + " range(90)");

    assertThat(
            sql.run(
                "SELECT count(*), count(DISTINCT input_file_name()) FROM many WHERE p ="
                    + " concat('v''', n % 30)"))
        .containsExactly("90|30");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1 AS b, 1 AS a", "7 AS extra, 1 AS a, -1 AS b"})
  void columnsKeepTheirValuesWhenSomeOfManyFilesPlaceThemElsewhere(String moved)
      throws IOException {
    Path usual = onlyFile("1 AS a, -1 AS b");
    Path other = onlyFile(moved);
    Path table = Files.createTempDirectory(data, "moved");
    for (int partition = 10; partition < 50; partition++) {
      Path folder = Files.createDirectory(table.resolve("p=" + partition));
      Files.copy(partition < 30 ? usual : other, folder.resolve("rows.parquet"));
    }

    assertThat(sql.run("SELECT sum(a), sum(b), sum(p) FROM parquet.`" + table + "`"))
        .containsExactly("40|-40|1180");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "1::UTINYINT; -5::SMALLINT; v < 0; -5",
        "1::UINTEGER; -5::BIGINT; v = -5; -5",
        "1::UINTEGER; 5000000000; v > 4; 5000000000",
        "1::UBIGINT; -5::DECIMAL(20, 0); v < 0; -5",
        "[1::USMALLINT]; [-5]; v[0] < 0; [-5]",
        "TIMESTAMP_MS '2020-01-01'; TIMESTAMP '2020-01-01 00:00:00.000001';"
            + " v > TIMESTAMP_NTZ '2020-01-01'; 2020-01-01 00:00:00.000001"
      })
  void filesMayStoreOneTypeInDifferentWays(
      String first, String second, String condition, String expected) throws Exception {
    Path table = Files.createTempDirectory(data, "ways");
    try (Connection writer = new DuckDBDriver().connect("jdbc:duckdb:", new Properties());
        Statement statement = writer.createStatement()) {
      statement.execute("COPY (SELECT %s AS v) TO '%s/a.parquet'".formatted(first, table));
      statement.execute("COPY (SELECT %s AS v) TO '%s/b.parquet'".formatted(second, table));
    }

    assertThat(sql.run("SELECT string(v) FROM parquet.`" + table + "` WHERE " + condition))
        .containsExactly(expected);
  }

  private Path onlyFile(String columns) throws IOException {
    Path folder = Files.createTempDirectory(data, "one");
    save("parquet", folder.getFileName().toString(), "SELECT " + columns);
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".parquet")).findAny().orElseThrow();
    }
  }

  @Test
  void splitsOfALargeFileComeInOrder() throws IOException {
    String padding = "x".repeat(1000);
    write(
        "large.csv",
        IntStream.range(0, 30_000)
            .mapToObj(n -> n + "," + padding + "\n")
            .collect(Collectors.joining()));
    sql.run(
        "CREATE TEMP VIEW large (n INT, padding STRING) USING csv OPTIONS (path '"
            + data.resolve("large.csv")
            + "')");

    assertThat(sql.run("SELECT n FROM large"))
        .isEqualTo(IntStream.range(0, 30_000).mapToObj(Integer::toString).toList());
    assertThat(
            sql.run(
                "SELECT count(*), sum(n), count(DISTINCT _metadata.file_block_start) FROM large"))
        .containsExactly("30000|449985000|4");
    assertThat(engine.memoryInUse()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT count(*) FROM two a JOIN two b ON a.n <= b.n",
        "WITH t AS (SELECT * FROM two) SELECT count(*) FROM t a JOIN t b ON a.n <= b.n",
        "WITH RECURSIVE r(k) AS (SELECT 0L UNION ALL SELECT n FROM r JOIN two ON n = k + 1) SELECT"
            + " sum(k) FROM r",
        "SELECT sum(n) FROM (SELECT n, count(*) OVER (PARTITION BY n) AS c FROM two) WHERE c = 1",
        "SELECT sum(n) FROM (SELECT n, row_number() OVER (PARTITION BY n ORDER BY n) AS r FROM two)"
            + " WHERE r = 1",
        "SELECT sum((SELECT count(*) FROM two b WHERE b.n <= a.n)) FROM two a",
        "SELECT sum(n) FROM two a WHERE EXISTS (SELECT 1 FROM range(9) WHERE id > a.n) AND n NOT IN"
            + " (SELECT n + 5 FROM two)",
        "SELECT CAST((SELECT sum(n) FROM two) / 1 AS INT)",
        "SELECT sum(n) FROM (SELECT n FROM two GROUP BY ROLLUP (n))",
        "SELECT count(DISTINCT n) + count(DISTINCT n > 0) FROM two",
        "SELECT sum(n) FROM two WHERE (SELECT max(n) FROM two) BETWEEN n AND 9"
      })
  void streamServesEveryShapeThatReadsItTwice(String query) throws IOException {
    write("two.json", "{\"n\":1}\n{\"n\":2}\n");
    sql.run("CREATE TEMP VIEW two USING json OPTIONS (path '" + data.resolve("two.json") + "')");

    assertThat(sql.run(query)).containsExactly("3");
  }

  @Test
  void readersFailureReachesTheUserAsItIs() throws IOException {
    write("failing/a.csv", "1\n");
    sql.run(
        "CREATE TEMP VIEW failing (n INT) USING csv OPTIONS (path '"
            + data.resolve("failing")
            + "')");
    SluiceException failure = Condition.MALFORMED_CSV_RECORD.error("Injected.");
    storage.beforeOpen(
        file -> {
          throw failure;
        });

    assertThatThrownBy(() -> sql.run("SELECT max(n) FROM failing")).isSameAs(failure);
    assertThat(engine.memoryInUse()).isZero();
  }

  @Test
  void fileThatVanishesIsNamedOrSkipped() throws IOException {
    write("vanishing/a.csv", "1\n");
    Path gone = write("vanishing/b.csv", "2\n");
    sql.run(
        "CREATE TEMP VIEW vanishing (n INT) USING csv OPTIONS (path '" + gone.getParent() + "')");
    storage.beforeOpen(
        file -> {
          if (file.name().equals("b.csv")) {
            throw new NoSuchFileException(file.toString());
          }
        });

    assertThat(sql.failure("SELECT * FROM vanishing"))
        .startsWith("[FAILED_READ_FILE] The file " + gone + " was deleted");
    assertThat(sql.run("SELECT * FROM vanishing" + THROUGH_JAVA)).containsExactly("1");
    assertThat(sql.warnings()).singleElement().asString().contains(gone.toString(), "skipped");
  }

  @Test
  void damagedPageIsBlamedOnItsFile() throws IOException {
    save("parquet", "damaged", "SELECT CAST(id AS STRING) AS s FROM range(5000)");
    Path file;
    try (Stream<Path> files = Files.list(data.resolve("damaged"))) {
      file = files.filter(path -> path.toString().endsWith(".parquet")).findFirst().orElseThrow();
    }
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, 4, 200, (byte) 0xFF);
    Files.copy(file, file.resolveSibling("a_sound.parquet"));
    Files.copy(file, file.resolveSibling("z_sound.parquet"));
    Files.write(file, bytes);

    assertThat(sql.failure("SELECT max(length(s)) FROM " + at("parquet", "damaged")))
        .startsWith("[FAILED_READ_FILE] The file " + file);
    assertThat(
            sql.run(
                "SELECT max(length(s)) FROM "
                    + at("parquet", "damaged")
                    + " WITH (ignoreCorruptFiles = 'true')"))
        .containsExactly("4");
    assertThat(sql.warnings()).singleElement().asString().contains(file.toString());
  }

  @Test
  void filesThatSparkWouldLeaveOutInSilenceAreReported() throws IOException {
    write("mixed/p=1/a.csv", "1\n");
    Path stray = write("mixed/stray.csv", "2\n");

    assertThat(sql.run("SELECT * FROM " + at("csv", "mixed"))).containsExactly("1|1");
    assertThat(sql.warnings())
        .singleElement()
        .asString()
        .contains(stray.toString(), "recursiveFileLookup");
  }

  @Test
  void tableOverPartitionFoldersSaysThatItNeedsARepair() throws IOException {
    Path folder = write("unrepaired/p=1/a.csv", "2\n").getParent().getParent();

    sql.run("CREATE TABLE unrepaired USING csv LOCATION '" + folder + "'");

    assertThat(sql.warnings()).singleElement().asString().contains("MSCK REPAIR TABLE");
    assertThat(sql.run("TABLE unrepaired")).isEmpty();
    sql.run("MSCK REPAIR TABLE unrepaired");
    assertThat(sql.run("TABLE unrepaired")).containsExactly("2|1");
  }

  @Test
  void unknownOptionWarnsAndBadValueIsRefused() throws IOException {
    write("plain.csv", "1\n");

    sql.run("SELECT * FROM " + at("csv", "plain.csv") + " WITH (haeder = 'true')");
    assertThat(sql.warnings())
        .containsExactly("The source csv has no option `haeder`. Did you mean `header`?");
    assertThat(
            sql.failure(
                "SELECT * FROM " + at("csv", "plain.csv") + " WITH (modifiedAfter = 'lately')"))
        .startsWith("[INVALID_OPTION_VALUE] The option `modifiedAfter`");
  }

  @Test
  void fileWhoseNameLooksLikeAGlobIsRead() throws IOException {
    write("odd/report [1].csv", "1\n");
    write("odd/report 1.csv", "2\n");

    assertThat(sql.run("SELECT * FROM " + at("csv", "odd/report [1].csv"))).containsExactly("1");
    assertThat(sql.run("SELECT * FROM " + at("csv", "odd/report [12].csv"))).containsExactly("2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "json", "csv"})
  void filesOlderThanAColumnReadItsDefault(String format) {
    String table = "grown_" + format;
    sql.run("CREATE TABLE " + table + " USING " + format + " AS SELECT 1 AS n");
    sql.run("ALTER TABLE " + table + " ADD COLUMN added INT DEFAULT 6 * 7");
    sql.run("INSERT INTO " + table + " VALUES (2, NULL)");

    assertThat(sql.run("SELECT * FROM " + table + " ORDER BY n")).containsExactly("1|42", "2|NULL");
    assertThat(sql.run("SELECT n FROM " + table + THROUGH_JAVA + " WHERE added = 42"))
        .containsExactly("1");
  }
}
