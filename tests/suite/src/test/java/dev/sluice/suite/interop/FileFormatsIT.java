package dev.sluice.suite.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Agreement;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** For every writable format, Spark reads Sluice's files and Sluice reads Spark's, alike. */
class FileFormatsIT {
  private static final int ROWS = 40;

  private static BothEngines engines;

  @BeforeAll
  static void makeRows() {
    engines = new BothEngines();
    List<Sample> samples = Sample.hashable();
    List<String> columns = new ArrayList<>();
    List<String> joins = new ArrayList<>();
    for (int index = 0; index < samples.size(); index++) {
      columns.add("s%d.k AS c%d".formatted(index, index));
      joins.add(
          "LEFT JOIN (%s) s%d USING (id)".formatted(samples.get(index).query(index, ROWS), index));
    }
    Path rows = Project.newScratchFolder("rows");
    engines.spark.run(
        """
        INSERT OVERWRITE DIRECTORY '%s' USING parquet
        SELECT /*+ COALESCE(1) */ id, %s,
          map('k', array(id, NULL), 'none', NULL) AS m,
          CASE WHEN id %% 2 = 0 THEN TIMESTAMP'1415-10-25 11:00:00.001' ELSE TIMESTAMP'1899-12-31 23:59:59' END AS old
        FROM range(%d) %s\
        """
            .formatted(rows, String.join(", ", columns), ROWS, String.join(" ", joins)));
    engines.run("CREATE TEMP VIEW everything USING parquet OPTIONS (path '%s')".formatted(rows));
  }

  @AfterAll
  static void close() {
    engines.close();
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          parquet | compression 'snappy'
          parquet | compression 'lz4', parquet.writer.version 'v2', parquet.page.row.count.limit 7
          parquet | compression 'lz4_raw', parquet.enable.dictionary false, `parquet.bloom.filter.enabled` true
          parquet | compression 'zstd', parquet.block.row.count.limit 16
          orc     | compression 'zstd'
          orc     | compression 'lzo', orc.dictionary.key.threshold '1.0'
          avro    | compression 'snappy'
          avro    | compression 'xz'
          """)
  void binaryFilesHaveTheSameTypesAndValues(String format, String options) {
    // Spark reads ORC and writes it through the calendar that lacks ten days of 1582.
    String query =
        "SELECT * FROM everything"
            + (format.equals("orc") ? " WHERE NOT c15 <=> DATE'1582-10-10'" : "");
    for (String files : writeWithBoth(format, options, query)) {
      engines.assertAgreeOn("DESCRIBE QUERY SELECT * FROM %s.`%s`".formatted(format, files));
      engines.assertAgreeOn("SELECT * FROM %s.`%s`".formatted(format, files));
      assertThat(engines.spark.rows("SELECT * FROM %s.`%s` ORDER BY id".formatted(format, files)))
          .isEqualTo(engines.spark.rows(query + " ORDER BY id"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "spark.sql.parquet.outputTimestampType = TIMESTAMP_MICROS",
        "spark.sql.parquet.outputTimestampType = TIMESTAMP_MILLIS",
        "spark.sql.parquet.writeLegacyFormat = true",
        "spark.sql.parquet.datetimeRebaseModeInWrite = LEGACY",
        "spark.sql.parquet.int96RebaseModeInWrite = LEGACY",
        "spark.sql.avro.datetimeRebaseModeInWrite = LEGACY"
      })
  void settingsChangeBothWritersAlike(String setting) {
    String format = setting.split("\\.", -1)[2];
    engines.run("SET " + setting);
    List<String> written =
        writeWithBoth(format, "compression 'snappy'", "SELECT * FROM everything");
    engines.run("RESET " + setting.substring(0, setting.indexOf(' ')));

    assertReadAlike(written, files -> "SELECT * FROM %s.`%s`".formatted(format, files));
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          csv    | header true, multiLine true, compression 'gzip' | * EXCEPT (c14, c20, c21, c22, m)
          json   | compression 'bzip2'                             | *
          xml    | rowTag 'row'                                    | * EXCEPT (c14, c18, c19, m)
          text   | compression 'deflate'                           | concat(id, ' ', c4) AS value
          """)
  void textFilesHaveTheSameValues(String format, String options, String columns) {
    // Row 0 has the least INT and BIGINT, which Spark cannot read from XML.
    String query =
        "SELECT " + columns + " FROM everything" + (format.equals("xml") ? " WHERE id > 0" : "");
    String schema =
        engines.spark.rows("DESCRIBE QUERY " + query).stream()
            .map(column -> column.get(0) + " " + column.get(1))
            .collect(Collectors.joining(", "));

    assertReadAlike(
        writeWithBoth(format, options, query),
        files -> {
          engines.run(
              "CREATE OR REPLACE TEMP VIEW files (%s) USING %s OPTIONS (%s, path '%s')"
                  .formatted(schema, format, options, files));
          return "SELECT * FROM files";
        });
  }

  @Test
  void libsvmFilesHaveTheSameValues() {
    Path given = Project.newScratchFolder("libsvm").resolve("points.libsvm");
    Project.write(given, "1 1:0.5 3:-2.0E-7\n-0.25 2:1.0E10\n0\n");

    assertReadAlike(
        writeWithBoth("libsvm", "compression 'none'", "SELECT * FROM libsvm.`%s`".formatted(given)),
        files -> "SELECT value FROM text.`%s`".formatted(files));
  }

  /** Sluice's folder, then Spark's. */
  private static List<String> writeWithBoth(String format, String options, String query) {
    List<String> folders = new ArrayList<>();
    for (SqlSession writer : List.of(engines.sluice, engines.spark)) {
      Path folder = Project.newScratchFolder(format).resolve("files");
      writer.run(
          "INSERT OVERWRITE DIRECTORY '%s' USING %s OPTIONS (%s) %s"
              .formatted(folder, format, options, query));
      folders.add(folder.toString());
    }
    return folders;
  }

  /** Each engine gets the same rows from each engine's files. */
  private static void assertReadAlike(List<String> folders, UnaryOperator<String> queryOf) {
    List<List<List<String>>> answers = new ArrayList<>();
    for (String folder : folders) {
      String query = queryOf.apply(folder);
      engines.assertAgreeOn(query);
      answers.add(Agreement.sorted(engines.spark.rows(query)));
    }
    assertThat(Agreement.difference(answers.get(1), answers.get(0))).isEmpty();
  }
}
