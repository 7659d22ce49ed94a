package dev.sluice.suite.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each row that Sluice writes is in the bucket that Spark computes, whatever the key's type. */
class BucketIdsIT {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int RANDOM_VALUES = 100;
  private static final int BUCKETS = 7;

  @AutoClose private final BothEngines engines = new BothEngines();

  @ParameterizedTest
  @MethodSource("dev.sluice.suite.interop.Sample#hashable")
  void oneColumn(Sample sample) {
    assertBuckets(sample.type(), sample.query(SEED, RANDOM_VALUES), "k");
  }

  @ParameterizedTest
  @ValueSource(strings = {"id, k", "k, id"})
  void twoColumns(String columns) {
    Sample text =
        Sample.atomic().stream()
            .filter(sample -> sample.type().equals("STRING"))
            .findFirst()
            .orElseThrow();
    assertBuckets(text.type(), text.query(SEED, RANDOM_VALUES), columns);
  }

  @ParameterizedTest
  @ValueSource(strings = {"FLOAT", "DOUBLE"})
  void negativeZero(String type) {
    assertBuckets(type, "SELECT 1 AS id, CAST('-0.0' AS %s) AS k".formatted(type), "k");
  }

  private void assertBuckets(String type, String rows, String key) {
    Path folder = Project.newScratchFolder("buckets");
    engines.sluice.run(
        "CREATE TABLE t (id INT, k %s) USING parquet CLUSTERED BY (%s) INTO %d BUCKETS LOCATION '%s'"
            .formatted(type, key, BUCKETS, folder),
        "INSERT INTO t " + rows);

    String padded =
        type.startsWith("CHAR") ? "SELECT id, rpad(k, 12) AS k FROM (" + rows + ")" : rows;
    assertThat(
            engines.spark.rows(
                "SELECT id, k, %s FROM parquet.`%s`".formatted(BothEngines.BUCKET_OF_FILE, folder)))
        .containsExactlyInAnyOrderElementsOf(
            engines.spark.rows(
                "SELECT id, k, pmod(hash(%s), %d) FROM (%s)".formatted(key, BUCKETS, padded)));
  }
}
