package dev.sluice.engine.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.internal.Names;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.EngineConfig;
import dev.sluice.engine.EngineFixture;
import dev.sluice.engine.Parameter;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whatever characters a user's text holds, it comes back unchanged from every place it can stand.
 */
class TextStaysTextTest extends EngineFixture {
  private static final List<String> PIECES =
      List.of(
          "'",
          "''",
          "\"",
          "`",
          "\\",
          "\\'",
          ";",
          "--",
          "/*",
          "*/",
          "$$",
          "$1",
          "?",
          ":a",
          "${x}",
          "{0}",
          "{}",
          "%",
          "%s",
          "%41",
          "*",
          "[",
          "]",
          "(",
          ")",
          ",",
          "=",
          ".",
          " ",
          "\n",
          "\t",
          "\u00a0",
          "é",
          "😀",
          "f0",
          "c1",
          "p0",
          "file_index",
          "stream_0_rows",
          "NULL",
          "') UNION ALL SELECT 1 --",
          "'; DROP TABLE t; --");

  @Override
  protected EngineConfig configure(EngineConfig config) {
    List<String> allowed = List.of(data.toString(), "jdbc:derby:" + data);
    return config.withReach(new Reach.Roots(allowed, List.of()));
  }

  private static String text(Random random) {
    return random
        .ints(1 + random.nextInt(5), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining("", "a", "z"));
  }

  private static String literal(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }

  @Test
  void asLiteralParameterAndName() {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      String text = text(random) + "\0" + text(random);
      String name = Names.quote(text(random));
      String query =
          "SELECT %s.%s, s.%s, ?, concat(%s, id), replace(%s, %s, 'x') FROM (SELECT id, %s AS %s,"
              + " named_struct(%s, 7) AS s FROM range(1)) AS %s";
      String field = text(random);
      String statement =
          query.formatted(
              name,
              name,
              Names.quote(field),
              name,
              name,
              literal(text),
              literal(text),
              name,
              literal(field),
              name);

      assertThat(sql.run(statement, new Parameter(Primitive.STRING, text)))
          .as(statement)
          .containsExactly(text + "|7|" + text + "|" + text + "0|x");
      assertThat(
              sql.failure("SELECT raise_error(concat(" + literal(field) + ", id)) FROM range(1)"))
          .startsWith("[USER_RAISED_EXCEPTION]")
          .contains(field + "0");
    }
  }

  /** The text column is a VARCHAR, since Derby is sent no comparison of its default type. */
  @Test
  void asColumnValueAndFilterOfAnotherDatabase() {
    Random random = new Random(2);
    String url = literal("jdbc:derby:" + data + "/other;create=true");
    for (int round = 0; round < 12; round++) {
      String column = Names.quote(text(random));
      String key = "key" + text(random);
      String value = text(random);
      String create =
          "CREATE TABLE remote%d USING jdbc OPTIONS (url %s, dbtable 't%1$d', createTableColumnTypes %s) AS VALUES (1, %s), (2, 'other') AS v(%s, %s)"
              .formatted(
                  round,
                  url,
                  literal(column + " VARCHAR(200)"),
                  literal(value),
                  Names.quote(key),
                  column);
      sql.run(create);
      sql.run(
          "CREATE OR REPLACE TEMP VIEW ranged USING jdbc OPTIONS (url %s, dbtable 't%d', partitionColumn %s, lowerBound 0, upperBound 4, numPartitions 2)"
              .formatted(url, round, literal(key)));
      for (String source : List.of("remote" + round, "ranged")) {
        assertThat(sql.run("SELECT * FROM " + source + " WHERE " + column + " = " + literal(value)))
            .as(create)
            .containsExactly("1|" + value);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "json"})
  void asPathColumnPartitionValueAndOption(String format) {
    Random random = new Random(format.hashCode());
    for (int round = 0; round < 12; round++) {
      String table = format + round;
      String folder = literal(data + "/" + table + text(random).replaceAll("[/*?\\[{\\\\]", "_"));
      String column = Names.quote(text(random));
      String field = text(random);
      String value = text(random);
      String note = text(random);
      String create =
          "CREATE TABLE %s USING %s OPTIONS (note %s) PARTITIONED BY (p) LOCATION %s COMMENT %s AS SELECT named_struct(%s, %s) AS %s, p FROM VALUES %s, 'other' AS t(p)"
              .formatted(
                  table,
                  format,
                  literal(note),
                  folder,
                  literal(note),
                  literal(field),
                  literal(value),
                  column,
                  literal(value));
      sql.run(create);
      sql.run(
          "CREATE OR REPLACE TEMP VIEW files USING " + format + " OPTIONS (path " + folder + ")");

      for (String source : List.of(table, "files")) {
        String query = "SELECT " + column + "." + Names.quote(field) + ", p FROM " + source;
        assertThat(sql.run(query + " WHERE p = " + literal(value)))
            .as(create)
            .containsExactly(value + "|" + value);
        assertThat(sql.run(query + " ORDER BY p"))
            .as(create)
            .containsExactly(value + "|" + value, value + "|other");
      }
      assertThat(sql.session().catalog().tables("default"::equals, table::equals).get(0).comment())
          .contains(note);
    }
  }
}
