package dev.sluice.engine.duckdb.function.time;

import static dev.sluice.api.type.Primitive.STRING;
import static dev.sluice.api.type.Primitive.TIMESTAMP;

import dev.sluice.api.internal.text.DatetimePattern;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.WallClock;
import dev.sluice.sql.plan.Literal;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.Function;

/** Timestamps as text in a pattern. */
final class Formatting {
  static final Literal DEFAULT_PATTERN = Literal.of("yyyy-MM-dd HH:mm:ss");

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
    Optional<String> strftime =
        call.literal(1).flatMap(pattern -> NativePatterns.forFormatting((String) pattern));
    Optional<WallClock> clock = WallClock.fixed(zone);
    if (strftime.isEmpty() || clock.isEmpty()) {
      return Kernels.checked(call, exact);
    }
    return Kernels.sqlUnless(
        call,
        "NOT " + WallClock.hasOrdinaryYear("{0}"),
        "strftime(" + clock.get().read("{0}") + ", " + strftime.get() + ")",
        exact);
  }
}
