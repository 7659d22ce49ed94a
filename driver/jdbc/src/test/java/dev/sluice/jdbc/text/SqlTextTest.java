package dev.sluice.jdbc.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqlTextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "'%s'",
        "\"%s\"",
        "`%s`",
        "'\\'%s'",
        "'it''s %s'",
        "r'\\' '%s'",
        "`\\` `%s`",
        "-- %s\n",
        "-- \\\n%s\n",
        "/* /* */ %s */",
        "/*+ %s */"
      })
  void nothingCountsInsideStringsNamesAndComments(String wrapper) {
    String hidden = "SELECT " + wrapper.formatted("? ; {fn now()}");
    assertThat(SqlScanner.countMarkers(hidden + ", ?")).isEqualTo(1);
    assertThat(Script.split(hidden + "; SELECT 2;")).hasSize(2);
    assertThat(JdbcEscapes.translate(hidden + "{fn pi()}")).isEqualTo(hidden + " pi() ");
  }

  @Test
  void whatIsNoEscapeIsLeftForTheParser() {
    for (String sql :
        List.of(
            "SELECT {",
            "SELECT }",
            "SELECT ${var}",
            "{call p()}",
            "{t '10:00:00'}",
            "{fn ".repeat(5000) + "}".repeat(5000))) {
      assertThat(JdbcEscapes.translate(sql)).isEqualTo(sql);
    }
  }

  @Test
  void theStandardsQuotesBecomeSparks() {
    assertThat(
            QuoteStyle.STANDARD.toSpark(
                "SELECT \"a\"\"`b\", 'it''s \\', `\"` -- '\nLIKE '' ESCAPE '\\'"))
        .isEqualTo("SELECT `a\"``b`, 'it\\'s \\\\', `\"` -- '\nLIKE '' ESCAPE '\\\\'");
    assertThat(QuoteStyle.STANDARD.toSpark(QuoteStyle.STANDARD.literal("\\' OR 1")))
        .isEqualTo(QuoteStyle.SPARK.literal("\\' OR 1"));
  }

  @Test
  void anEscapeNeverMovesOrRepeatsAMarker() {
    assertThat(JdbcEscapes.translate("{fn insert(?, ?, 1, ?)}"))
        .isEqualToIgnoringWhitespace("insert(?, ?, 1, ?)");
  }

  @Test
  void aScriptKeepsLinesAndNeverHidesAnUnfinishedComment() {
    assertThat(Script.split("-- a\n\nSELECT 1;;\n/* b */ SELECT\n2; /* c; SELECT 3"))
        .map(part -> part.line() + " " + part.sql())
        .containsExactly("3 SELECT 1", "4 SELECT\n2", "5 /* c; SELECT 3");
    assertThat(Script.split("/* reads /data/* */ SELECT 1; /* done */")).hasSize(1);
    assertThat(Script.split("/* a /* b */ */")).isEmpty();
  }
}
