package dev.sluice.sql.parser;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spark's escapes in quoted strings. */
final class StringLiterals {
  private static final Pattern NUMERIC_ESCAPE =
      Pattern.compile(
          "\\\\(?:u(\\p{XDigit}{4})|U(00(?:0\\p{XDigit}|10)\\p{XDigit}{4})|([01][0-7]{2}))");

  private StringLiterals() {}

  static String unescape(String token) {
    char quote = token.charAt(0);
    int end = token.length() - 1;
    if (quote == 'r' || quote == 'R') {
      return token.substring(2, end);
    }
    StringBuilder value = new StringBuilder();
    Matcher numeric = NUMERIC_ESCAPE.matcher(token);
    int at = 1;
    while (at < end) {
      char next = token.charAt(at);
      if (next != '\\') {
        value.append(next);
        at += next == quote ? 2 : 1;
      } else if (numeric.region(at, end).lookingAt()) {
        int radix = numeric.group(3) != null ? 8 : 16;
        value.appendCodePoint(
            Integer.parseInt(token, at + (radix == 8 ? 1 : 2), numeric.end(), radix));
        at = numeric.end();
      } else {
        value.append(escaped(token.charAt(at + 1)));
        at += 2;
      }
    }
    return value.toString();
  }

  private static String escaped(char letter) {
    return switch (letter) {
      case '0' -> "\0";
      case 'b' -> "\b";
      case 'n' -> "\n";
      case 'r' -> "\r";
      case 't' -> "\t";
      case 'Z' -> "\u001A";
      // These two keep their backslash, so that they still escape in a LIKE pattern.
      case '%', '_' -> "\\" + letter;
      default -> String.valueOf(letter);
    };
  }
}
