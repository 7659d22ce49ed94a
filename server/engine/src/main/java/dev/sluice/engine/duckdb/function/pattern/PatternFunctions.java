package dev.sluice.engine.duckdb.function.pattern;

import static dev.sluice.api.type.Primitive.BOOLEAN;
import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.ArrayType;
import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.plan.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * Declares LIKE and the functions of regular expressions. Each takes the text, then the pattern.
 */
public final class PatternFunctions {
  private static final ArrayType TEXTS = new ArrayType(STRING);

  /** What a function does in Java, given its pattern compiled. */
  @FunctionalInterface
  private interface Body {
    @Nullable Object apply(CharSequence text, Pattern pattern, List<Object> arguments);
  }

  /** Whether DuckDB's function gives the same as Java's for a call. */
  @FunctionalInterface
  private interface Agreement {
    boolean holds(CallSite call, NativeRegex regex);
  }

  private PatternFunctions() {}

  public static void declare(Family functions) {
    Likes.declare(functions);
    start(
            functions,
            "Whether a regular expression matches anywhere in a text.",
            "rlike",
            "regexp",
            "regexp_like")
        .label(CallLabels::upperCase)
        .returns(BOOLEAN)
        .sql(
            lowering(
                "regexp_matches({0}, {})",
                (call, regex) -> true, (text, pattern, arguments) -> pattern.matcher(text).find()));
    start(functions, "A group of the first match, or an empty text.", "regexp_extract")
        .optional("idx", Literal.of(1))
        .returns(STRING)
        .sql(
            lowering(
                "regexp_extract({0}, {}, {2})",
                PatternFunctions::hasGroup, PatternFunctions::extract));
    start(functions, "A group of each match.", "regexp_extract_all")
        .optional("idx", Literal.of(1))
        .returns(TEXTS)
        .sql(
            inJava(
                (text, pattern, arguments) ->
                    pattern
                        .matcher(text)
                        .results()
                        .map(match -> group(match, arguments))
                        .toList()));
    start(functions, "The number of matches.", "regexp_count")
        .returns(INT)
        .sql(
            lowering(
                "len(regexp_extract_all({0}, {}))",
                (call, regex) -> findsAllAlike(regex),
                (text, pattern, arguments) -> (int) pattern.matcher(text).results().count()));
    start(functions, "The first match, or NULL.", "regexp_substr")
        .rewrite(
            call ->
                call.call(
                    "nullif",
                    call.call("regexp_extract", call.argument(0), call.argument(1), Literal.of(0)),
                    Literal.of("")));
    start(functions, "The position of the first match, or 0.", "regexp_instr")
        .optional("idx", Literal.of(0))
        .returns(INT)
        .sql(inJava(PatternFunctions::position));
    start(
            functions,
            "The text with each match from `position` on replaced. `$1` stands for a group.",
            "regexp_replace")
        .arg("replacement", STRING)
        .optional("position", Literal.of(1))
        .constant(3)
        .adjust(PatternFunctions::checkPosition)
        .returns(STRING)
        .sql(
            lowering(
                "regexp_replace({0}, {}, {2}, 'g')",
                PatternFunctions::replacesAlike, PatternFunctions::replace));
    start(
            functions,
            "The parts of a text between matches; at most `limit` if that is positive.",
            "split")
        .optional("limit", Literal.of(-1))
        .returns(TEXTS)
        .sql(PatternFunctions::lowerSplit);
  }

  private static Declaration start(Family functions, String doc, String... names) {
    return functions.scalar(names).doc(doc).arg("str", STRING).arg("regexp", STRING).stopsAtNull();
  }

  /** The template's one piece is the pattern in DuckDB's spelling. */
  private static Function<CallSite, String> lowering(
      String template, Agreement agreement, Body body) {
    return call -> {
      Optional<NativeRegex> spelled =
          nativeRegex(call).filter(regex -> agreement.holds(call, regex));
      if (spelled.isEmpty()) {
        return call.java(kernel(call, body));
      }
      String pattern = DuckSql.string(spelled.get().text());
      if (!spelled.get().needsOneLine()) {
        return call.sql(template, pattern);
      }
      return call.share(
          site ->
              "CASE WHEN regexp_matches("
                  + site.arg(0)
                  + ", '["
                  + NativeRegex.LINE_BREAKS
                  + "]') THEN "
                  + site.java(kernel(call, body))
                  + " ELSE "
                  + site.sql(template, pattern)
                  + " END");
    };
  }

