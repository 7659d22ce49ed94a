package dev.sluice.suite.script;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Agreement;
import dev.sluice.suite.harness.Answer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The scripts prove nothing unless a wrong answer fails them. */
class AnswerLinesTest {
  private static final String UNORDERED = "SELECT a FROM (SELECT a FROM t ORDER BY a)";
  private static final String ORDERED = "SELECT a FROM t ORDER BY a";

  @Test
  void orderCountsOnlyUnderATopLevelOrderBy() {
    List<String> recorded = List.of("--= a STRING", "--| x", "--| y");
    assertThat(AnswerLines.match(UNORDERED, recorded, strings("y", "x"))).isTrue();
    assertThat(AnswerLines.match(ORDERED, recorded, strings("y", "x"))).isFalse();
  }

  @Test
  void missingExtraAndRepeatedRowsDiffer() {
    List<String> recorded = List.of("--= a STRING", "--| x", "--| y");
    assertThat(AnswerLines.match(UNORDERED, recorded, strings("x"))).isFalse();
    assertThat(AnswerLines.match(UNORDERED, recorded, strings("x", "y", "y"))).isFalse();
    assertThat(AnswerLines.match(UNORDERED, recorded, strings("x", "x"))).isFalse();
  }

  @Test
  void nullDiffersFromEveryText() {
    List<String> recorded = List.of("--= a STRING", "--| \\N");
    assertThat(AnswerLines.match(ORDERED, recorded, strings((String) null))).isTrue();
    assertThat(AnswerLines.match(ORDERED, recorded, strings("\\N"))).isFalse();
    assertThat(AnswerLines.match(ORDERED, recorded, strings(""))).isFalse();
  }

  @Test
  void labelsAndTypesCount() {
    assertThat(AnswerLines.match(ORDERED, List.of("--= ? STRING"), strings())).isTrue();
    assertThat(AnswerLines.match(ORDERED, List.of("--= b STRING"), strings())).isFalse();
    assertThat(AnswerLines.match(ORDERED, List.of("--= a INT"), strings())).isFalse();
  }

  @Test
  void onlyLongFractionsMayDifferInTheirLastDigits() {
    assertThat(Agreement.sameCell("0.3", "0.30000000000000004")).isTrue();
    assertThat(Agreement.sameCell("0.30000000001", "0.30000000000000004")).isFalse();
    assertThat(Agreement.sameCell("1.0", "1.00")).isFalse();
    assertThat(Agreement.sameCell("9007199254740993", "9007199254740992")).isFalse();
  }

  @Test
  void anErrorMustHaveTheRecordedCondition() {
    Answer failure = Answer.Failure.of("[CAST_OVERFLOW.DETAIL] too large");
    assertThat(AnswerLines.match(ORDERED, List.of("--! CAST_OVERFLOW"), failure)).isTrue();
    assertThat(AnswerLines.match(ORDERED, List.of("--! error"), failure)).isTrue();
    assertThat(AnswerLines.match(ORDERED, List.of("--! DIVIDE_BY_ZERO"), failure)).isFalse();
    assertThat(AnswerLines.match(ORDERED, List.of(), failure)).isFalse();
    assertThat(AnswerLines.match(ORDERED, List.of("--! error"), strings())).isFalse();
    assertThat(AnswerLines.match(ORDERED, List.of("--! CAST_OVERFLOW"), strings())).isFalse();
  }

  private static Answer strings(@Nullable String... cells) {
    return new Answer.Rows(
        List.of(new Answer.Column("a", "STRING")),
        Arrays.stream(cells).map(Collections::singletonList).toList());
  }
}
