package dev.sluice.formats.auto;

import dev.sluice.api.internal.text.ScalarText;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Numbers as people and spreadsheets write them: {@code 1,234.5}, {@code 1.234,5}, {@code (12)}.
 */
final class NumberSpellings {
  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", ".");
  private static final Pattern NON_FINITE = Pattern.compile("(?i)nan|[-+]?inf(inity)?");

  /** Digits that name something, such as a postcode or a telephone, and count nothing. */
  private static final Pattern CODE = Pattern.compile("0\\d+|\\+\\d{7,}");

  private static final Pattern DOUBTFUL =
      Pattern.compile("\\(.*|.*-|\\D*|\\d{1,3}(\\.\\d{3}){3}|[-+]?\\d{1,3}( \\d{3})+");
  private static final int FULL_WIDTH_OFFSET = '０' - '0';

  private NumberSpellings() {}

  /** The number as Java spells it, or null. It is the very same object if the text is that. */
  static @Nullable String respell(String text, char decimalMark) {
    if (isPlain(text, decimalMark)) {
      return text;
    }
    if (NON_FINITE.matcher(text).matches()) {
      return String.valueOf(ScalarText.parseDouble(text));
    }
    Matcher number = (decimalMark == '.' ? WITH_POINT : WITH_COMMA).matcher(inAscii(text));
    if (!number.matches() || isCode(text)) {
      return null;
    }
    String signs = number.group("before") + number.group("after");
    String whole = number.group("whole").replaceAll("\\D", "");
    String fraction = number.group("fraction");
    if ((whole.isEmpty() && fraction == null) || !List.of("", "+", "-", "()").contains(signs)) {
      return null;
    }
    String plain =
        (signs.isEmpty() || signs.equals("+") ? "" : "-")
            + (whole.isEmpty() ? "0" : whole)
            + (fraction == null ? "" : "." + fraction)
            + number.group("exponent");
    if (!number.group("exponent").isEmpty() && Double.isInfinite(Double.parseDouble(plain))) {
      return null;
    }
    return plain.equals(text) ? text : plain;
  }

  static boolean isCode(String text) {
    return CODE.matcher(text).matches();
  }

  /** Whether a number could as well be a footnote, a word, a telephone or an IP address. */
  static boolean isDoubtful(String text) {
    return DOUBTFUL.matcher(text).matches();
  }

  private static Pattern pattern(String decimalMark, String groupMark) {
    return Pattern.compile(
        "(?<before>[-+(]?)(?<whole>[1-9]\\d{0,2}(?<mark>[ '"
            + groupMark
            + "])\\d{3}(?:\\k<mark>\\d{3}){0,20}|[1-9]\\d*|0?)(?:"
            + decimalMark
            + "(?<fraction>\\d+))?(?<exponent>(?:[eE][-+]?\\d{1,3})?)(?<after>[-)]?)");
  }

  /** The common case, without a regular expression. */
  private static boolean isPlain(String text, char decimalMark) {
    int first = text.startsWith("-") ? 1 : 0;
    int point = -1;
    for (int at = first; at < text.length(); at++) {
      char letter = text.charAt(at);
      if (letter == '.' && decimalMark == '.' && point < 0) {
        point = at;
      } else if (letter < '0' || letter > '9') {
        return false;
      }
    }
    int wholeDigits = (point < 0 ? text.length() : point) - first;
    return point != text.length() - 1
        && (wholeDigits == 1 || (wholeDigits > 1 && text.charAt(first) != '0'));
  }

  private static String inAscii(String text) {
    StringBuilder ascii = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at++) {
      char letter = text.charAt(at);
      ascii.append(
          switch (letter) {
            case '\u2212' -> '-';
            case '\u00a0', '\u2009', '\u202f' -> ' ';
            case '\u2019' -> '\'';
            default ->
                letter >= '（' && letter <= '９' ? (char) (letter - FULL_WIDTH_OFFSET) : letter;
          });
    }
    return ascii.toString();
  }
}
