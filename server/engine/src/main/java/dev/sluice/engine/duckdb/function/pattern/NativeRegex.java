package dev.sluice.engine.duckdb.function.pattern;

import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A regular expression of Java's, spelled for DuckDB's RE2. Only a small part of the syntax, which
 * the two are known to treat alike, has such a spelling.
 *
 * @param isAnchored whether it holds {@code ^} or {@code $}
 * @param needsOneLine whether it holds {@code $}, which in Java also matches before a final line
 *     break
 */
record NativeRegex(
    String text, int groups, boolean matchesEmpty, boolean isAnchored, boolean needsOneLine) {
  /** What Java takes for the end of a line. */
  static final String LINE_BREAKS = "\\n\\r\\x{85}\\x{2028}\\x{2029}";

  private static final String BLANKS = " \\t\\n\\x0B\\f\\r";
  private static final String ESCAPE = "\\\\[dDwWstnr\\p{Punct} ]";
  private static final String MEMBER =
      "(?:[a-z]-[a-z]|[A-Z]-[A-Z]|[0-9]-[0-9]|" + ESCAPE + "|[^\\[\\]\\\\&^\\-\\p{C}])";
  private static final String CLASS = "\\[\\^?-?" + MEMBER + "++-?]";
  private static final String ATOM = ESCAPE + "|" + CLASS + "|[^\\[\\]\\\\(){}|*+?^$\\p{C}]";
  private static final String REPEAT = "(?:[*+?]|\\{(?:0|[1-9][0-9]?)(?:,(?:[1-9][0-9]?)?)?})\\??";

  /** A repeated group may capture otherwise, so a group can only be optional. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G(?:(?<atom>" + ATOM + ")(?<repeat>" + REPEAT + ")?|\\((?:\\?:)?|\\)\\??|[|^$])");

  private static final Pattern ESCAPED = Pattern.compile("\\\\.");

  private static final Pattern PLAIN =
      Pattern.compile("(?:\\\\\\p{Punct}|[^\\[\\]\\\\(){}|*+?^$.])++");

  /** The one text that a pattern matches, if it is no more than that text with escapes. */
  static Optional<String> plainText(String pattern) {
    return PLAIN.matcher(pattern).matches()
        ? Optional.of(pattern.replaceAll("\\\\(.)", "$1"))
        : Optional.empty();
  }

  static Optional<NativeRegex> of(Pattern java) {
    Matcher tokens = TOKEN.matcher(java.pattern());
    StringBuilder text = new StringBuilder();
    Set<String> operators = new HashSet<>();
    int end = 0;
    while (tokens.find()) {
      end = tokens.end();
      if (tokens.group("atom") == null) {
        operators.add(tokens.group());
        text.append(tokens.group());
      } else {
        text.append(atom(tokens.group("atom")))
            .append(Objects.toString(tokens.group("repeat"), ""));
      }
    }
    if (end < java.pattern().length()) {
      return Optional.empty();
    }
    Matcher empty = java.matcher("");
    boolean needsOneLine = operators.contains("$");
    return Optional.of(
        new NativeRegex(
            text.toString(),
            empty.groupCount(),
            empty.matches(),
            needsOneLine || operators.contains("^"),
            needsOneLine));
  }

  /** RE2's {@code .} stops at fewer line breaks, and its {@code \s} lacks the vertical tab. */
  private static String atom(String atom) {
    if (atom.equals(".")) {
      return "[^" + LINE_BREAKS + "]";
    }
    String blanks = atom.startsWith("[") ? BLANKS : "[" + BLANKS + "]";
    return ESCAPED
        .matcher(atom)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(escape.group().equals("\\s") ? blanks : escape.group()));
  }
}
