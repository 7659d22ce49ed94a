package dev.sluice.suite.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Project;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sluice names partition folders as Spark does, and reads Spark's, whatever the column's type. */
class PartitionPathsIT {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int RANDOM_VALUES = Integer.getInteger("partitions", 10);

  @AutoClose private final BothEngines engines = new BothEngines();

  @ParameterizedTest
  @MethodSource("dev.sluice.suite.interop.Sample#atomic")
  void foldersAndValuesAreSparks(Sample sample) {
    Path ours = Project.newScratchFolder("ours");
    Path sparks = Project.newScratchFolder("sparks");
    engines.sluice.run(createTable("t", sample, ours));
    engines.spark.run(createTable("t", sample, sparks));
    engines.run("INSERT INTO t " + sample.query(SEED, RANDOM_VALUES));

    assertThat(folders(ours)).isEqualTo(folders(sparks));
    engines.assertAgreeOn("SELECT * FROM t");
    engines.assertAgreeOn("SHOW PARTITIONS t");

    engines.sluice.run("DROP TABLE t", createTable("t", sample, sparks), "MSCK REPAIR TABLE t");
    engines.assertAgreeOn("SELECT * FROM t");
    engines.assertAgreeOn("SELECT * FROM parquet.`" + sparks + "`");
  }

  private static String createTable(String name, Sample sample, Path folder) {
    return "CREATE TABLE %s (id INT, k %s) USING parquet PARTITIONED BY (k) LOCATION '%s'"
        .formatted(name, sample.type(), folder);
  }

  private static List<String> folders(Path table) {
    return Project.files(table, ".parquet").stream()
        .map(file -> table.relativize(file.getParent()).toString())
        .distinct()
        .toList();
  }
}
