package dev.sluice.engine.duckdb.function.time;

import static dev.sluice.api.type.Primitive.STRING;
import static dev.sluice.api.type.Primitive.TIMESTAMP;

import dev.sluice.api.text.DatetimePattern;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.WallClock;
import dev.sluice.sql.plan.Literal;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Timestamps as text in a pattern. */
final class Formatting {
  static final Literal DEFAULT_PATTERN = Literal.of("yyyy-MM-dd HH:mm:ss");

  private static final Pattern TOKEN = Pattern.compile("([A-Za-z])\\1*|.", Pattern.DOTALL);
  private static final String PLAIN_CHARACTERS = "-/ :.,_0123456789";
  private static final Map<String, String> STRFTIME =
      Map.ofEntries(
          Map.entry("yyyy", "%Y"),
          Map.entry("yy", "%y"),
          Map.entry("MMMM", "%B"),
          Map.entry("MMM", "%b"),
          Map.entry("MM", "%m"),
          Map.entry("M", "%-m"),
          Map.entry("dd", "%d"),
          Map.entry("d", "%-d"),
          Map.entry("EEEE", "%A"),
          Map.entry("EEE", "%a"),
          Map.entry("E", "%a"),
          Map.entry("HH", "%H"),
          Map.entry("mm", "%M"),
          Map.entry("ss", "%S"),
          Map.entry("SSS", "%g"),
          Map.entry("SSSSSS", "%f"));

  private Formatting() {}

  static void declare(Family functions) {
    functions
        .scalar("date_format")
        .doc("The timestamp as text in a datetime pattern.")
        .arg("timestamp", TIMESTAMP)
        .arg("fmt", STRING)
        .returns(STRING)
        .sql(Formatting::format);
    functions
        .scalar("from_unixtime")
        .doc("The instant some seconds after 1970-01-01 00:00 UTC, as text in a pattern.")
        .arg("seconds", Primitive.BIGINT)
        .optional("fmt", DEFAULT_PATTERN)
        .rewrite(
            call ->
                call.call(
                    "date_format",
                    call.call("timestamp_seconds", call.argument(0)),
                    call.argument(1)));
  }

  private static String format(CallSite call) {
    ZoneId zone = call.settings().zone();
    if (TimeSettings.parserPolicy(call.settings()) == TimeSettings.ParserPolicy.LEGACY) {
      Function<String, LegacyPattern> legacy =
          StrictKernels.rememberingLast(pattern -> new LegacyPattern(pattern, zone));
      return Kernels.checked(
          call,
          arguments ->
              legacy.apply((String) arguments.get(1)).format(Kernels.number(arguments, 0)));
    }
    Function<String, DatetimePattern> patterns =
        StrictKernels.rememberingLast(DatetimePattern::forFormatting);
    Declaration.StrictKernel exact =
        arguments ->
            patterns
                .apply((String) arguments.get(1))
                .formatTimestamp(Kernels.number(arguments, 0), zone);
    Optional<String> strftime = call.literal(1).flatMap(pattern -> strftime((String) pattern));
    Optional<WallClock> clock = WallClock.fixed(zone);
    if (strftime.isEmpty() || clock.isEmpty()) {
      return Kernels.checked(call, exact);
    }
    return Kernels.sqlUnless(
        call,
        "NOT " + WallClock.hasOrdinaryYear("{0}"),
        "strftime(" + clock.get().read("{0}") + ", " + DuckSql.string(strftime.get()) + ")",
        exact);
  }

  /** The same pattern for DuckDB, if it has one. */
  private static Optional<String> strftime(String pattern) {
    StringBuilder translated = new StringBuilder();
    for (MatchResult token : TOKEN.matcher(pattern).results().toList()) {
      String part =
          PLAIN_CHARACTERS.contains(token.group()) ? token.group() : STRFTIME.get(token.group());
      if (part == null) {
        return Optional.empty();
      }
      translated.append(part);
    }
    return Optional.of(translated.toString()).filter(text -> !text.isEmpty());
  }
}
