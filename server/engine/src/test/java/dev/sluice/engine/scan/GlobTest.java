package dev.sluice.engine.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GlobTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          *.csv        | a.b.csv   | a.csv.gz
          a*b*c        | abbcbc    | abbcb
          day?.csv     | day😀.csv | day10.csv
          [a-c]x       | bx        | dx
          [^a-c]x      | dx        | bx
          [!a]x        | !x        | ax
          {a,b{1,2}}.x | b2.x      | b.x
          a\\*         | a*        | ab
          (a)+$.       | (a)+$.    | aa$x
          [&&a]        | &         | b
          """)
  void matchesAsHadoopDoes(String glob, String match, String mismatch) {
    assertThat(match).matches(Glob.compile(glob));
    assertThat(mismatch).doesNotMatch(Glob.compile(glob));
  }

  @Test
  void alternativesMayCrossFolders() {
    assertThat(Glob.expandBraces("/t/{a/b,c}/{x,y}"))
        .containsExactly("/t/a/b/x", "/t/a/b/y", "/t/c/x", "/t/c/y");
  }

  @Test
  void manyStarsDoNotMakeMatchingExplode() {
    assertThat("a".repeat(250)).doesNotMatch(Glob.compile("*a".repeat(40) + "*b"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[a",
        "{a,b",
        "[z-a]",
        "{a,b,c,d}{a,b,c,d}{a,b,c,d}{a,b,c,d}{a,b,c,d}{a,b,c,d}{a,b,c,d}"
      })
  void malformedAndExcessiveGlobsAreRefused(String glob) {
    assertThatIllegalArgumentException().isThrownBy(() -> Glob.compile(glob));
  }
}
