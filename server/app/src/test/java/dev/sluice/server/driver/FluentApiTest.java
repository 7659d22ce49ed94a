package dev.sluice.server.driver;

import static dev.sluice.server.testing.Sql.assertFails;
import static dev.sluice.server.testing.Sql.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.jdbc.DataFrame;
import dev.sluice.jdbc.SaveMode;
import dev.sluice.jdbc.SluiceSession;
import dev.sluice.server.testing.Servers;
import dev.sluice.server.testing.WithConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FluentApiTest extends WithConnection {
  private SluiceSession sluice;
  private Path folder;
  private DataFrame people;

  @BeforeEach
  void open() throws Exception {
    sluice = SluiceSession.of(connection);
    folder = Files.createTempDirectory(Servers.FILES, "fluent");
    people =
        sluice.sql(
            "SELECT * FROM VALUES ('Ann', 'Ayr'), ('Bo', 'Elgin') AS t(name, town); -- two of"
                + " them");
  }

  @Test
  void readsWithOptionsAndASchemaAndLeavesNoViewBehind() throws Exception {
    Path file = Files.writeString(folder.resolve("in.csv"), "n;word\n1;one\n2;two\n");
    DataFrame frame =
        sluice
            .read()
            .option("sep", ";")
            .option("header", true)
            .schema("n INT, word STRING")
            .csv(file.toString());
    assertThat(frame.count()).isEqualTo(2);
    assertThat(rows(frame.executeQuery())).containsExactly("1 one", "2 two");
    assertThat(rows(connection, "SHOW VIEWS")).isEmpty();
    frame.createOrReplaceTempView("words");
    assertThat(rows(sluice.sql("SELECT sum(n) FROM words").executeQuery())).containsExactly("3");
    assertFails("PATH_NOT_FOUND", () -> sluice.read().load(folder + "/missing"));
  }

  @Test
  void savesToAPathInEachMode() throws SQLException {
    String path = folder + "/out";
    assertThat(people.write().partitionBy("town").save(path)).isEqualTo(2);
    assertThat(folder.resolve("out/town=Ayr")).isDirectory();
    assertFails("PATH_ALREADY_EXISTS", () -> people.write().save(path));
    assertThat(people.write().mode("ignore").save(path)).isZero();
    people.write().mode("append").partitionBy("town").option("path", path).save();
    assertThat(sluice.read().parquet(path).count()).isEqualTo(4);
    people.write().mode(SaveMode.OVERWRITE).clusterBy("name").json(path);
    assertThat(sluice.read().json(path).count()).isEqualTo(2);
  }

  @Test
  void savesAsATableInEachModeAndAppendsByName() throws SQLException {
    DataFrame swapped = sluice.sql("SELECT 'Oban' AS town, 'Cy' AS name");
    people
        .write()
        .mode("append")
        .format("orc")
        .partitionBy("town")
        .bucketBy(4, "name")
        .sortBy("name")
        .saveAsTable("people");
    assertThat(rows(connection, "SHOW CREATE TABLE people").get(0))
        .contains("orc", "PARTITIONED BY (town)", "SORTED BY (name)", "INTO 4 BUCKETS");
    assertFails("TABLE_OR_VIEW_ALREADY_EXISTS", () -> swapped.write().saveAsTable("people"));
    swapped.write().mode("ignore").saveAsTable("people");
    swapped
        .write()
        .mode("append")
        .format("ORC")
        .partitionBy("town")
        .bucketBy(4, "name")
        .sortBy("name")
        .saveAsTable("people");
    assertThat(rows(sluice.table("people").executeQuery()))
        .containsExactlyInAnyOrder("Ann Ayr", "Bo Elgin", "Cy Oban");

    assertFails(
        "INVALID_ARGUMENT",
        () -> swapped.write().mode("append").format("csv").saveAsTable("people"));
    assertFails(
        "INVALID_ARGUMENT",
        () -> swapped.write().mode("append").partitionBy("name").saveAsTable("people"));
    assertFails(
        "INVALID_ARGUMENT",
        () -> swapped.write().mode("append").bucketBy(5, "name").saveAsTable("people"));
    swapped
        .write()
        .mode("overwrite")
        .clusterBy("town")
        .saveAsTable(connection.getSchema() + ".`people`");
    swapped.write().mode("append").clusterBy("town").saveAsTable("people");
    assertThat(rows(connection, "SELECT * FROM people")).containsExactly("Oban Cy", "Oban Cy");
  }

  @Test
  void insertIntoGoesByPosition() throws SQLException {
    people.write().saveAsTable("people");
    DataFrame swapped =
        sluice.sql("WITH t AS (SELECT 'Oban' AS town, 'Cy' AS name) SELECT * FROM t");
    assertThat(swapped.write().mode("overwrite").insertInto("people")).isEqualTo(1);
    swapped.write().insertInto("people");
    assertThat(rows(connection, "SELECT name FROM people")).containsExactly("Oban", "Oban");
  }

  @Test
  void writesAndReadsAnotherDatabase() throws SQLException {
    String url = "jdbc:derby:" + folder + "/depot;create=true";
    sluice.sql("SELECT 7 AS n").write().jdbc(url, "numbers", new Properties());
    assertThat(rows(sluice.read().jdbc(url, "numbers", new Properties()).executeQuery()))
        .containsExactly("7");
  }

  @Test
  void refusesWhatSparkRefuses() throws SQLException {
    assertFails(
        "UNSUPPORTED_FEATURE", () -> people.write().bucketBy(2, "name").save(folder + "/out"));
    assertFails("INVALID_ARGUMENT", () -> people.write().sortBy("name").saveAsTable("t"));
    assertFails("INVALID_ARGUMENT", () -> people.write().partitionBy("town").insertInto("t"));
    assertFails("INVALID_ARGUMENT", () -> people.write().save());
    assertFails("INVALID_ARGUMENT", () -> sluice.sql("CREATE TABLE t (n INT)"));
    assertThat(rows(connection, "SHOW TABLES")).isEmpty();
  }

  @Test
  void worksOnAConnectionWithStandardQuotes() throws SQLException {
    try (Connection standard =
        DriverManager.getConnection(Servers.SHARED.jdbcUrl() + "?quoting=standard")) {
      SluiceSession other = SluiceSession.of(standard);
      other
          .sql("SELECT \"a b\", NULL || '' AS none FROM (SELECT 'c:\\' AS \"a b\")")
          .write()
          .option("nullValue", "'\\")
          .option("quote", "")
          .csv(folder + "/out");
      assertThat(rows(other.read().text(folder + "/out").executeQuery()))
          .containsExactly("c:\\,'\\");
    }
  }

  @Test
  void hostileTextStaysText() throws SQLException {
    List<String> pieces =
        List.of(
            "'", "\"", "`", "\\", ") --", "/*", ";", ",", "${x}", "{d 'x'}", "?", " ", "é", "a");
    Random random = new Random(3);
    for (int round = 0; round < 8; round++) {
      String text =
          random
              .ints(5, 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining("", "x", "x"));
      String path = folder + "/it's a `folder`; -- " + round;
      String column = text.replace("`", "``");
      sluice
          .sql("SELECT CAST(NULL AS INT) AS n, 1 AS m, 'p' AS `" + column + "`")
          .write()
          .partitionBy(text)
          .option("nullValue", text)
          .option("quote", "")
          .option("sep", "|")
          .csv(path);
      ResultSet lines = sluice.read().text(path).executeQuery();
      assertThat(lines.getMetaData().getColumnLabel(2)).isEqualTo(text);
      assertThat(rows(lines)).containsExactly(text + "|1 p");
    }
    assertFails(
        "INVALID_ARGUMENT",
        () ->
            sluice.read().schema("n INT) USING csv OPTIONS (path 'x') --").load(folder.toString()));
    assertFails("INVALID_ARGUMENT", () -> sluice.table("t` WHERE 1 = 1 --"));
    assertFails("TABLE_OR_VIEW_NOT_FOUND", () -> sluice.table("range(3)"));
  }
}
