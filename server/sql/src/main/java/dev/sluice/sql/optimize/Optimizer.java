package dev.sluice.sql.optimize;

import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Subquery;
import java.util.function.Function;

/** Prepares a plan's scans. */
public final class Optimizer {
  private Optimizer() {}

  /** A plan of the same rows and columns, whose scans have their filters and no unused column. */
  public static Plan optimize(Plan plan) {
    return ColumnPruner.prune(ScanFilters.derive(CteInliner.inline(plan)));
  }

  /** An expression with the plan of each of its subqueries replaced. */
  public static Expr mapSubqueries(Expr expr, Function<Subquery, Plan> change) {
    Expr mapped = expr.mapChildren(child -> mapSubqueries(child, change));
    return mapped instanceof Subquery subquery ? subquery.withPlan(change.apply(subquery)) : mapped;
  }
}
