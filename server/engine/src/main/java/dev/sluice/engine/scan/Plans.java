package dev.sluice.engine.scan;

import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Subquery;
import java.util.ArrayList;
import java.util.List;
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
  static List<Plan> subqueries(Plan plan) {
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

  private static void addSubqueries(Expr expr, List<Plan> subqueries) {
    if (expr instanceof Subquery subquery) {
      subqueries.add(subquery.plan());
    }
    expr.children().forEach(child -> addSubqueries(child, subqueries));
  }
}
