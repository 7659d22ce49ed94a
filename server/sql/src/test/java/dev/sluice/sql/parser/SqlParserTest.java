package dev.sluice.sql.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.error.Position;
import dev.sluice.api.error.SluiceException;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SqlParserTest {
  @Test
  void syntaxErrorNamesTheTokenAndItsPlace() {
    assertThatThrownBy(() -> SqlParser.parse("SELECT 1,\n  2 +* FROM FROM t WHERE )"))
        .isInstanceOf(SluiceException.class)
        .hasMessageStartingWith("[PARSE_SYNTAX_ERROR] Syntax error at or near")
        .hasMessageContaining("(line 2, column");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      value = {
        "SELECT 'abc # never closed. (line 1, column 8)",
        "SELECT (1 + 2 # bracket is never closed",
        "SELECT ‘a’ # straight quotes",
        "SELECT 1; SELECT 2 # one statement at a time",
        "SELECT * FROM ? # IDENTIFIER(?)",
        "SELECT * FROM 'a.csv' # auto.`path`",
        "SELECT [a b] FROM t # back-quotes",
        "SELECT TOP 3 * FROM t # LIMIT",
        "SELECT * FROM t FETCH FIRST 3 ROWS ONLY # LIMIT",
        "SELECT a, FROM t # [TRAILING_COMMA_IN_SELECT]",
        "SELECT a, FROM db.t # comma before FROM"
      })
  void aCommonSlipGetsAdvice(String sql, String advice) {
    assertThatThrownBy(() -> SqlParser.parse(sql)).hasMessageContaining(advice);
  }

  @Test
  void markersComeInTheOrderOfTheText() {
    List<Expression.Parameter> markers =
        SqlParser.parse("WITH t AS (SELECT ?) SELECT '?', :low /* ? */ FROM t LIMIT ?").markers();

    assertThat(markers)
        .containsExactly(
            new Expression.Parameter(Optional.empty(), new Position(1, 19)),
            new Expression.Parameter(Optional.of("low"), new Position(1, 34)),
            new Expression.Parameter(Optional.empty(), new Position(1, 60)));
  }

  @Test
  void doubleQuotesMeanWhatTheSettingSays() {
    String sql = "SELECT \"a\"\"b\"";

    assertThat(firstItem(SqlParser.query(sql, Dialect.DEFAULT)))
        .isEqualTo(new Expression.Constant(Literal.of("a\"b")));
    assertThat(
            firstItem(SqlParser.query(sql, new Dialect(true, Dialect.TimestampType.TIMESTAMP_LTZ))))
        .isEqualTo(new Expression.Name(List.of("a\"b"), new Position(1, 8)));
  }

  @Test
  void aLongChainOfOrsStaysShallow() {
    Expression chain = SqlParser.expression(String.join(" OR ", Collections.nCopies(4096, "a")));

    int depth = 0;
    for (Expression rest = chain;
        rest instanceof Expression.Call call;
        rest = call.arguments().get(0)) {
      depth++;
    }
    assertThat(depth).isEqualTo(12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DECIMAL(38,0)",
        "ARRAY<MAP<STRING, ARRAY<TIMESTAMP_NTZ>>>",
        "STRUCT<`a b`: CHAR(3), `x``y`: STRUCT<>, select: VARCHAR(1)>",
        "INTERVAL HOUR TO SECOND",
        "VOID"
      })
  void theSqlOfATypeParsesBackToIt(String sql) {
    assertThat(SqlParser.dataType(sql).sql()).isEqualTo(sql);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "FROM t |> SELECT a; Pipe syntax",
        "SELECT TRANSFORM(a) USING 'cat' FROM t; TRANSFORM",
        "SELECT a COLLATE UNICODE FROM t; collation UNICODE",
        "SELECT CAST(a AS VARIANT) FROM t; VARIANT",
        "SELECT CAST(a AS TIME) FROM t; TIME",
        "SELECT CAST(a AS TIMESTAMP(9)) FROM t; precision",
        "SELECT CAST(a AS GEOMETRY(4326)) FROM t; GEOMETRY",
        "SELECT * FROM t ASOF JOIN u MATCH_CONDITION (t.a >= u.a); ASOF",
        "SELECT * FROM t JOIN u APPROX NEAREST 1 BY DISTANCE t.a - u.a; NEAREST",
        "CREATE FUNCTION f(x INT) RETURNS INT RETURN x; CREATE FUNCTION",
        "SELECT * FROM t VERSION AS OF 1; Time travel",
        "BEGIN END; SQL scripting"
      })
  void whatIsNotSupportedIsRefusedByName(String sql, String name) {
    assertThatThrownBy(() -> SqlParser.parse(sql))
        .hasMessageStartingWith("[UNSUPPORTED_")
        .hasMessageContaining(name);
  }

  private static Expression firstItem(Query query) {
    return ((Query.Select) query).items().get(0);
  }
}
