package dev.sluice.sql.analysis;

import static dev.sluice.sql.analysis.Environment.at;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.SortKey;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** Hands each kind of query to its analyzer, and analyzes the simple kinds. */
final class QueryAnalyzer {
  private final Environment environment;
  private final Binder binder;

  QueryAnalyzer(Environment environment) {
    this.environment = environment;
    this.binder = environment.binder();
  }

  Relation analyze(Query query) {
    if (query instanceof Query.Select select) {
      return at(select.position(), () -> SelectAnalyzer.analyze(environment, select, List.of()));
    }
    if (query instanceof Query.Table table) {
      return at(table.position(), () -> Tables.read(environment, table.name(), table.options()));
    }
    if (query instanceof Query.ComputedTable table) {
      return at(
          table.position(),
          () -> Tables.read(environment, environment.computedName(table.text()), table.options()));
    }
    if (query instanceof Query.Aliased aliased) {
      Relation input = analyze(aliased.input());
      return at(
          aliased.position(),
          () -> input.renamed(aliased.columns()).qualified(aliased.name().stream().toList()));
    }
    if (query instanceof Query.Join join) {
      return at(join.position(), () -> Joins.analyze(environment, join));
    }
    if (query instanceof Query.Sort sort) {
      return at(sort.position(), () -> sort(sort));
    }
    if (query instanceof Query.Limit limit) {
      return at(limit.position(), () -> limit(limit));
    }
    if (query instanceof Query.SetOperation operation) {
      return SetOperations.analyze(environment, operation);
    }
    if (query instanceof Query.With with) {
      return CommonTables.analyze(environment, with);
    }
    if (query instanceof Query.Values values) {
      return at(values.position(), () -> InlineTables.analyze(environment, values));
    }
    if (query instanceof Query.TableFunction function) {
      return at(
          function.call().position(), () -> TableFunctions.analyze(environment, function.call()));
    }
    if (query instanceof Query.Unnest unnest) {
      return at(unnest.position(), () -> TableFunctions.unnest(environment, unnest));
    }
    if (query instanceof Query.LateralView view) {
      return at(view.generator().position(), () -> TableFunctions.lateralView(environment, view));
    }
    if (query instanceof Query.Pivot pivot) {
      return at(pivot.position(), () -> Pivots.analyze(environment, pivot));
    }
    if (query instanceof Query.Unpivot unpivot) {
      return at(unpivot.position(), () -> Unpivots.analyze(environment, unpivot));
    }
    return sample((Query.Sample) query);
  }

  private Relation sort(Query.Sort sort) {
    if (sort.input() instanceof Query.Select select) {
      return at(select.position(), () -> SelectAnalyzer.analyze(environment, select, sort.keys()));
    }
    Relation input = analyze(sort.input());
    ExpressionAnalyzer expressions = environment.expressions(input);
    List<SortKey> keys =
        Orderings.analyze(sort.keys(), input.columns(), expressions.scope(), expressions::analyze);
    keys.forEach(key -> Placement.ORDER_BY.check(key.value(), input));
    WindowStage windows =
        WindowStage.over(input.plan(), keys.stream().map(SortKey::value).toList());
    return input.withPlan(new Plan.Sort(windows.plan(), SortKey.map(keys, windows::rewrite)));
  }

  private Relation limit(Query.Limit limit) {
    Relation input = analyze(limit.input());
    OptionalLong count =
        limit.count().stream().mapToLong(written -> rowCount(written, "LIMIT")).findFirst();
    long offset = limit.offset().map(written -> rowCount(written, "OFFSET")).orElse(0L);
    return input.withPlan(new Plan.Limit(input.plan(), count, offset));
  }

  private long rowCount(Expression written, String clause) {
    Optional<Literal> constant = environment.constant(written);
    boolean isParameter = written instanceof Expression.Parameter;
    if (isParameter
        && constant.equals(Optional.of(Literal.NULL))
        && environment.parameters().areUnknown()) {
      return 0;
    }
    // A driver may well bind a row count as a long.
    if (constant
                .filter(
                    count ->
                        count.type() == Primitive.INT || (isParameter && count.type().isIntegral()))
                .map(Literal::value)
                .orElse(null)
            instanceof Number count
        && count.longValue() >= 0) {
      return count.longValue();
    }
    throw Condition.INVALID_LIMIT_LIKE_EXPRESSION.error(
        "%s needs a constant INT that is not negative.", clause);
  }

  private Relation sample(Query.Sample sample) {
    Relation input = analyze(sample.input());
    Expr chance = binder.call("rand", sample.seed().stream().mapToObj(Literal::of).toList());
    return input.withPlan(
        new Plan.Filter(input.plan(), binder.call("<", chance, Literal.of(sample.fraction()))));
  }
}
