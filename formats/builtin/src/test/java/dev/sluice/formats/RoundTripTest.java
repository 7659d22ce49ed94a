package dev.sluice.formats;

import static dev.sluice.formats.SourceHarness.comparable;
import static dev.sluice.formats.SourceHarness.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.option.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random schemas and values come back from every writable format as they went in. */
class RoundTripTest extends SourceFixture {
  private static final int SEEDS = Integer.getInteger("roundTrip.seeds", 8);

  @ParameterizedTest
  @MethodSource("dev.sluice.formats.Dialects#all")
  void givesBackWhatWasWritten(Dialects.Dialect dialect) throws IOException {
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomTable.Table table = dialect.table(seed, seed % 8 == 0 ? 4500 : seed * 17 % 200);
      Path file = harness.write(dialect.format(), table.schema(), table.rows(), dialect.options());

      Options recorded = dialect.format().tableOptions(dialect.options());
      List<List<Object>> rows = harness.read(dialect.format(), file, table.schema(), recorded);

      String trial = "seed " + seed + ", " + table.schema().sql();
      assertThat(rows).as(trial).hasSameSizeAs(table.rows());
      for (int row = 0; row < rows.size(); row++) {
        assertThat(comparable(rows.get(row)))
            .as(trial)
            .isEqualTo(comparable(table.rows().get(row)));
      }
    }
  }
}
