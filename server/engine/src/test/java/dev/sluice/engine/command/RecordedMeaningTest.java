package dev.sluice.engine.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.engine.EngineFixture;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a table records when it is made or altered, and what that means later. */
class RecordedMeaningTest extends EngineFixture {
  @Test
  void anOptionUnderItsOtherNameOverridesTheRecordedDialect() {
    sql.run("CREATE TABLE pairs (a STRING, b STRING) USING csv");
    sql.run("INSERT INTO pairs VALUES ('x;é', 'z')");
    assertThat(sql.run("SELECT * FROM pairs WITH (delimiter = ';')")).containsExactly("x|é,z");
    assertThat(sql.run("SELECT a FROM pairs WITH (charset = 'ISO-8859-1')"))
        .containsExactly("x;Ã©");
    sql.run("ALTER TABLE pairs SET SERDEPROPERTIES ('delimiter' = ';')");
    assertThat(sql.run("TABLE pairs")).containsExactly("x|é,z");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "json"})
  void rowsFromBeforeAColumnKeepTheNestedDefaultThatTheyFirstHad(String format) {
    sql.run("CREATE OR REPLACE TABLE old USING " + format + " AS SELECT 1 AS n");
    sql.run(
        """
        ALTER TABLE old ADD COLUMNS (
          added STRUCT<at: TIMESTAMP, `it's`: BINARY, nothing: INT>
            DEFAULT struct(current_timestamp(), X'00FF', NULL),
          times ARRAY<TIMESTAMP> DEFAULT array(TIMESTAMP'1970-01-01 00:00:01', NULL),
          places MAP<STRING, ARRAY<STRING>> DEFAULT map(current_timezone(), array()))
        """);
    String query = "SELECT unix_micros(added.at) FROM old";
    List<String> first = sql.run(query);
    sql.run("SET TIME ZONE 'Asia/Tokyo'");
    assertThat(sql.run(query)).isEqualTo(first).doesNotContain("NULL");
    assertThat(
            sql.run(
                "SELECT hex(added.`it's`), added.nothing, transform(times, t -> unix_seconds(t)), places FROM old"))
        .containsExactly("00FF|NULL|[1,null]|{\"UTC\":[]}");
  }
}
