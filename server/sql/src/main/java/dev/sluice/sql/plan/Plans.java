package dev.sluice.sql.plan;

import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The nodes of a plan. */
public final class Plans {
  private Plans() {}

  /** The types of a plan's columns, which have no names. */
  public static StructType types(Plan plan) {
    return new StructType(
        plan.output().stream().map(column -> new Field("", column.type())).toList());
  }

  /** The direct inputs of a node, without the plans of its subqueries. */
  public static List<Plan> inputs(Plan plan) {
    List<Plan> inputs = new ArrayList<>();
    plan.map(
        input -> {
          inputs.add(input);
          return input;
        },
        UnaryOperator.identity());
    return inputs;
  }

  /** The plans of the subqueries in a node's own expressions. */
  public static List<Plan> subqueries(Plan plan) {
    List<Plan> subqueries = new ArrayList<>();
    plan.map(
        UnaryOperator.identity(),
        expr -> {
          addSubqueries(expr, subqueries);
          return expr;
        });
    return subqueries;
  }

  /** A node and every node below it, those of subqueries included. */
  public static List<Plan> nodes(Plan plan) {
    List<Plan> nodes = new ArrayList<>(List.of(plan));
    for (int index = 0; index < nodes.size(); index++) {
      Plan node = nodes.get(index);
      nodes.addAll(inputs(node));
      nodes.addAll(subqueries(node));
    }
    return nodes;
  }

  /** A node with each of its inputs, and the plan of each of its subqueries, replaced. */
  public static Plan mapWithSubqueries(Plan plan, UnaryOperator<Plan> change) {
    return plan.map(change, expr -> mapSubqueries(expr, subquery -> change.apply(subquery.plan())));
  }

  /** An expression with the plan of each of its subqueries replaced. */
  public static Expr mapSubqueries(Expr expr, Function<Subquery, Plan> change) {
    Expr mapped = expr.mapChildren(child -> mapSubqueries(child, change));
    return mapped instanceof Subquery subquery ? subquery.withPlan(change.apply(subquery)) : mapped;
  }

  private static void addSubqueries(Expr expr, List<Plan> subqueries) {
    if (expr instanceof Subquery subquery) {
      subqueries.add(subquery.plan());
    }
    expr.children().forEach(child -> addSubqueries(child, subqueries));
  }
}