  private static String lowerSplit(CallSite call) {
    boolean isUnlimited = call.literal(2).filter(limit -> (Integer) limit <= 0).isPresent();
    Optional<String> separator =
        call.literal(1).flatMap(pattern -> NativeRegex.plainText((String) pattern));
    if (isUnlimited && separator.isPresent()) {
      return call.sql("string_split({0}, {})", DuckSql.string(separator.get()));
    }
    Agreement agreement = (site, regex) -> isUnlimited && findsAllAlike(regex);
    return lowering("string_split_regex({0}, {})", agreement, PatternFunctions::split).apply(call);
  }

  private static Function<CallSite, String> inJava(Body body) {
    return call -> call.java(kernel(call, body));
  }

  private static Optional<NativeRegex> nativeRegex(CallSite call) {
    try {
      return call.literal(1).flatMap(pattern -> NativeRegex.of(Pattern.compile((String) pattern)));
    } catch (PatternSyntaxException reportedForEachRow) {
      return Optional.empty();
    }
  }

  private static JavaCalls.Kernel kernel(CallSite call, Body body) {
    JavaCalls statement = call.printer().javaCalls();
    Function<String, Pattern> patterns = StrictKernels.rememberingLast(PatternFunctions::compile);
    return Declaration.strict(
        arguments -> {
          try {
            return body.apply(
                new WatchedText((String) arguments.get(0), statement),
                patterns.apply((String) arguments.get(1)),
                arguments);
          } catch (StackOverflowError e) {
            throw Condition.INVALID_PARAMETER_VALUE.error(
                "The regular expression '%s' repeats a group too often to match so long a text.",
                arguments.get(1));
          }
        });
  }

  /** A regular expression of the user's, or an error that says what is wrong with it. */
  public static Pattern compile(String pattern) {
    try {
      return Pattern.compile(pattern);
    } catch (PatternSyntaxException e) {
      throw Condition.INVALID_PARAMETER_VALUE
          .error("'%s' is no regular expression: %s.", pattern, e.getDescription())
          .causedBy(e);
    }
  }

  /** The two go on otherwise after an empty match. */
  private static boolean findsAllAlike(NativeRegex regex) {
    return !regex.matchesEmpty() && !regex.isAnchored();
  }

  private static boolean hasGroup(CallSite call, NativeRegex regex) {
    return call.literal(2).orElse(null) instanceof Integer group
        && group >= 0
        && group <= Math.min(regex.groups(), 9);
  }

  private static boolean replacesAlike(CallSite call, NativeRegex regex) {
    return !regex.matchesEmpty()
        && call.argument(3).equals(Literal.of(1))
        && call.literal(2).orElse(null) instanceof String replacement
        && replacement.chars().noneMatch(character -> character == '$' || character == '\\');
  }

  private static String extract(CharSequence text, Pattern pattern, List<Object> arguments) {
    Matcher match = pattern.matcher(text);
    return match.find() ? group(match, arguments) : "";
  }

  private static String group(MatchResult match, List<Object> arguments) {
    int group = (Integer) arguments.get(2);
    if (group < 0 || group > match.groupCount()) {
      throw Condition.INVALID_PARAMETER_VALUE.error(
          "The regular expression has the groups 0 to %d, and not %d.", match.groupCount(), group);
    }
    return Objects.toString(match.group(group), "");
  }

  private static int position(CharSequence text, Pattern pattern, List<Object> arguments) {
    Matcher match = pattern.matcher(text);
    return match.find() ? Character.codePointCount(text, 0, match.start()) + 1 : 0;
  }

  private static Invocation checkPosition(Invocation call) {
    if (call.constant(3).value() instanceof Integer position && position < 1) {
      throw call.mismatch("the position must be positive");
    }
    return call;
  }

  private static String replace(CharSequence text, Pattern pattern, List<Object> arguments) {
    int skipped = (Integer) arguments.get(3) - 1;
    if (skipped > 0 && skipped >= Character.codePointCount(text, 0, text.length())) {
      return text.toString();
    }
    Matcher match =
        pattern.matcher(text).region(Character.offsetByCodePoints(text, 0, skipped), text.length());
    StringBuilder result = new StringBuilder();
    try {
      while (match.find()) {
        match.appendReplacement(result, (String) arguments.get(2));
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw Condition.INVALID_REGEXP_REPLACE
          .error("'%s' is no valid replacement: %s.", arguments.get(2), e.getMessage())
          .causedBy(e);
    }
    return match.appendTail(result).toString();
  }

  private static List<String> split(CharSequence text, Pattern pattern, List<Object> arguments) {
    int limit = (Integer) arguments.get(2);
    if (!pattern.pattern().isEmpty() || text.isEmpty()) {
      return List.of(pattern.split(text, limit > 0 ? limit : -1));
    }
    List<String> characters = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int end =
          characters.size() + 1 == limit
              ? text.length()
              : Character.offsetByCodePoints(text, start, 1);
      characters.add(text.subSequence(start, end).toString());
      start = end;
    }
    return characters;
  }
}
