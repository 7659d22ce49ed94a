package dev.sluice.engine.duckdb.function.time;

import dev.sluice.engine.duckdb.lower.DuckSql;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The common datetime patterns in the spelling of DuckDB's {@code strftime}. */
final class NativePatterns {
  private static final Pattern TOKEN = Pattern.compile("([A-Za-z])\\1*|.", Pattern.DOTALL);
  private static final String SEPARATORS = "-/ :.,_";

  /** Fields that have one width, so that text can be split into them in only one way. */
  private static final Map<String, String> FIXED_FIELDS =
      Map.of("yyyy", "%Y", "MMM", "%b", "MM", "%m", "dd", "%d", "HH", "%H", "mm", "%M", "ss", "%S");

  private static final Map<String, String> OTHER_FIELDS =
      Map.of(
          "yy", "%y", "MMMM", "%B", "M", "%-m", "d", "%-d", "EEEE", "%A", "EEE", "%a", "E", "%a",
          "SSS", "%g", "SSSSSS", "%f");

  private NativePatterns() {}

  static Optional<String> forFormatting(String pattern) {
    return translate(pattern, SEPARATORS + "0123456789", OTHER_FIELDS);
  }

  /** A pattern without a year has none, since DuckDB would take 1900 for it. */
  static Optional<String> forParsing(String pattern) {
    return translate(pattern, SEPARATORS, Map.of()).filter(translated -> translated.contains("%Y"));
  }

  private static Optional<String> translate(
      String pattern, String plain, Map<String, String> moreFields) {
    StringBuilder translated = new StringBuilder();
    for (String token : TOKEN.matcher(pattern).results().map(MatchResult::group).toList()) {
      String part =
          plain.contains(token) ? token : FIXED_FIELDS.getOrDefault(token, moreFields.get(token));
      if (part == null) {
        return Optional.empty();
      }
      translated.append(part);
    }
    return pattern.isEmpty()
        ? Optional.empty()
        : Optional.of(DuckSql.string(translated.toString()));
  }
}
