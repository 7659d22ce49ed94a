package dev.sluice.jdbc.text;

import java.util.ArrayList;
import java.util.List;

/** Cuts text into statements at the semicolons that are not in a string, a name or a comment. */
public final class Script {
  /** A statement, from its first word on, and where that word is. */
  public static final class Part {
    private final String sql;
    private final int line;

    private final int offset;

    private Part(String sql, int line, int offset) {
      this.offset = offset;
      this.sql = sql;
      this.line = line;
    }

    public String sql() {
      return sql;
    }

    public int offset() {
      return offset;
    }

    public int line() {
      return line;
    }
  }

  private Script() {}

  public static List<Part> split(String script) {
    List<Part> parts = new ArrayList<>();
    int start = -1;
    int startLine = 1;
    int line = 1;
    for (int at = 0, end; at < script.length(); at = end) {
      end = SqlScanner.tokenEnd(script, at);
      if (script.charAt(at) == ';') {
        if (start >= 0) {
          parts.add(new Part(script.substring(start, at).strip(), startLine, start));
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
      parts.add(new Part(script.substring(start).strip(), startLine, start));
    }
    return parts;
  }

  /** A comment that is never closed goes to the parser, or it would hide the rest of the script. */
  private static boolean isSkipped(String script, int start, int end) {
    boolean isUnclosed =
        end == script.length()
            && script.startsWith("/*", start)
            && SqlScanner.tokenEnd(script + " ", start) > end;
    return SqlScanner.isBlank(script, start) && !isUnclosed;
  }
}
