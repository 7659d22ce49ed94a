package dev.sluice.suite.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Every row of the benchmark still runs and finds the same answers. Nothing here judges a time. */
class BenchmarkIT {
  @Test
  void runsAtATinyScale() {
    int status =
        new CommandLine(new Benchmark())
            .execute("--scale=0.01", "--runs=1", "--against=DUCKDB,AVATICA");

    assertThat(status).isZero();
  }

  @Test
  void growthRunsAtATinyScale() {
    assertThat(new CommandLine(new Growth()).execute("--from=0.01", "--to=0.01", "--runs=1"))
        .isZero();
  }
}
