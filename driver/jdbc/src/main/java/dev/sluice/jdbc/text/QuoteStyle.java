package dev.sluice.jdbc.text;

/** What quotes and backslashes mean in the SQL that a caller writes. */
public enum QuoteStyle {
  /** Double quotes hold a string too, and a backslash starts an escape. */
  SPARK,
  /** Double quotes hold a name, and a backslash is a character like any other. */
  STANDARD;

  /** The text in Spark's style. A quote that is never closed is left for the parser to refuse. */
  public String toSpark(String sql) {
    if (this == SPARK) {
      return sql;
    }
    StringBuilder out = new StringBuilder();
    for (int at = 0, end; at < sql.length(); at = end) {
      char quote = sql.charAt(at);
      if (quote != '\'' && quote != '"') {
        end = SqlScanner.tokenEnd(sql, at);
        out.append(sql, at, end);
        continue;
      }
      end = closingQuote(sql, at) + 1;
      if (end == 0) {
        return out.append(sql.substring(at).replace("\\", "\\\\")).toString();
      }
      String content =
          sql.substring(at + 1, end - 1).replace("" + quote + quote, String.valueOf(quote));
      out.append(quote == '"' ? Quoting.identifier(content) : Quoting.string(content));
    }
    return out.toString();
  }

  /** The text as a string of this style. */
  public String literal(String text) {
    return this == SPARK ? Quoting.string(text) : "'" + text.replace("'", "''") + "'";
  }

  private static int closingQuote(String sql, int start) {
    char quote = sql.charAt(start);
    int at = sql.indexOf(quote, start + 1);
    while (at >= 0 && at + 1 < sql.length() && sql.charAt(at + 1) == quote) {
      at = sql.indexOf(quote, at + 2);
    }
    return at;
  }
}
