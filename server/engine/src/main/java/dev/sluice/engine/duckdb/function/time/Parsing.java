package dev.sluice.engine.duckdb.function.time;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.DATE;
import static dev.sluice.api.type.Primitive.STRING;
import static dev.sluice.api.type.Primitive.TIMESTAMP;
import static dev.sluice.api.type.Primitive.TIMESTAMP_NTZ;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.DatetimePattern;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.DataType;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import dev.sluice.engine.duckdb.lower.WallClock;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.SqlSettings;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** Dates and timestamps read from text, in a pattern or as a cast reads them. */
final class Parsing {
  private static final TypeFamily ONLY_TEXT_OR_TIME =
      TypeFamily.strict(
          "a string, date or timestamp", type -> type == STRING || type.isDatetime(), STRING);
  private static final TypeFamily TEXT_OR_TIME = ONLY_TEXT_OR_TIME.or(STRING);

  private Parsing() {}

  static void declare(Family functions) {
    for (Failure failure : Failure.values()) {
      converter(functions, failure, "to_date", TEXT_OR_TIME, settings -> DATE);
      converter(functions, failure, "to_timestamp", TypeFamily.ANY, TimeSettings::timestampType);
      functions
          .scalar(failure.name("parse_timestamp"))
          .arg("value", TEXT_OR_TIME)
          .arg("fmt", STRING)
          .arg("type", TypeFamily.ANY_TIMESTAMP)
          .returns(call -> call.type(2))
          .sql(call -> parse(call.only(0, 1), failure.raises(call.settings())));
    }
    converter(
        functions, Failure.BY_MODE, "to_timestamp_ltz", TypeFamily.ANY, settings -> TIMESTAMP);
    converter(
        functions, Failure.BY_MODE, "to_timestamp_ntz", TEXT_OR_TIME, settings -> TIMESTAMP_NTZ);
    functions
        .scalar("unix_timestamp")
        .doc("The seconds from 1970-01-01 00:00 UTC to the start of the statement.")
        .label(
            (name, arguments) ->
                name + "(current_timestamp(), " + Formatting.DEFAULT_PATTERN.value() + ")")
        .rewrite(call -> call.call("unix_timestamp", call.call("current_timestamp")));
    functions
        .scalar("unix_timestamp", "to_unix_timestamp")
        .doc("The seconds from 1970-01-01 00:00 UTC to a timestamp, a date or text in a pattern.")
        .arg("time", ONLY_TEXT_OR_TIME)
        .optional("fmt", Formatting.DEFAULT_PATTERN)
        .rewrite(call -> call.call("whole_seconds", inPattern(call, Failure.BY_MODE, TIMESTAMP)));
    functions
        .scalar("whole_seconds")
        .arg("timestamp", TIMESTAMP)
        .returns(BIGINT)
        .sql("epoch_us({0}) // 1000000");
  }

  private static void converter(
      Family functions,
      Failure failure,
      String name,
      TypeFamily input,
      Function<SqlSettings, DataType> result) {
    functions
        .scalar(failure.name(name))
        .doc(failure.doc(name, "Reads text in a datetime pattern. Without one it is a cast."))
        .arg("str", input)
        .optional("fmt", STRING)
        .rewrite(call -> convert(call, failure, result.apply(call.settings())));
  }

  private static Expr convert(Invocation written, Failure failure, DataType type) {
    if (written.size() == 2) {
      return written
          .binder()
          .cast(inPattern(written, failure, type == DATE ? TIMESTAMP : type), type);
    }
    boolean isSeconds = type == TIMESTAMP && written.type(0).isNumeric();
    Invocation call =
        isSeconds
            ? written
            : written.cast(
                0,
                TEXT_OR_TIME
                    .fit(written.type(0))
                    .orElseThrow(
                        () ->
                            written.mismatch("`str` must be " + ONLY_TEXT_OR_TIME.description())));
    return call.binder()
        .cast(
            call.argument(0),
            type,
            failure.raises(call.settings()) ? CastMode.ANSI : CastMode.LEGACY);
  }

  private static Expr inPattern(Invocation call, Failure failure, DataType type) {
    Expr value = call.type(0) == DATE ? call.cast(0, TIMESTAMP).argument(0) : call.argument(0);
    return call.call(
        failure.name("parse_timestamp"), value, call.argument(1), Literal.nullOf(type));
  }

