package dev.sluice.suite.tpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.sluice.suite.harness.Agreement;
import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.Spark;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.harness.TestServer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Runs the queries of a TPC suite, unchanged, on Sluice and on Spark over the same files. */
final class TpcComparison implements AutoCloseable {
  private static final Pattern LIMIT_OR_END = Pattern.compile("(?is)(\\s+limit\\s+\\d+)?\\s*\\z");

  private final SqlSession sluice = TestServer.shared().connect();
  private final SqlSession spark = Spark.connect();
  private final TpcSuite suite;
  private int queriesWithRows;

  TpcComparison(TpcSuite suite, double scale) {
    this.suite = suite;
    TpcData data = suite.data(Project.TPC_CACHE, scale);
    data.createViews(sluice);
    data.createViews(spark);
  }

  /** A test for each query, and a last one that enough of them had rows to compare. */
  Stream<DynamicTest> tests(int leastWithRows) {
    return Stream.concat(
        suite.queries().stream()
            .map(query -> dynamicTest(query.name(), () -> compare(query.sql()))),
        Stream.of(
            dynamicTest(
                "most return rows",
                () -> {
                  System.out.printf("%s: %d queries return rows%n", suite, queriesWithRows);
                  assertThat(queriesWithRows).isGreaterThanOrEqualTo(leastWithRows);
                })));
  }

  @Override
  public void close() {
    sluice.close();
    spark.close();
  }

  private void compare(String sql) {
    Answer expected = spark.ask(sql);
    if (expected instanceof Answer.Rows rows) {
      compareRows(sql, rows);
      return;
    }
    // Sparse data makes a few queries divide by zero. With ANSI off they have rows to compare.
    assertThat(List.of(expected, sluice.ask(sql)))
        .extracting("condition")
        .containsOnly("DIVIDE_BY_ZERO");
    setOnBoth("SET spark.sql.ansi.enabled = false");
    try {
      compareRows(sql, spark.query(sql));
    } finally {
      setOnBoth("SET spark.sql.ansi.enabled = true");
    }
  }

  private void compareRows(String sql, Answer.Rows expected) {
    queriesWithRows += expected.rows().isEmpty() ? 0 : 1;
    Answer.Rows actual = sluice.query(sql);
    assertThat(actual.columns()).isEqualTo(expected.columns());
    assertThat(actual.rows().size()).as("the number of rows").isEqualTo(expected.rows().size());
    Optional<String> difference = Agreement.difference(sql, expected, actual);
    if (difference.isPresent() && Agreement.isOrdered(sql)) {
      String total = withTotalOrder(sql, expected.columns().size());
      difference = Agreement.difference(total, spark.query(total), sluice.query(total));
    }
    assertThat(difference).isEmpty();
  }

  /** Rows that tie may come in any order, so a mismatch is settled by sorting on every column. */
  private static String withTotalOrder(String sql, int columns) {
    String ordinals =
        IntStream.rangeClosed(1, columns)
            .mapToObj(ordinal -> ", " + ordinal)
            .collect(Collectors.joining());
    return LIMIT_OR_END.matcher(sql).replaceFirst(ordinals + "$0");
  }

  private void setOnBoth(String sql) {
    sluice.run(sql);
    spark.run(sql);
  }
}
