package dev.sluice.engine.scan;

import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import dev.sluice.sql.plan.Subquery;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Lets {@code WHERE day = (SELECT max(day) ...)} prune. Over a partitioned table, a filter's scalar
 * subqueries that depend on no outer row are run first, and replaced by their values.
 */
public final class PruningSubqueries {
  private PruningSubqueries() {}

  public static Plan evaluate(Plan plan, ScanContext context) {
    return readsPartitions(plan) ? rewrite(plan, context) : plan;
  }

  private static Plan rewrite(Plan plan, ScanContext context) {
    boolean canPrune =
        plan instanceof Plan.Filter filter
            && Exprs.hasSubquery(filter.condition())
            && readsPartitions(filter.input());
    return plan.map(
        input -> rewrite(input, context), expr -> canPrune ? withValues(expr, context) : expr);
  }

  private static Expr withValues(Expr expr, ScanContext context) {
    if (!(expr instanceof Subquery subquery
        && subquery.kind() == Subquery.Kind.SCALAR
        && standsAlone(subquery))) {
      return expr.mapChildren(child -> withValues(child, context));
    }
    return value(subquery, context);
  }

  private static Literal value(Subquery subquery, ScanContext context) {
    Plan plan =
        new Plan.Project(
            Plan.Values.ONE_ROW,
            List.of(Assignment.of(subquery.withPlan(rewrite(subquery.plan(), context)))));
    return new Literal(context.rows(plan).get(0).get(0), subquery.type());
  }

  private static boolean standsAlone(Subquery subquery) {
    List<Plan> nodes = Plans.nodes(subquery.plan());
    Set<Column> own =
        nodes.stream().flatMap(node -> node.output().stream()).collect(Collectors.toSet());
    return own.containsAll(Exprs.columns(subquery))
        && nodes.stream().noneMatch(Plan.CteScan.class::isInstance);
  }

  private static boolean readsPartitions(Plan plan) {
    return Plans.nodes(plan).stream()
        .anyMatch(
            node ->
                node instanceof Plan.Scan scan
                    && scan.source() instanceof FileTable table
                    && !table.shape().partitionColumns().isEmpty());
  }
}
