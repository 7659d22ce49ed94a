package dev.sluice.suite.golden;

import dev.sluice.suite.harness.Answer;
import java.time.Duration;

/** One statement of a golden file, Sluice's answer, and the verdict on it. */
record Outcome(GoldenFile file, GoldenQuery query, Answer answer, Verdict verdict, Duration time) {
  private static final int CHARACTERS_SHOWN = 700;

  /** The statement and both answers, under a line that can be searched for. */
  String describe() {
    return "## %s %s:%d\n%s\n  spark:  %s\n  sluice: %s\n"
        .formatted(
            verdict,
            file.name(),
            query.line(),
            query.sql(),
            brief(sparkText()),
            brief(sluiceText()));
  }

  private String sparkText() {
    if (query.failsInSpark()) {
      return query.condition().orElseGet(() -> query.output().replaceAll("\\s+", " "));
    }
    return query.schema() + (showsRows() ? "\n" + query.output() : "");
  }

  private String sluiceText() {
    if (answer instanceof Answer.Rows result) {
      return result.columns() + (showsRows() ? "\n" + GoldenQuery.print(result) : "");
    }
    return answer.toString();
  }

  private boolean showsRows() {
    return verdict == Verdict.DIFFERENT || verdict == Verdict.ACCEPTED;
  }

  private static String brief(String text) {
    String cut =
        text.length() > CHARACTERS_SHOWN ? text.substring(0, CHARACTERS_SHOWN) + "..." : text;
    return cut.replace("\n", " | ");
  }
}
