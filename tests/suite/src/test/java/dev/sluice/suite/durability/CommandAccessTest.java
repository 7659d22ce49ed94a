package dev.sluice.suite.durability;

import static dev.sluice.suite.durability.Site.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.SqlSession;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What commands may do in a served folder, and what they keep to themselves. */
class CommandAccessTest {
  @Test
  void aServedFolderIsDescribedAndNeverChangedAndSecretsAreHidden() throws IOException {
    try (Site site = new Site();
        SqlSession session = site.connect()) {
      Files.writeString(site.served.resolve("ports.csv"), "name,berths\nOban,3\n");
      assertThat(session.query("SHOW TABLES IN served").column(1)).containsExactly("ports");
      assertThat(session.query("DESCRIBE served.ports").column(0))
          .containsExactly("name", "berths");
      for (String sql :
          List.of(
              "INSERT INTO served.ports VALUES ('Ayr', 1)",
              "DROP TABLE IF EXISTS served.ports",
              "CREATE TABLE served.more (n INT)",
              "DROP DATABASE served CASCADE",
              "INSERT INTO csv.`" + site.served + "/more` SELECT 1",
              "CREATE TABLE t LOCATION '" + site.served + "/more' AS SELECT 1 AS n",
              "CREATE DATABASE d LOCATION '" + site.served + "/more'")) {
        assertThat(refusal(session, sql)).as(sql).isEqualTo("ACCESS_DENIED");
      }
      assertThat(Site.listing(site.served)).containsExactly("ports.csv");

      session.run(
          "CREATE TABLE copy LIKE served.ports TBLPROPERTIES (token = 'hush')",
          "SET my.secret = hush",
          "INSERT INTO copy TABLE served.ports");
      assertThat(session.rows("TABLE copy")).containsExactly(List.of("Oban", "3"));
      for (String sql :
          List.of(
              "SET",
              "SHOW CREATE TABLE copy",
              "DESCRIBE EXTENDED copy",
              "SHOW TBLPROPERTIES copy",
              "SHOW TABLE EXTENDED LIKE 'copy'")) {
        assertThat(session.rows(sql).toString())
            .as(sql)
            .contains("redacted")
            .doesNotContain("hush");
      }
    }
  }
}
