package dev.sluice.suite.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One folder, registered in both engines as a partitioned table with sorted buckets. */
class SharedTableIT {
  private static final int BUCKETS = 4;
  private static final List<String> PRUNED_FILTERS =
      List.of(
          "customer = 17",
          "customer IN (3, 40, 41, 1000)",
          "customer IS NULL",
          "region = 'north/east' AND customer = 5",
          "region IS NULL OR day > DATE'2024-01-01'");

  @AutoClose private final BothEngines engines = new BothEngines();
  private final Path folder = Project.newScratchFolder("sales");

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "csv"})
  void sparkReadsWhatSluiceWrote(String format) {
    register(engines.sluice, format);
    engines.sluice.run("INSERT INTO sales " + sales(0, 600));
    register(engines.spark, format);

    assertSparkReads(600);
    List<String> files =
        engines.spark.query("SELECT DISTINCT input_file_name() FROM sales").column(0);
    assertThat(files).as("one file for each partition and bucket").hasSize(3 * 2 * BUCKETS);
    assertThat(
            engines.spark.rows(
                """
                SELECT * FROM (
                  SELECT id, lag(id) OVER (PARTITION BY file ORDER BY position) AS previous
                  FROM (SELECT id, input_file_name() AS file, monotonically_increasing_id() AS position FROM sales))
                WHERE previous > id\
                """))
        .as("rows out of order in their file")
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc"})
  void sluiceReadsAndExtendsWhatSparkWrote(String format) {
    register(engines.spark, format);
    engines.spark.run("INSERT INTO sales " + sales(0, 600));
    register(engines.sluice, format);

    engines.assertAgreeOn("SELECT * FROM sales");
    PRUNED_FILTERS.forEach(filter -> engines.assertAgreeOn("SELECT * FROM sales WHERE " + filter));

    engines.sluice.run("INSERT INTO sales " + sales(600, 900));
    engines.spark.run("MSCK REPAIR TABLE sales");
    assertSparkReads(900);
  }

  private void assertSparkReads(int rows) {
    assertThat(engines.spark.rows("SELECT * FROM sales ORDER BY id"))
        .isEqualTo(engines.spark.rows(sales(0, rows) + " ORDER BY id"));
    assertThat(
            engines.spark.rows(
                "SELECT * FROM sales WHERE %s <=> pmod(hash(customer), %d)"
                    .formatted(BothEngines.BUCKET_OF_FILE, BUCKETS)))
        .as("rows in the bucket that Spark computes")
        .hasSize(rows);
    // Spark trusts the buckets here: it reads only some of them, and joins without a shuffle.
    engines.spark.run("SET spark.sql.autoBroadcastJoinThreshold = -1");
    engines.assertAgreeOn("SELECT * FROM sales WHERE customer IN (3, 17)");
    engines.assertAgreeOn(
        "SELECT count(*), sum(b.amount) FROM sales a JOIN sales b USING (customer)");
  }

  private void register(SqlSession session, String format) {
    session.run(
        """
        CREATE TABLE sales (id BIGINT, customer INT, amount DECIMAL(9,2), sold TIMESTAMP, region STRING, day DATE)
        USING %s PARTITIONED BY (region, day) CLUSTERED BY (customer) SORTED BY (id) INTO %d BUCKETS LOCATION '%s'\
        """
            .formatted(format, BUCKETS, folder),
        "MSCK REPAIR TABLE sales");
  }

  /**
   * Ids run backwards, so that only the writer's sort puts them in order; each 600 add two days.
   */
  private static String sales(int from, int to) {
    return """
    SELECT id, nullif(int(id %% 53), 52) AS customer, CAST(id * 1.25 AS DECIMAL(9,2)) AS amount,
      timestamp_seconds(id * 86399) AS sold, array('west', 'north/east', NULL)[int(id %% 3)] AS region,
      DATE'2024-01-01' + int(id %% 2 + id div 600) AS day
    FROM range(%d, %d, -1, 1)\
    """
        .formatted(to - 1, from - 1);
  }
}
