package dev.sluice.engine.duckdb.function.string;

import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.internal.Names;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Measures of how alike two texts are. DuckDB's own count bytes, not characters. */
final class Likeness {
  /** The Soundex digit of each letter. A vowel (0) parts equal digits; H and W (-) do not. */
  private static final String SOUNDEX_DIGITS = "0123012-02245501262301-202";

  private static final int SOUNDEX_LENGTH = 4;
  private static final int WINKLER_PREFIX = 4;

  private static final double WINKLER_WEIGHT = 0.1;

  private Likeness() {}

  static void declare(Family functions) {
    functions
        .scalar("levenshtein")
        .doc("The number of edits between two texts.")
        .arg("left", STRING)
        .arg("right", STRING)
        .returns(INT)
        .sqlUnless(
            "strlen({0}) + strlen({1}) <> length({0}) + length({1})",
            "levenshtein({0}, {1})",
            StrictKernels.of(String.class, String.class, Names::editDistance));
    functions
        .scalar("levenshtein")
        .doc("The number of edits between two texts, or -1 if it is above the threshold.")
        .arg("left", STRING)
        .arg("right", STRING)
        .arg("threshold", INT)
        .returns(INT)
        .java(
            StrictKernels.of(
                String.class,
                String.class,
                Integer.class,
                (left, right, threshold) -> {
                  int distance = Names.editDistance(left, right);
                  return distance > threshold ? -1 : distance;
                }));
    functions
        .scalar("jaro_winkler_similarity")
        .doc("The Jaro-Winkler similarity, from 0 to 1.")
        .arg("left", STRING)
        .arg("right", STRING)
        .returns(Primitive.DOUBLE)
        .java(StrictKernels.of(String.class, String.class, Likeness::jaroWinkler));
    functions
        .scalar("soundex")
        .doc("The Soundex code of a word.")
        .arg("str", STRING)
        .returns(STRING)
        .java(StrictKernels.of(String.class, Likeness::soundex));
  }

  private static double jaroWinkler(String left, String right) {
    if (left.equals(right)) {
      return 1;
    }
    int[] first = left.chars().toArray();
    int[] second = right.chars().toArray();
    double jaro = jaro(first, second);
    int prefix = Math.min(Arrays.mismatch(first, second), WINKLER_PREFIX);
    return jaro + prefix * WINKLER_WEIGHT * (1 - jaro);
  }

  private static double jaro(int[] first, int[] second) {
    int reach = Math.max(Math.max(first.length, second.length) / 2 - 1, 0);
    BitSet taken = new BitSet();
    List<Integer> matched = new ArrayList<>();
    for (int index = 0; index < first.length; index++) {
      for (int at = Math.max(index - reach, 0); at <= index + reach && at < second.length; at++) {
        if (!taken.get(at) && first[index] == second[at]) {
          taken.set(at);
          matched.add(first[index]);
          break;
        }
      }
    }
    if (matched.isEmpty()) {
      return 0;
    }
    int[] inOtherOrder = taken.stream().map(at -> second[at]).toArray();
    double misplaced =
        IntStream.range(0, matched.size())
            .filter(index -> matched.get(index) != inOtherOrder[index])
            .count();
    double matches = matched.size();
    return (matches / first.length + matches / second.length + (matches - misplaced / 2) / matches)
        / 3;
  }

  private static String soundex(String word) {
    if (word.isEmpty() || letterIndex(word.charAt(0)) < 0) {
      return word;
    }
    StringBuilder code = new StringBuilder().append(Character.toUpperCase(word.charAt(0)));
    char last = SOUNDEX_DIGITS.charAt(letterIndex(word.charAt(0)));
    for (int index = 1; index < word.length() && code.length() < SOUNDEX_LENGTH; index++) {
      int letter = letterIndex(word.charAt(index));
      char digit = letter < 0 ? '0' : SOUNDEX_DIGITS.charAt(letter);
      if (digit != '-') {
        if (digit != '0' && digit != last) {
          code.append(digit);
        }
        last = digit;
      }
    }
    return code + "0".repeat(SOUNDEX_LENGTH - code.length());
  }

  private static int letterIndex(char character) {
    return character <= 'z' && Character.isLetter(character)
        ? Character.toUpperCase(character) - 'A'
        : -1;
  }
}
