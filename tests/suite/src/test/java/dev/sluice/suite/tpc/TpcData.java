package dev.sluice.suite.tpc;

import dev.sluice.suite.harness.SqlSession;
import java.nio.file.Path;
import java.util.List;

/** Generated tables, each a folder of Parquet. */
public record TpcData(Path folder, List<String> tables) {
  public Path table(String name) {
    return folder.resolve(name);
  }

  /** Names each table in a session of Sluice or Spark. */
  public void createViews(SqlSession session) {
    for (String table : tables) {
      session.run(
          "CREATE OR REPLACE TEMPORARY VIEW %s USING parquet OPTIONS (path '%s')"
              .formatted(table, table(table)));
    }
  }
}
