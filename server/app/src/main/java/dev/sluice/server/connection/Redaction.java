package dev.sluice.server.connection;

import dev.sluice.jdbc.text.SqlScanner;
import java.util.regex.Pattern;

/**
 * A statement as it may be logged: one short line, without any of the places where a secret can
 * stand.
 */
public final class Redaction {
  private static final Pattern URL_WITH_PASSWORD = Pattern.compile("://[^/\\s:@]*:[^/\\s@]*@");
  private static final int MAX_LENGTH = 400;
  private static final String HIDDEN = "***";
  private static final Pattern STRING = Pattern.compile("[rR]?['\"]");
  private static final Pattern URL_WITH_SECRET = Pattern.compile("(?i)jdbc:|[@?;]");
  private static final Pattern SECRET_NAME =
      Pattern.compile("(?i)password|secret|token|credential");

  private static final Pattern LINE_BREAKS_AND_CONTROLS = Pattern.compile("\\p{Cc}|\\R");

  private Redaction() {}

  /** Whether the text has a word such as "password", or a URL with one. */
  public static boolean namesASecret(String sql) {
    return SECRET_NAME.matcher(sql).find() || URL_WITH_PASSWORD.matcher(sql).find();
  }

  static String of(String sql) {
    StringBuilder text = new StringBuilder();
    boolean isSet = false;
    for (int at = 0, end; at < sql.length(); at = end) {
      end = SqlScanner.tokenEnd(sql, at);
      String token = sql.substring(at, end);
      if (SqlScanner.isBlank(sql, at)) {
        text.append(text.isEmpty() || text.charAt(text.length() - 1) == ' ' ? "" : " ");
        continue;
      }
      isSet |= text.isEmpty() && token.equalsIgnoreCase("SET");
      text.append(isSecret(token) ? HIDDEN : token);
      // The value of a setting needs no quotes, and that of an option may be a number or a mistake.
      if ((isSet && token.equals("="))
          || (SECRET_NAME.matcher(token).find() && end < sql.length())) {
        return oneLine(text.append(' ').append(HIDDEN));
      }
      if (text.length() > MAX_LENGTH) {
        break;
      }
    }
    return oneLine(text);
  }

  private static boolean isSecret(String token) {
    return STRING.matcher(token).lookingAt()
        || (token.startsWith("`") && URL_WITH_SECRET.matcher(token).find());
  }

  private static String oneLine(StringBuilder text) {
    if (text.length() > MAX_LENGTH) {
      text.replace(MAX_LENGTH, text.length(), "...");
    }
    return LINE_BREAKS_AND_CONTROLS.matcher(text).replaceAll(" ").strip();
  }
}
