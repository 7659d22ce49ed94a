package dev.sluice.server.cli;

import java.util.ArrayList;
import java.util.List;
import org.jline.utils.WCWidth;

/** Text as a terminal shows it, where a character takes no, one or two columns. */
final class TerminalText {
  private TerminalText() {}

  /** Control characters in data must not reach a terminal, which would obey them. */
  static String visible(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .forEach(
            character -> {
              if (character == '\t') {
                shown.append("\\t");
              } else if (Character.isISOControl(character)) {
                shown.append("\\x%02x".formatted(character));
              } else {
                shown.appendCodePoint(character);
              }
            });
    return shown.toString();
  }

  static int widthOf(String text) {
    return text.codePoints().map(TerminalText::widthOf).sum();
  }

  /** The longest start of the text that fits. */
  static String head(String text, int width) {
    return text.substring(0, endOfFit(text, 0, width));
  }

  /** The longest end of the text that fits. */
  static String tail(String text, int width) {
    String reversed = new StringBuilder(text).reverse().toString();
    return text.substring(text.length() - endOfFit(reversed, 0, width));
  }

  /**
   * The text in lines that fit, broken after a blank where there is one. The width is at least 2.
   */
  static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    for (int end = endOfFit(text, 0, width); end < text.length(); ) {
      int afterBlank = text.substring(start, end).lastIndexOf(' ') + 1;
      int next = afterBlank > width / 2 ? start + afterBlank : end;
      lines.add(text.substring(start, next));
      start = next;
      end = endOfFit(text, start, width);
    }
    lines.add(text.substring(start));
    return lines;
  }

  private static int endOfFit(String text, int start, int width) {
    int end = start;
    for (int room = width; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
      room -= widthOf(text.codePointAt(end));
      if (room < 0) {
        break;
      }
    }
    return end;
  }

  private static int widthOf(int character) {
    return Math.max(0, WCWidth.wcwidth(character));
  }
}
