package dev.sluice.suite.expression;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Spark;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.harness.TestServer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A short run of generated expressions; {@code -Dexpressions=5000} makes it a long one. */
class ExpressionsIT {
  private static final int COUNT = Integer.getInteger("expressions", 400);
  private static final long SEED = Long.getLong("seed", 1);

  @AutoClose private final SqlSession sluice = TestServer.shared().connect();
  @AutoClose private final SqlSession spark = Spark.connect();

  @Test
  void giveSparksValuesAndTypes() {
    ExpressionTrial.Findings findings = new ExpressionTrial(sluice, spark).run(SEED, COUNT);

    assertThat(findings.differences()).isEmpty();
    assertThat(findings.withValues())
        .as("expressions that raise no error")
        .isGreaterThan(COUNT * 3 / 4);
  }
}
