package dev.sluice.sql.optimize;

import dev.sluice.api.type.DataType;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells each scan the conditions without which a row of it cannot affect the result. The filters
 * and joins that state those conditions stay where they are.
 */
final class ScanFilters {
  private ScanFilters() {}

  static Plan derive(Plan plan) {
    return push(plan, List.of());
  }

  private static Plan push(Plan plan, List<Expr> offered) {
    Set<Column> output = new HashSet<>(plan.output());
    List<Expr> facts =
        offered.stream()
            .filter(fact -> output.containsAll(Exprs.columns(fact)))
            .filter(fact -> Exprs.isDeterministic(fact) && !Exprs.hasSubquery(fact))
            .distinct()
            .toList();
    if (plan instanceof Plan.Scan scan) {
      return new Plan.Scan(scan.source(), scan.output(), scan.fields(), facts);
    }
    return plan.map(
        input -> push(input, factsFor(input, plan, facts)),
        expr -> Plans.mapSubqueries(expr, subquery -> derive(subquery.plan())));
  }

  /**
   * What holds for the rows that matter of one input of a node, given what holds for the node's.
   */
  @SuppressWarnings("ReferenceEquality") // Equal inputs are still different sides.
  private static List<Expr> factsFor(Plan input, Plan node, List<Expr> facts) {
    if (node instanceof Plan.Filter filter) {
      return concat(facts, Exprs.conjuncts(filter.condition()));
    }
    if (node instanceof Plan.Project project) {
      return through(project.assignments(), facts);
    }
    if (node instanceof Plan.Aggregate aggregate) {
      boolean groupsPlainly = aggregate.sets().isEmpty() && !aggregate.keys().isEmpty();
      return groupsPlainly ? through(aggregate.keys(), facts) : List.of();
    }
    if (node instanceof Plan.SetOperation operation) {
      List<Column> columns = input.output();
      return through(
          IntStream.range(0, columns.size())
              .mapToObj(index -> new Assignment(operation.output().get(index), columns.get(index)))
              .toList(),
          facts);
    }
    if (node instanceof Plan.Join join) {
      return input == join.left() ? forLeft(join, facts) : forRight(join, facts);
    }
    if (node instanceof Plan.With with) {
      return input == with.body() ? facts : List.of();
    }
    boolean keepsRowsApart =
        node instanceof Plan.Sort || node instanceof Plan.Distinct || node instanceof Plan.Generate;
    return keepsRowsApart ? facts : List.of();
  }

  private static List<Expr> forLeft(Plan.Join join, List<Expr> facts) {
    return switch (join.kind()) {
      case INNER, SEMI -> acrossEqualities(concat(facts, Exprs.conjuncts(join.condition())));
      case LEFT, ANTI -> facts;
      case RIGHT -> Exprs.conjuncts(join.condition());
      case FULL -> List.of();
    };
  }

  private static List<Expr> forRight(Plan.Join join, List<Expr> facts) {
    return switch (join.kind()) {
      case INNER, SEMI -> acrossEqualities(concat(facts, Exprs.conjuncts(join.condition())));
      case LEFT, ANTI -> Exprs.conjuncts(join.condition());
      case RIGHT -> facts;
      case FULL -> List.of();
    };
  }

  /** From {@code a = b} and a fact about {@code a} alone follows the same fact about {@code b}. */
  private static List<Expr> acrossEqualities(List<Expr> facts) {
    Map<Column, Column> equal = new HashMap<>();
    for (Expr fact : facts) {
      // Equal floating-point values can still differ, as 0.0 and -0.0 do.
      if (fact instanceof Expr.Call call
          && call.is("=")
          && call.arguments().get(0) instanceof Column left
          && call.arguments().get(1) instanceof Column right
          && left.type().equals(right.type())
          && !left.type().contains(DataType::isFloatingPoint)) {
        equal.put(left, right);
        equal.put(right, left);
      }
    }
    return concat(
        facts,
        facts.stream()
            .filter(fact -> Exprs.columns(fact).size() == 1)
            .map(fact -> Exprs.replace(fact, equal))
            .toList());
  }

  private static List<Expr> through(List<Assignment> assignments, List<Expr> facts) {
    Map<Column, Expr> values = new HashMap<>();
    assignments.forEach(assignment -> values.put(assignment.column(), assignment.value()));
    return facts.stream()
        .map(fact -> Exprs.replace(fact, values))
        .filter(ScanFilters::isSmall)
        .toList();
  }

  /** Substitution through many projections can grow a condition exponentially. */
  private static boolean isSmall(Expr fact) {
    return depth(fact) <= 12;
  }

  private static int depth(Expr expr) {
    int below = expr.children().stream().mapToInt(ScanFilters::depth).max().orElse(0);
    return expr instanceof Expr.Call call && call.is("or") ? below : below + 1;
  }

  private static List<Expr> concat(List<Expr> first, List<Expr> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
