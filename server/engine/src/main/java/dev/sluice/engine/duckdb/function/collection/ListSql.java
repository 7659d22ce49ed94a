package dev.sluice.engine.duckdb.function.collection;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Templates that hold DuckDB lambdas. Their arguments are computed outside, and only once, since a
 * lambda may hold no subquery and would compute them again for each element.
 */
final class ListSql {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d*)}");

  private ListSql() {}

  /** A lowering to a template with no lambda of the user's in it. */
  static Function<CallSite, String> of(String template) {
    return call -> fill(call, template);
  }

  /** Fills a template of {@link CallSite#sql}. */
  static String fill(CallSite call, String template, String... pieces) {
    return withArguments(
        call,
        arguments -> {
          Iterator<String> nextPiece = List.of(pieces).iterator();
          return PLACEHOLDER
              .matcher(template)
              .replaceAll(
                  match ->
                      Matcher.quoteReplacement(
                          match.group(1).isEmpty()
                              ? nextPiece.next()
                              : arguments.get(Integer.parseInt(match.group(1)))));
        });
  }

  /** Gives {@code body} the SQL of the arguments that are no lambdas, to use at will. */
  static String withArguments(CallSite call, Function<List<String>, String> body) {
    List<String> arguments = new ArrayList<>();
    Map<String, String> bound = new LinkedHashMap<>();
    for (int index = 0; index < call.size(); index++) {
      Expr argument = call.argument(index);
      if (argument instanceof Column
          || (argument instanceof Literal && !argument.type().isNested())) {
        arguments.add(call.arg(index));
      } else if (!(argument instanceof Expr.Lambda)) {
        String variable = call.printer().newVariable();
        bound.put(variable, call.arg(index));
        arguments.add(variable);
      }
    }
    String sql = body.apply(arguments);
    return bound.isEmpty()
        ? sql
        : "invoke(lambda "
            + String.join(", ", bound.keySet())
            + ": "
            + sql
            + ", "
            + String.join(", ", bound.values())
            + ")";
  }

  /** A value that is computed once, for {@code body} to use at will. */
  static String let(CallSite call, String value, UnaryOperator<String> body) {
    return "invoke(" + call.lambda(body) + ", " + value + ")";
  }

  /** Whether any of these values is NULL. */
  static String anyNull(List<String> values) {
    return values.stream().map(value -> value + " IS NULL").collect(Collectors.joining(" OR "));
  }

  /** Fails the query in place of giving the call's result. */
  static String raise(CallSite call, Condition condition, String messageSql) {
    return DuckSql.cast(DuckSql.raise(condition, messageSql), call.resultType());
  }
}
