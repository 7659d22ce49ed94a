package dev.sluice.suite.golden;

import dev.sluice.suite.harness.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The tables that Spark's suite makes before it runs a golden file. */
final class Fixtures {
  private static final String WISCONSIN_COLUMNS =
      "unique1 INT, unique2 INT, two INT, four INT, ten INT, twenty INT, hundred INT, thousand INT,"
          + " twothousand INT, fivethous INT, tenthous INT, odd INT, even INT, stringu1 STRING,"
          + " stringu2 STRING, string4 STRING";

  private static final Map<String, String> QUERIES =
      Map.of(
          "testdata",
              "SELECT CAST(id AS INT) AS key, CAST(id AS STRING) AS value FROM range(1, 101, 1, 1)",
          "arraydata",
              """
              SELECT * FROM VALUES (array(1, 2, 3), array(array(1, 2, 3))), (array(2, 3, 4), array(array(2, 3, 4)))
                AS t(arraycol, nestedarraycol)\
              """,
          "mapdata",
              """
              SELECT * FROM VALUES (map(1, 'a1', 2, 'b1', 3, 'c1', 4, 'd1', 5, 'e1')),
                (map(1, 'a2', 2, 'b2', 3, 'c2', 4, 'd2')), (map(1, 'a3', 2, 'b3', 3, 'c3')),
                (map(1, 'a4', 2, 'b4')), (map(1, 'a5')) AS t(mapcol)\
              """);

  private record TabbedFile(String name, String columns) {}

  private static final Map<String, TabbedFile> FILES =
      Map.of(
          "aggtest", new TabbedFile("agg.data", "a INT, b FLOAT"),
          "onek", new TabbedFile("onek.data", WISCONSIN_COLUMNS),
          "tenk1", new TabbedFile("tenk.data", WISCONSIN_COLUMNS));

  private Fixtures() {}

  /** The statements that make those of the tables that the queries name. */
  static List<String> statementsFor(List<GoldenQuery> queries) {
    Set<String> words = new HashSet<>();
    queries.forEach(
        query -> words.addAll(List.of(query.sql().toLowerCase(Locale.ROOT).split("\\W+", -1))));
    List<String> statements = new ArrayList<>();
    QUERIES.forEach(
        (table, query) -> {
          if (words.contains(table)) {
            statements.add("CREATE TABLE %s USING parquet AS %s".formatted(table, query));
          }
        });
    FILES.forEach(
        (table, file) -> {
          if (words.contains(table)) {
            Path path = Project.SPARK_TESTS.resolve("test-data/postgresql").resolve(file.name());
            statements.add(
                "CREATE TABLE %s (%s) USING csv OPTIONS (path '%s', sep '\\t')"
                    .formatted(table, file.columns(), path));
          }
        });
    return statements;
  }
}
