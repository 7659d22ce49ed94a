package dev.sluice.engine.duckdb.function.pattern;

import static dev.sluice.api.type.Primitive.BOOLEAN;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.List;
import java.util.Locale;

/** LIKE and ILIKE. */
final class Likes {
  private static final Literal BACKSLASH = Literal.of("\\");

  private Likes() {}

  static void declare(Family functions) {
    functions
        .scalar("like")
        .doc("Whether a text matches a pattern, in which `_` is any character and `%` any text.")
        .arg("str", STRING)
        .arg("pattern", STRING)
        .optional("escape", BACKSLASH)
        .adjust(Likes::checkEscape)
        .label(
            (name, labels) ->
                labels.get(0)
                    + " LIKE "
                    + labels.get(1)
                    + (labels.size() > 2 && !labels.get(2).equals("\\")
                        ? " ESCAPE '" + labels.get(2) + "'"
                        : ""))
        .returns(BOOLEAN)
        .sql(Likes::lower);
    functions
        .scalar("ilike")
        .doc("Like `like`, in any case.")
        .arg("str", STRING)
        .arg("pattern", STRING)
        .optional("escape", BACKSLASH)
        .label((name, labels) -> CallLabels.call(name, labels.subList(0, 2)))
        .rewrite(
            call ->
                call.call("like", inLowerCase(call, 0), inLowerCase(call, 1), call.argument(2)));
  }

  private static Expr inLowerCase(Invocation call, int index) {
    return call.argument(index) instanceof Literal literal && literal.value() instanceof String text
        ? Literal.of(text.toLowerCase(Locale.ROOT))
        : call.call("lower", call.argument(index));
  }

  private static Invocation checkEscape(Invocation call) {
    if (!(call.argument(2) instanceof Literal literal
        && literal.value() instanceof String escape
        && escape.length() == 1)) {
      throw Condition.INVALID_ESCAPE_CHAR.error(
          "The escape of `like` must be a literal of one character.");
    }
    return call;
  }

  private static String lower(CallSite call) {
    char escape = ((String) call.literal(2).orElseThrow()).charAt(0);
    if (call.literal(1).orElse(null) instanceof String pattern) {
      if (pattern.indexOf(escape) < 0) {
        return call.sql("{0} LIKE {1}");
      }
      return call.sql("{0} LIKE {} ESCAPE '\\'", DuckSql.string(withBackslashes(pattern, escape)));
    }
    return call.share(
        site -> {
          String respelled =
              site.printer()
                  .javaCalls()
                  .call(
                      Declaration.strict(
                          StrictKernels.of(
                              String.class, pattern -> withBackslashes(pattern, escape))),
                      List.of(new JavaCalls.Operand(site.arg(1), STRING)),
                      STRING);
          return site.sql(
              "CASE WHEN contains({1}, {2}) THEN {0} LIKE {} ESCAPE '\\' ELSE {0} LIKE {1} END",
              respelled);
        });
  }

  /** The same pattern, with a backslash as its escape. */
  private static String withBackslashes(String pattern, char escape) {
    StringBuilder result = new StringBuilder();
    boolean isEscaped = false;
    for (int index = 0; index < pattern.length(); index++) {
      char character = pattern.charAt(index);
      if (!isEscaped && character == escape) {
        isEscaped = true;
        continue;
      }
      if (isEscaped && character != escape && character != '_' && character != '%') {
        throw misplacedEscape(pattern);
      }
      result.append(isEscaped || character == '\\' ? "\\" : "").append(character);
      isEscaped = false;
    }
    if (isEscaped) {
      throw misplacedEscape(pattern);
    }
    return result.toString();
  }

  private static SluiceException misplacedEscape(String pattern) {
    return Condition.INVALID_FORMAT.error(
        "In the pattern '%s', the escape character may stand only before _, %% or itself.",
        pattern);
  }
}
