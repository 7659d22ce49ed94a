package dev.sluice.suite.golden;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Spark;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.harness.TestServer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * Keeps the score on Spark's own tests from falling. Tighten the bounds as it rises, together with
 * the figures in docs/compatibility.md.
 */
class GoldenFilesIT {
  // A few queries have LIMIT without an order, and match or not by the timing of threads.
  private static final int LEAST_SAME = 9069;
  private static final int MOST_DIFFERENT = 35;
  private static final int MOST_ACCEPTED = 154;
  private static final int LEAST_FUNCTIONS = 458;

  @AutoClose private final TestServer server = new TestServer();

  @Test
  void queriesGiveSparksAnswers() {
    Score score =
        Score.of(GoldenFile.all().stream().filter(GoldenFile::isInScope).toList(), server::connect);
    score.writeReports(Score.REPORTS);
    System.out.println(score.summary());

    assertThat(score.same()).as("same; see " + Score.REPORTS).isGreaterThanOrEqualTo(LEAST_SAME);
    assertThat(score.count(Verdict.DIFFERENT))
        .as("different; see " + Score.REPORTS)
        .isLessThanOrEqualTo(MOST_DIFFERENT);
    assertThat(score.count(Verdict.ACCEPTED))
        .as("accepted; see " + Score.REPORTS)
        .isLessThanOrEqualTo(MOST_ACCEPTED);
  }

  @Test
  void functionsGiveSparksAnswers() {
    try (SqlSession sluice = server.connect();
        SqlSession spark = Spark.connect()) {
      FunctionExamples.Tally tally = FunctionExamples.run(sluice, spark);
      System.out.println(tally.summary());

      assertThat(tally.different()).isEmpty();
      assertThat(tally.working().size()).isGreaterThanOrEqualTo(LEAST_FUNCTIONS);
    }
  }
}
