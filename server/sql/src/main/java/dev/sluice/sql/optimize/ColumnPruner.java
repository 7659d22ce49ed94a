package dev.sluice.sql.optimize;

import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import dev.sluice.sql.plan.SetOperator;
import dev.sluice.sql.plan.Subquery;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Removes the columns that nothing uses, so that scans do not read them. */
final class ColumnPruner {
  /** Columns are unique, so one set serves the whole plan if users are visited before sources. */
  private final Set<Column> used = new HashSet<>();

  static Plan prune(Plan plan) {
    return new ColumnPruner().whole(plan);
  }

  private Plan whole(Plan plan) {
    used.addAll(plan.output());
    return visit(plan);
  }

  private Plan visit(Plan plan) {
    if (plan instanceof Plan.With with) {
      Plan body = visit(with.body());
      Plan definition = with.recursive() ? whole(with.definition()) : visit(with.definition());
      return new Plan.With(with.cte(), definition, with.recursive(), body);
    }
    if (plan instanceof Plan.SetOperation operation) {
      return setOperation(operation);
    }
    if (plan instanceof Plan.Distinct) {
      used.addAll(plan.output());
    }
    Plan narrowed = narrow(plan).map(input -> input, this::use);
    if (narrowed instanceof Plan.Join join) {
      // A lateral right side uses columns of the left.
      Plan right = visit(join.right());
      return new Plan.Join(
          visit(join.left()), right, join.kind(), join.condition(), join.lateral());
    }
    return narrowed.map(this::visit, expr -> expr);
  }

  private Expr use(Expr expr) {
    Expr pruned =
        Plans.mapSubqueries(
            expr,
            subquery ->
                subquery.kind() == Subquery.Kind.EXISTS
                    ? visit(subquery.plan())
                    : whole(subquery.plan()));
    used.addAll(Exprs.columns(pruned));
    return pruned;
  }

  private Plan narrow(Plan plan) {
    if (plan instanceof Plan.Project project) {
      return new Plan.Project(project.input(), usedOnly(project.assignments()));
    }
    if (plan instanceof Plan.Aggregate aggregate) {
      return new Plan.Aggregate(
          aggregate.input(), aggregate.keys(), aggregate.sets(), usedOnly(aggregate.aggregates()));
    }
    if (plan instanceof Plan.Windowed windowed) {
      return new Plan.Windowed(windowed.input(), usedOnly(windowed.calls()));
    }
    if (plan instanceof Plan.CteScan scan) {
      List<Assignment> assignments = usedOnly(scan.assignments());
      assignments.forEach(assignment -> use(assignment.value()));
      return new Plan.CteScan(scan.cte(), assignments);
    }
    if (plan instanceof Plan.Scan scan) {
      List<Integer> kept = usedPositions(scan.output());
      return new Plan.Scan(
          scan.source(),
          pick(scan.output(), kept),
          pick(scan.fields(), kept),
          scan.filters().stream()
              .filter(filter -> used.containsAll(Exprs.columns(filter)))
              .toList());
    }
    return plan;
  }

  private Plan setOperation(Plan.SetOperation operation) {
    if (operation.operator() != SetOperator.UNION_ALL) {
      used.addAll(operation.output());
    }
    List<Integer> kept = usedPositions(operation.output());
    List<Plan> inputs =
        operation.inputs().stream()
            .map(
                input ->
                    kept.size() == input.output().size()
                        ? input
                        : Plan.Project.keeping(input, pick(input.output(), kept)))
            .map(this::whole)
            .toList();
    return new Plan.SetOperation(operation.operator(), inputs, pick(operation.output(), kept));
  }

  private List<Assignment> usedOnly(List<Assignment> assignments) {
    return assignments.stream().filter(assignment -> used.contains(assignment.column())).toList();
  }

  private List<Integer> usedPositions(List<Column> columns) {
    return IntStream.range(0, columns.size())
        .filter(index -> used.contains(columns.get(index)))
        .boxed()
        .toList();
  }

  private static <T> List<T> pick(List<T> values, List<Integer> positions) {
    return positions.stream().map(values::get).toList();
  }
}
