package dev.sluice.engine.duckdb.function.conversion;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DecimalType;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A format of {@code to_number} and {@code to_char}, such as {@code S$9,999.00}. */
final class NumberPattern {
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?<before>MI|S)?(?<dollar>\\$)?(?<whole>[09]++(?:,[09]++)*+)?(?<point>\\.)?(?<fraction>[09]*+)(?<after>PR|MI|S)?");

  /** Blanks among the digits are ignored. */
  private static final String WHOLE_INPUT = "(?<whole>[\\p{Nd},\\p{javaWhitespace}]*+)";

  private static final String FRACTION_INPUT = "(?<fraction>[\\p{Nd}\\p{javaWhitespace}]*+)";
  private static final Pattern BLANKS = Pattern.compile("\\p{javaWhitespace}");

  private final String written;
  private final String signBefore;
  private final String dollar;
  private final List<String> groups;
  private final boolean hasPoint;
  private final int scale;
  private final String signAfter;
  private final Pattern input;

  NumberPattern(String written) {
    Matcher parts =
        SYNTAX.matcher(written.toUpperCase(Locale.ROOT).replace('G', ',').replace('D', '.'));
    if (!parts.matches()
        || (parts.group("whole") == null && parts.group("fraction").isEmpty())
        || (parts.group("before") != null && parts.group("before").equals(parts.group("after")))) {
      throw Condition.INVALID_FORMAT.error(
          "'%s' is no number format. It has, in this order: MI or S; $; digits 0 or 9 in groups"
              + " that , or G part; . or D; digits; PR, MI or S.",
          written);
    }
    this.written = written;
    signBefore = Objects.toString(parts.group("before"), "");
    dollar = Objects.toString(parts.group("dollar"), "");
    groups =
        parts.group("whole") == null ? List.of() : List.of(parts.group("whole").split(",", -1));
    hasPoint = parts.group("point") != null;
    scale = parts.group("fraction").length();
    signAfter = Objects.toString(parts.group("after"), "");
    input =
        Pattern.compile(
            (signAfter.equals("PR") ? "<?" : "")
                + signInput(signBefore)
                + Pattern.quote(dollar)
                + (groups.isEmpty() ? "(?<whole>)" : WHOLE_INPUT)
                + (hasPoint ? "(?:\\." + FRACTION_INPUT + ")?" : "(?<fraction>)")
                + signInput(signAfter));
  }

  DecimalType type() {
    return new DecimalType(wholeDigits() + scale, scale);
  }

  BigDecimal parse(String text) {
    Matcher parts = input.matcher(text);
    if (parts.matches() && text.startsWith("<") == text.endsWith(">")) {
      String whole = BLANKS.matcher(parts.group("whole")).replaceAll("");
      String fraction =
          BLANKS.matcher(Objects.toString(parts.group("fraction"), "")).replaceAll("");
      String digits = whole.replace(",", "") + "." + fraction;
      if (fitsGroups(whole.split(",", -1)) && fraction.length() <= scale && digits.length() > 1) {
        BigDecimal value = new BigDecimal(digits).setScale(scale);
        long minuses =
            text.chars().filter(character -> character == '-' || character == '>').count();
        return minuses % 2 == 0 ? value : value.negate();
      }
    }
    throw Condition.INVALID_FORMAT.error(
        "'%s' does not fit the number format '%s'.", text, written);
  }

  String print(BigDecimal value) {
    BigDecimal size = value.abs().stripTrailingZeros();
    String whole = size.toBigInteger().signum() == 0 ? "" : size.toBigInteger().toString();
    String fraction = "#".repeat(scale);
    if (whole.length() > wholeDigits() || size.scale() > scale) {
      whole = "#".repeat(wholeDigits());
    } else {
      String plain = size.setScale(scale).toPlainString();
      fraction = plain.substring(plain.length() - scale);
    }
    boolean negative = value.signum() < 0;
    StringBuilder text = new StringBuilder(negative && signAfter.equals("PR") ? "<" : "");
    appendSign(text, signBefore, negative);
    text.append(dollar);
    appendWhole(text, " ".repeat(wholeDigits() - whole.length()) + whole);
    if (hasPoint) {
      replaceLast(text, ' ', '0');
      text.append('.').append(fraction);
    }
    appendSign(text, signAfter, negative);
    replaceLast(text, '.', ' ');
    return text.toString();
  }

  private int wholeDigits() {
    return groups.stream().mapToInt(String::length).sum();
  }

  private static String signInput(String sign) {
    return switch (sign) {
      case "S" -> "[+-]?";
      case "MI" -> "-?";
      case "PR" -> ">?";
      default -> "";
    };
  }

  /** Groups pair up from the right. One that starts with 0 must be full. */
  private boolean fitsGroups(String[] given) {
    int missing = groups.size() - given.length;
    for (int index = 0; index < groups.size(); index++) {
      String group = groups.get(index);
      int length = index < missing ? 0 : given[index - missing].length();
      if (group.startsWith("0") ? length != group.length() : length > group.length()) {
        return false;
      }
    }
    return missing >= 0 || groups.isEmpty();
  }

  private void appendWhole(StringBuilder text, String padded) {
    int position = 0;
    for (String group : groups) {
      if (position > 0) {
        append(text, Character.isDigit(text.charAt(text.length() - 1)) ? ',' : ' ');
      }
      for (int count = 0; count < group.length(); count++) {
        char digit = padded.charAt(position++);
        append(text, digit == ' ' && group.startsWith("0") ? '0' : digit);
      }
    }
  }

  /** A blank goes before a leading sign, which stays next to the digits. */
  private static void append(StringBuilder text, char character) {
    int at = text.length();
    while (character == ' ' && at > 0 && "+-<".indexOf(text.charAt(at - 1)) >= 0) {
      at--;
    }
    text.insert(at, character);
  }

  private static void appendSign(StringBuilder text, String sign, boolean negative) {
    if (sign.isEmpty()) {
      return;
    }
    replaceLast(text, '.', ' ');
    if (!negative && !sign.equals("S")) {
      text.append(" ".repeat(sign.equals("PR") ? 2 : 1));
      return;
    }
    char mark = sign.equals("PR") ? '>' : '-';
    text.insert(text.toString().stripTrailing().length(), negative ? mark : '+');
  }

  private static void replaceLast(StringBuilder text, char from, char to) {
    if (!text.isEmpty() && text.charAt(text.length() - 1) == from) {
      text.setCharAt(text.length() - 1, to);
    }
  }
}