  private static String parse(CallSite call, boolean raises) {
    if (call.type(0) != STRING) {
      // Spark ignores the pattern, and takes the microseconds of either kind of timestamp as they
      // are.
      return call.arg(0);
    }
    boolean isLegacy =
        TimeSettings.parserPolicy(call.settings()) == TimeSettings.ParserPolicy.LEGACY;
    return call.literal(1)
        .flatMap(pattern -> NativePatterns.forParsing((String) pattern))
        .filter(any -> !isLegacy)
        .map(pattern -> call.share(site -> parseNatively(site, pattern, raises)))
        .orElseGet(() -> parseInJava(call, raises));
  }

  /** Text that DuckDB would write in the same way means the same to Spark. Java reads the rest. */
  private static String parseNatively(CallSite call, String pattern, boolean raises) {
    ZoneId zone = Kernels.zone(call, call.resultType());
    return call.let(
        call.sql("try_strptime({0}, {})", pattern),
        parsed ->
            "CASE WHEN strftime("
                + parsed
                + ", "
                + pattern
                + ") = "
                + call.arg(0)
                + " AND "
                + WallClock.hasOrdinaryYear(parsed)
                + " THEN "
                + instant(call, parsed, zone)
                + " ELSE "
                + parseInJava(call, raises)
                + " END");
  }

  private static String instant(CallSite call, String wallClock, ZoneId zone) {
    return WallClock.fixed(zone)
        .map(clock -> clock.instant(wallClock))
        .orElseGet(
            () ->
                call.printer()
                    .javaCalls()
                    .call(
                        Declaration.strict(
                            arguments ->
                                Epoch.micros(Epoch.dateTime(Kernels.number(arguments, 0)), zone)),
                        List.of(new JavaCalls.Operand(wallClock, TIMESTAMP_NTZ)),
                        TIMESTAMP));
  }

  private static String parseInJava(CallSite call, boolean raises) {
    SqlSettings settings = call.settings();
    DataType type = call.resultType();
    Function<String, ToLongFunction<String>> parsers =
        StrictKernels.rememberingLast(pattern -> parser(pattern, type, settings));
    return Kernels.checked(
        call,
        arguments -> {
          try {
            return parsers.apply((String) arguments.get(1)).applyAsLong((String) arguments.get(0));
          } catch (DateTimeException e) {
            if (!raises) {
              return null;
            }
            throw Condition.CANNOT_PARSE_TIMESTAMP
                .error(
                    "'%s' is not a time in the pattern '%s': %s. `try_to_timestamp` gives NULL"
                        + " instead.",
                    arguments.get(0), arguments.get(1), e.getMessage())
                .causedBy(e);
          }
        });
  }

  /** A parser that throws {@link DateTimeException} for text that does not fit. */
  private static ToLongFunction<String> parser(
      String pattern, DataType type, SqlSettings settings) {
    ZoneId zone = settings.zone();
    if (type == TIMESTAMP_NTZ) {
      return DatetimePattern.forParsing(pattern)::parseTimestampNtz;
    }
    TimeSettings.ParserPolicy policy = TimeSettings.parserPolicy(settings);
    if (policy == TimeSettings.ParserPolicy.LEGACY) {
      LegacyPattern legacy = new LegacyPattern(pattern, zone);
      return text -> legacy.parse(text).orElseThrow(() -> new DateTimeException("it does not fit"));
    }
    DatetimePattern compiled = DatetimePattern.forParsing(pattern);
    return text -> {
      try {
        return compiled.parseTimestamp(text, zone);
      } catch (DateTimeException e) {
        if (policy == TimeSettings.ParserPolicy.EXCEPTION
            && new LegacyPattern(pattern, zone).parse(text).isPresent()) {
          throw Condition.INCONSISTENT_BEHAVIOR_CROSS_VERSION
              .error(
                  "'%s' fits the pattern '%s' only by the rules of Spark 2. Set %s to LEGACY or"
                      + " CORRECTED.",
                  text, pattern, TimeSettings.PARSER_POLICY.name())
              .causedBy(e);
        }
        throw e;
      }
    };
  }
}
