package dev.sluice.engine.duckdb.function.collection;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.sql.plan.Expr;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Templates that hold DuckDB lambdas. Their arguments are computed outside, and only once, since a
 * lambda may hold no subquery and would compute them again for each element.
 */
final class ListSql {

  private ListSql() {}

  /** A lowering to a template with no lambda of the user's in it. */
  static Function<CallSite, String> of(String template) {
    return call -> fill(call, template);
  }

  /** Fills a template of {@link CallSite#sql}. */
  static String fill(CallSite call, String template, String... pieces) {
    return call.share(site -> site.sql(template, pieces));
  }

  /** Gives {@code body} the SQL of the arguments that are no lambdas, to use at will. */
  static String withArguments(CallSite call, Function<List<String>, String> body) {
    return call.share(
        site ->
            body.apply(
                IntStream.range(0, site.size())
                    .filter(index -> !(site.argument(index) instanceof Expr.Lambda))
                    .mapToObj(site::arg)
                    .toList()));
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
