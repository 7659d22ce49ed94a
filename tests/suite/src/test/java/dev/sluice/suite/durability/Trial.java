package dev.sluice.suite.durability;

import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.SqlSession;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** One run of one statement, in a database and on a {@link Volume} of its own. */
final class Trial {
  private static final AtomicInteger COUNT = new AtomicInteger();
  private static final String TABLE =
      "CREATE TABLE t USING csv PARTITIONED BY (p) AS SELECT * FROM VALUES (1, 'a'), (2, 'b') AS"
          + " v(n, p)";
  private static final String PATH =
      "INSERT INTO json.`$D/out` WITH (partitionBy = 'p') SELECT * FROM VALUES (1, 'a'), (2, 'b')"
          + " AS v(n, p)";
  private static final String NEW_ROWS = " SELECT * FROM VALUES (3, 'b'), (4, 'c') AS v(n, p)";

  /** Every kind of change to files, after the statements that set its scene. */
  enum Change {
    APPEND(TABLE, "INSERT INTO t" + NEW_ROWS),
    STATIC_OVERWRITE(TABLE, "INSERT OVERWRITE t" + NEW_ROWS),
    PARTITION_OVERWRITE(TABLE, "INSERT OVERWRITE t PARTITION (p = 'b') SELECT n + 10 FROM t"),
    DYNAMIC_OVERWRITE(
        TABLE, "INSERT OVERWRITE t WITH (partitionOverwriteMode = 'dynamic')" + NEW_ROWS),
    PLACED_PARTITION(
        TABLE,
        "ALTER TABLE t ADD PARTITION (p = 'c') LOCATION '$D/far'",
        "INSERT OVERWRITE t" + NEW_ROWS),
    CREATE_AS_SELECT(TABLE),
    REPLACE(TABLE, "CREATE OR REPLACE TABLE t USING json AS SELECT 'x' AS s"),
    NEW_PATH("INSERT INTO json.`$D/out/deep/er` SELECT 1 AS n"),
    PATH_OVERWRITE(PATH, "INSERT OVERWRITE json.`$D/out` WITH (partitionBy = 'p')" + NEW_ROWS),
    TRUNCATE(TABLE, "TRUNCATE TABLE t"),
    RENAME(TABLE, "ALTER TABLE t RENAME TO u"),
    RENAME_PARTITION(
        "CREATE TABLE t USING csv PARTITIONED BY (p, q) AS SELECT 1 AS n, 'a' AS p, 1 AS q",
        "ALTER TABLE t PARTITION (p = 'a', q = 1) RENAME TO PARTITION (p = 'b', q = 2)"),
    DROP_PARTITION(TABLE, "ALTER TABLE t DROP PARTITION (p = 'a')"),
    DROP(TABLE, "DROP TABLE t");

    private final List<String> statements;

    Change(String... statements) {
      this.statements = List.of(statements);
    }
  }

  /** All that can be seen: through the catalog, and as files. */
  record State(List<String> catalog, List<String> files) {}

  final Volume volume;
  final Change change;
  private final String database = "trial" + COUNT.incrementAndGet();

  /** Sets the scene. */
  Trial(CrashSweep.Volumes volumes, SqlSession session, Change change) throws IOException {
    this.change = change;
    this.volume = volumes.mount(database);
    session.run(
        "CREATE DATABASE " + database + " LOCATION '" + volume.root() + "/db'", "USE " + database);
    change
        .statements
        .subList(0, change.statements.size() - 1)
        .forEach(sql -> session.run(placed(sql)));
  }

  /** Runs the statement. */
  Answer run(SqlSession session) {
    session.run("USE " + database);
    return session.ask(placed(change.statements.get(change.statements.size() - 1)));
  }

  State state(SqlSession session) throws IOException {
    return new State(catalog(session), volume.content());
  }

  List<String> catalog(SqlSession session) {
    List<String> catalog = new ArrayList<>();
    for (String table : session.query("SHOW TABLES IN " + database).column(1)) {
      catalog.add(
          table + " " + session.ask("SELECT * FROM " + database + "." + table + " ORDER BY ALL"));
      catalog.add(
          session.ask("SHOW PARTITIONS " + database + "." + table) instanceof Answer.Rows partitions
              ? partitions.toString()
              : "");
    }
    return catalog;
  }

  private String placed(String sql) {
    return sql.replace("$D", volume.root().toString());
  }
}
