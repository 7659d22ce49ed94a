package dev.sluice.server.cli;

import dev.sluice.jdbc.text.SqlScanner;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Shows the place that an error names, as a line of the statement with a mark under it. */
final class ErrorPlace {
  private static final Pattern PLACE =
      Pattern.compile("\\(line ([1-9]\\d{0,8}), column ([1-9]\\d{0,8})\\)$");
  private static final String CUT = "...";
  private static final int MIN_ROOM = 10;

  private ErrorPlace() {}

  /** A line that is longer than {@code width} is cut around the place. */
  static Optional<String> excerpt(String sql, String message, int width) {
    Matcher place = PLACE.matcher(message);
    if (!place.find()) {
      return Optional.empty();
    }
    int number = Integer.parseInt(place.group(1));
    int column = Integer.parseInt(place.group(2)) - 1;
    String[] lines = sql.split("\r?\n", -1);
    String line = number <= lines.length ? lines[number - 1].replace('\t', ' ') : "";
    if (line.isEmpty() || column > line.codePointCount(0, line.length())) {
      return Optional.empty();
    }
    int offset = line.offsetByCodePoints(0, column);
    String margin = "  " + number + " | ";
    int room = Math.max(MIN_ROOM, width - margin.length() - 2 * CUT.length());
    String lead = TerminalText.visible(line.substring(0, offset));
    String rest = TerminalText.visible(line.substring(offset));
    int leadRoom = Math.max(room / 2, room - TerminalText.widthOf(rest) - 1);
    String shownLead = TerminalText.tail(lead, leadRoom);
    String shownRest = TerminalText.head(rest, room - TerminalText.widthOf(shownLead));
    String left = margin + (shownLead.equals(lead) ? "" : CUT) + shownLead;
    int marked =
        shownRest.isEmpty()
            ? 1
            : TerminalText.widthOf(shownRest.substring(0, SqlScanner.tokenEnd(shownRest, 0)));
    return Optional.of(
        left
            + shownRest
            + (shownRest.equals(rest) ? "" : CUT)
            + "\n"
            + " ".repeat(TerminalText.widthOf(left))
            + "^".repeat(Math.max(1, marked))
            + "\n");
  }
}
