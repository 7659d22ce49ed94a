package dev.sluice.engine.access;

/** Measures how deeply SQL is nested, cheaply enough to be asked before the parser is. */
final class Nesting {
  private Nesting() {}

  /** The most brackets and CASE expressions that are open at one place. */
  static int of(String sql) {
    int depth = 0;
    int deepest = 0;
    int at = 0;
    while (at < sql.length()) {
      int end = endOfToken(sql, at);
      char first = sql.charAt(at);
      if (first == '(' || first == '[' || isWord(sql, at, end, "case")) {
        deepest = Math.max(deepest, ++depth);
      } else if (depth > 0 && (first == ')' || first == ']' || isWord(sql, at, end, "end"))) {
        depth--;
      }
      at = end;
    }
    return deepest;
  }

  private static boolean isWord(String sql, int start, int end, String word) {
    return end - start == word.length() && sql.regionMatches(true, start, word, 0, word.length());
  }

  private static int endOfToken(String sql, int start) {
    char first = sql.charAt(start);
    int at = start + 1;
    if (first == '\'' || first == '"' || first == '`') {
      while (at < sql.length() && sql.charAt(at) != first) {
        at += first != '`' && sql.charAt(at) == '\\' ? 2 : 1;
      }
      return at + 1;
    }
    if (sql.startsWith("--", start) || sql.startsWith("/*", start)) {
      int end = sql.indexOf(first == '-' ? "\n" : "*/", start + 2);
      return end < 0 ? sql.length() : end + 1;
    }
    while (Character.isJavaIdentifierPart(first)
        && at < sql.length()
        && Character.isJavaIdentifierPart(sql.charAt(at))) {
      at++;
    }
    return at;
  }
}
