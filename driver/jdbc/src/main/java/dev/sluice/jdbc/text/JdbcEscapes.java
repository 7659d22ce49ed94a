package dev.sluice.jdbc.text;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the escapes of JDBC and ODBC, such as {@code {d '2024-01-31'}}, as Spark SQL. */
public final class JdbcEscapes {
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\s*(fn|d|ts|oj|escape|limit)\\b\\s*(.*)", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  /** Tools write the standard's lone backslash, in which Spark would see an unfinished string. */
  private static final Pattern BACKSLASH_ESCAPE =
      Pattern.compile("\\{\\s*escape\\s*'\\\\'\\s*}", Pattern.CASE_INSENSITIVE);

  /** Deeper escapes are left for the parser to refuse. */
  private static final int MAX_DEPTH = 200;

  private JdbcEscapes() {}

  /** Braces that hold no known escape stay as they are, so the parser can point at them. */
  public static String translate(String sql) {
    if (sql.indexOf('{') < 0) {
      return sql;
    }
    StringBuilder out = new StringBuilder();
    Deque<Integer> openBraces = new ArrayDeque<>();
    for (int at = 0, end; at < sql.length(); at = end) {
      end = SqlScanner.tokenEnd(sql, at);
      if (sql.charAt(at) == '{') {
        Matcher backslash = BACKSLASH_ESCAPE.matcher(sql).region(at, sql.length());
        if (backslash.lookingAt()) {
          out.append(" ESCAPE '\\\\' ");
          end = backslash.end();
          continue;
        }
        openBraces.push(out.length());
      }
      out.append(sql, at, end);
      if (sql.charAt(at) == '}' && !openBraces.isEmpty()) {
        int start = openBraces.pop();
        if (openBraces.size() >= MAX_DEPTH) {
          return sql;
        }
        rewrite(out.substring(start + 1, out.length() - 1))
            .ifPresent(text -> out.replace(start, out.length(), text));
      }
    }
    return out.toString();
  }

  private static Optional<String> rewrite(String inside) {
    Matcher escape = ESCAPE.matcher(inside);
    if (!escape.matches()) {
      return Optional.empty();
    }
    String body = escape.group(2);
    switch (escape.group(1).toLowerCase(Locale.ROOT)) {
      case "d":
        return Optional.of(" DATE " + body + " ");
      case "ts":
        return Optional.of(" TIMESTAMP " + body + " ");
      case "escape":
        return Optional.of(" ESCAPE " + body + " ");
      case "limit":
        return Optional.of(" LIMIT " + body + " ");
      case "fn":
        return Optional.of(" " + EscapeFunctions.rewrite(body) + " ");
      default:
        return Optional.of(" " + body + " ");
    }
  }
}
