package dev.sluice.server.cli;

import dev.sluice.jdbc.text.SqlScanner;
import java.util.ArrayList;
import java.util.List;

/** Cuts text into statements at the semicolons that are not in a string, a name or a comment. */
final class Script {
  /** A statement, from its first word on, and the line of that word. */
  record Part(String sql, int line) {}

  private Script() {}

  static List<Part> split(String script) {
    List<Part> parts = new ArrayList<>();
    int start = -1;
    int startLine = 1;
    int line = 1;
    for (int at = 0, end; at < script.length(); at = end) {
      end = SqlScanner.tokenEnd(script, at);
      if (script.charAt(at) == ';') {
        if (start >= 0) {
          parts.add(new Part(script.substring(start, at).strip(), startLine));
        }
        start = -1;
      } else if (start < 0 && !isSkipped(script, at, end)) {
        start = at;
        startLine = line;
      }
      line +=
          (int) script.substring(at, end).chars().filter(character -> character == '\n').count();
    }
    if (start >= 0) {
      parts.add(new Part(script.substring(start).strip(), startLine));
    }
    return parts;
  }

  /** A comment that is never closed goes to the parser, or it would hide the rest of the script. */
  private static boolean isSkipped(String script, int start, int end) {
    return SqlScanner.isBlank(script, start)
        && (!script.startsWith("/*", start) || script.startsWith("*/", end - 2));
  }
}
