package dev.sluice.engine.scan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Hadoop's file name patterns: {@code * ? [a-z] [^a] {one,two}} and the backslash. */
final class Glob {
  private static final int MAX_ALTERNATIVES = 10_000;

  private Glob() {}

  static boolean isPattern(String text) {
    return text.chars().anyMatch(c -> "*?[]{}\\".indexOf(c) >= 0);
  }

  /** The paths without braces that a path stands for. An alternative may hold a slash. */
  static List<String> expandBraces(String path) {
    List<String> expanded = new ArrayList<>();
    Deque<String> pending = new ArrayDeque<>(List.of(path));
    while (!pending.isEmpty()) {
      String next = pending.poll();
      List<String> alternatives = expandFirstBrace(next);
      if (alternatives.isEmpty()) {
        expanded.add(next);
      }
      pending.addAll(alternatives);
      if (pending.size() + expanded.size() > MAX_ALTERNATIVES) {
        throw new IllegalArgumentException(
            "it has more than " + MAX_ALTERNATIVES + " alternatives");
      }
    }
    return expanded;
  }

  private static List<String> expandFirstBrace(String path) {
    List<Integer> cuts = new ArrayList<>();
    int depth = 0;
    for (int at = 0; at < path.length(); at++) {
      char c = path.charAt(at);
      if (c == '\\') {
        at++;
      } else if ((c == '{' && ++depth == 1) || (c == ',' && depth == 1)) {
        cuts.add(at);
      } else if (c == '}' && depth > 0 && --depth == 0) {
        cuts.add(at);
        String before = path.substring(0, cuts.get(0));
        String after = path.substring(at + 1);
        return IntStream.range(1, cuts.size())
            .mapToObj(
                index -> before + path.substring(cuts.get(index - 1) + 1, cuts.get(index)) + after)
            .toList();
      }
    }
    if (depth > 0) {
      throw new IllegalArgumentException("a brace is not closed");
    }
    return List.of();
  }

  /** The pattern of one name. Throws {@link IllegalArgumentException} if it is malformed. */
  static Pattern compile(String glob) {
    return Pattern.compile(
        expandBraces(glob).stream().map(Glob::regex).collect(Collectors.joining("|")),
        Pattern.DOTALL);
  }

  private static String regex(String glob) {
    // Each stretch between two stars takes its first match, so that matching cannot explode.
    List<StringBuilder> stretches = new ArrayList<>(List.of(new StringBuilder()));
    int[] chars = glob.codePoints().toArray();
    boolean inSet = false;
    for (int at = 0; at < chars.length; at++) {
      StringBuilder regex = stretches.get(stretches.size() - 1);
      int c = chars[at];
      if (c == '\\' && at + 1 < chars.length) {
        regex.append(literal(chars[++at]));
      } else if (inSet) {
        inSet = c != ']';
        boolean negates = (c == '^' || c == '!') && regex.charAt(regex.length() - 1) == '[';
        regex.append(negates ? "^" : c == ']' || c == '-' ? Character.toString(c) : literal(c));
      } else if (c == '*') {
        stretches.add(new StringBuilder());
      } else {
        inSet = c == '[';
        regex.append(inSet ? "[" : c == '?' ? "." : literal(c));
      }
    }
    if (inSet) {
      throw new IllegalArgumentException("a bracket is not closed");
    }
    StringBuilder whole = new StringBuilder(stretches.get(0));
    for (int index = 1; index < stretches.size(); index++) {
      whole.append(
          index == stretches.size() - 1
              ? ".*" + stretches.get(index)
              : "(?>.*?" + stretches.get(index) + ")");
    }
    return whole.toString();
  }

  private static String literal(int codePoint) {
    return "\\x{" + Integer.toHexString(codePoint) + "}";
  }
}
