package dev.sluice.engine.duckdb.function.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever has a native spelling must match in DuckDB as it does in Java. */
class NativeRegexTest {
  private static final List<String> PATTERN_PARTS =
      List.of(
          "a", "b", "é", "😀", ".", "-", " ", "\\d", "\\w", "\\W", "\\s", "\\.", "\\\\", "\\ ",
          "\\n", "[ab]", "[^a]", "[a-c-]", "[\\s,]", "[^\\W]", "[-:]", "*", "+", "?", "{2}",
          "{0,2}", "{1,}", "(", ")", "(", ")", "(?:", "|", "^", "$");
  private static final List<String> TEXT_PARTS =
      List.of(
          "a", "a", "b", "c", "é", "😀", "1", "-", ".", " ", ",", "\\", "\n", "\r", "\u000b",
          "\u2028");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?i)a",
        "a(?=b)",
        "(a)\\1",
        "\\bword",
        "a++",
        "(a|b)*",
        "[a&&b]",
        "[[:alpha:]]",
        "\\p{L}",
        "\\Qa\\E",
        "a{2}{3}"
      })
  void leavesOtherSyntaxToJava(String pattern) {
    assertThat(NativeRegex.of(Pattern.compile(pattern))).isEmpty();
  }

  @Test
  void matchesAsJavaDoes() throws SQLException {
    Random random = new Random(1);
    int compared = 0;
    try (Connection duckdb = DriverManager.getConnection("jdbc:duckdb:");
        PreparedStatement query =
            duckdb.prepareStatement(
                "SELECT regexp_replace($1, $2, '<\\0>'), regexp_replace($1, $2, '_', 'g')")) {
      while (compared < 1500) {
        Pattern pattern = pattern(random);
        String text = join(TEXT_PARTS, 8, random);
        Optional<NativeRegex> regex =
            NativeRegex.of(pattern).filter(spelled -> !spelled.needsOneLine() || isOneLine(text));
        if (regex.isPresent()) {
          compare(query, pattern, regex.get(), text);
          compared++;
        }
      }
    }
  }

  private static void compare(
      PreparedStatement query, Pattern pattern, NativeRegex regex, String text)
      throws SQLException {
    query.setString(1, text);
    query.setString(2, regex.text());
    try (ResultSet row = query.executeQuery()) {
      assertThat(row.next()).isTrue();
      assertThat(row.getString(1))
          .as("%s in %s", pattern, text)
          .isEqualTo(pattern.matcher(text).replaceFirst("<$0>"));
      if (!regex.matchesEmpty()) {
        assertThat(row.getString(2))
            .as("all %s in %s", pattern, text)
            .isEqualTo(pattern.matcher(text).replaceAll("_"));
      }
    }
  }

  private static boolean isOneLine(String text) {
    return !Pattern.compile("[" + NativeRegex.LINE_BREAKS + "]").matcher(text).find();
  }

  private static Pattern pattern(Random random) {
    try {
      return Pattern.compile(join(PATTERN_PARTS, 6, random));
    } catch (PatternSyntaxException e) {
      return pattern(random);
    }
  }

  private static String join(List<String> parts, int maxCount, Random random) {
    return random
        .ints(1 + random.nextInt(maxCount), 0, parts.size())
        .mapToObj(parts::get)
        .collect(Collectors.joining());
  }
}
