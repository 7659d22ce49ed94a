package dev.sluice.suite.bench;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws each result as bars, of which the slowest contender's is the longest. */
final class Chart {
  private static final int WIDTH = 860;
  private static final int BARS_START = 330;
  private static final int LONGEST_BAR = 290;
  private static final int LINE = 16;
  private static final int GAP = 12;

  private Chart() {}

  static String of(List<Result> results) {
    StringBuilder body = new StringBuilder();
    int top = GAP;
    for (Result result : results) {
      body.append(text(GAP, top, result.title()));
      double slowest = Collections.max(result.seconds().values());
      for (Map.Entry<Contender, Double> time : result.seconds().entrySet()) {
        body.append(bar(top, time.getKey(), time.getValue(), slowest));
        top += LINE;
      }
      top += GAP;
    }
    return """
        <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12">
        <rect width="100%%" height="100%%" fill="white"/>
        %s</svg>
        """
        .formatted(WIDTH, top, body);
  }

  private static String bar(int top, Contender contender, double seconds, double slowest) {
    int length = (int) Math.max(1, LONGEST_BAR * seconds / slowest);
    String colour = contender == Contender.SLUICE ? "#0b6bcb" : "#b8c0c8";
    return "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>\n"
            .formatted(BARS_START, top, length, LINE - 3, colour)
        + text(
            BARS_START + length + GAP / 2,
            top,
            String.format(Locale.ROOT, "%s %.2f s", contender.title, seconds));
  }

  private static String text(int left, int top, String words) {
    return "<text x=\"%d\" y=\"%d\">%s</text>\n".formatted(left, top + LINE - 5, words);
  }
}
