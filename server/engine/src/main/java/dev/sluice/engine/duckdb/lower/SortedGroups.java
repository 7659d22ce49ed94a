package dev.sluice.engine.duckdb.lower;

import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import dev.sluice.sql.plan.SortKey;
import java.util.List;

/**
 * Makes aggregates such as {@code collect_list} see the rows of a sorted subquery in its order.
 * Much SQL for Spark counts on that, and DuckDB would fold the rows on several threads.
 */
final class SortedGroups {
  private SortedGroups() {}

  static Plan apply(Plan plan) {
    Plan node = Plans.mapWithSubqueries(plan, SortedGroups::apply);
    if (!(node instanceof Plan.Aggregate aggregate)
        || !isSorted(aggregate.input())
        || aggregate.aggregates().stream()
            .noneMatch(call -> call.value().contains(SortedGroups::needsOrder))) {
      return node;
    }
    Assignment number = Assignment.of(RowNumbering.rowNumber());
    return new Plan.Aggregate(
        new Plan.Windowed(aggregate.input(), List.of(number)),
        aggregate.keys(),
        aggregate.sets(),
        Assignment.map(aggregate.aggregates(), call -> orderedBy(number.column(), call)));
  }

  private static boolean isSorted(Plan plan) {
    if (plan instanceof Plan.With with) {
      return isSorted(with.body());
    }
    boolean keepsOrder =
        plan instanceof Plan.Project
            || plan instanceof Plan.Filter
            || plan instanceof Plan.Limit
            || plan instanceof Plan.Generate;
    return plan instanceof Plan.Sort || (keepsOrder && isSorted(Plans.inputs(plan).get(0)));
  }

  private static boolean needsOrder(Expr expr) {
    return expr instanceof AggregateCall call
        && call.function() instanceof LowerableFunction function
        && function.foldsInOrder()
        && !call.modifiers().distinct()
        && call.modifiers().order().isEmpty();
  }

  private static Expr orderedBy(Column number, Expr expr) {
    if (!(expr instanceof AggregateCall call) || !needsOrder(call)) {
      return expr.mapChildren(child -> orderedBy(number, child));
    }
    return new AggregateCall(
        call.function(),
        call.arguments(),
        call.type(),
        call.modifiers().withOrder(List.of(SortKey.ascending(number))));
  }
}
