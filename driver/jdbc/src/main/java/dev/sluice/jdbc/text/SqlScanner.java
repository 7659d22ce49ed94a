package dev.sluice.jdbc.text;

/** Tells code from the strings, quoted names and comments in which no character has a meaning. */
public final class SqlScanner {
  private SqlScanner() {}

  /**
   * The end of the token at {@code start}: a string, quoted name, comment, word or single
   * character. One that is never closed ends with the text.
   */
  public static int tokenEnd(String sql, int start) {
    char first = sql.charAt(start);
    if (isQuote(first) || first == '`') {
      return quotedEnd(sql, start, first != '`');
    }
    if ((first == 'r' || first == 'R')
        && start + 1 < sql.length()
        && isQuote(sql.charAt(start + 1))) {
      return quotedEnd(sql, start + 1, false);
    }
    if (sql.startsWith("--", start)) {
      return lineCommentEnd(sql, start);
    }
    if (sql.startsWith("/*", start)) {
      return blockCommentEnd(sql, start);
    }
    int end = start + 1;
    while (isWordPart(first) && end < sql.length() && isWordPart(sql.charAt(end))) {
      end++;
    }
    return end;
  }

  /** Whether the token at {@code start} is white space or a comment. */
  public static boolean isBlank(String sql, int start) {
    return Character.isWhitespace(sql.charAt(start))
        || sql.startsWith("--", start)
        || sql.startsWith("/*", start);
  }

  /** The number of {@code ?} markers. */
  public static int countMarkers(String sql) {
    int count = 0;
    for (int at = 0; at < sql.length(); at = tokenEnd(sql, at)) {
      if (sql.charAt(at) == '?') {
        count++;
      }
    }
    return count;
  }

  private static boolean isQuote(char character) {
    return character == '\'' || character == '"';
  }

  private static boolean isWordPart(char character) {
    return Character.isLetterOrDigit(character) || character == '_';
  }

  private static int quotedEnd(String sql, int start, boolean hasBackslashEscapes) {
    char quote = sql.charAt(start);
    int at = start + 1;
    while (at < sql.length() && sql.charAt(at) != quote) {
      at += hasBackslashEscapes && sql.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(at + 1, sql.length());
  }

  private static int lineCommentEnd(String sql, int start) {
    int at = start;
    while (at < sql.length() && sql.charAt(at) != '\n' && sql.charAt(at) != '\r') {
      // In Spark's grammar a backslash carries a comment on to the next line.
      at += sql.startsWith("\\\n", at) ? 2 : 1;
    }
    return at;
  }

  private static int blockCommentEnd(String sql, int start) {
    int depth = 1;
    int at = start + 2;
    while (at < sql.length() && depth > 0) {
      if (sql.startsWith("*/", at)) {
        depth--;
        at += 2;
      } else if (sql.startsWith("/*", at) && !sql.startsWith("/*+", at)) {
        depth++;
        at += 2;
      } else {
        at++;
      }
    }
    return at;
  }
}
