package dev.sluice.suite.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Agreement;
import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.Spark;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.harness.TestServer;

/** A session of Sluice and one of Spark, each in a fresh database, in a zone with summer time. */
final class BothEngines implements AutoCloseable {
  /** The bucket in the name of a row's file, in Spark's SQL. */
  static final String BUCKET_OF_FILE =
      "int(regexp_extract(input_file_name(), '_([0-9]+)[.]c[0-9]+[^/]*$'))";

  final SqlSession sluice = TestServer.shared().connect();
  final SqlSession spark = Spark.connect();

  BothEngines() {
    sluice.useFreshDatabase("interop");
    spark.useFreshDatabase("interop");
    run("SET TIME ZONE 'America/New_York'");
  }

  void run(String... statements) {
    sluice.run(statements);
    spark.run(statements);
  }

  /** Asserts that both give the same answer, and that it has rows. */
  void assertAgreeOn(String sql) {
    Answer.Rows expected = spark.query(sql);
    assertThat(expected.rows()).as(sql).isNotEmpty();
    assertThat(Agreement.difference(sql, expected, sluice.query(sql))).as(sql).isEmpty();
  }

  @Override
  public void close() {
    sluice.close();
    spark.close();
  }
}
