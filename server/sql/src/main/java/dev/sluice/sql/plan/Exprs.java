package dev.sluice.sql.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Questions about whole expressions, which look into the plans of subqueries too. */
public final class Exprs {
  private Exprs() {}

  /** Visits an expression and everything below it. */
  public static void walk(Expr expr, Consumer<Expr> visitor) {
    visitor.accept(expr);
    expr.children().forEach(child -> walk(child, visitor));
    if (expr instanceof Subquery subquery) {
      walk(subquery.plan(), visitor);
    }
  }

  /** Visits every expression of a plan and of its inputs. */
  public static void walk(Plan plan, Consumer<Expr> visitor) {
    plan.map(
        input -> {
          walk(input, visitor);
          return input;
        },
        expr -> {
          walk(expr, visitor);
          return expr;
        });
  }

  /** Replaces, from the top down, each part for which {@code change} has a replacement. */
  public static Expr replace(Expr expr, Function<Expr, Optional<Expr>> change) {
    return change
        .apply(expr)
        .orElseGet(
            () -> {
              Expr changed = expr.mapChildren(child -> replace(child, change));
              return changed instanceof Subquery subquery
                  ? subquery.withPlan(replace(subquery.plan(), change))
                  : changed;
            });
  }

  public static Plan replace(Plan plan, Function<Expr, Optional<Expr>> change) {
    return plan.map(input -> replace(input, change), expr -> replace(expr, change));
  }

  /** Replaces each part that is a key of the map. */
  public static Expr replace(Expr expr, Map<? extends Expr, ? extends Expr> replacements) {
    return replace(expr, part -> Optional.ofNullable(replacements.get(part)));
  }

  /** The columns that an expression mentions, but for the parameters of its own lambdas. */
  public static Set<Column> columns(Expr expr) {
    Set<Column> columns = new LinkedHashSet<>();
    Set<Column> parameters = new HashSet<>();
    walk(
        expr,
        part -> {
          if (part instanceof Column column) {
            columns.add(column);
          } else if (part instanceof Expr.Lambda lambda) {
            parameters.addAll(lambda.parameters());
          }
        });
    columns.removeAll(parameters);
    return columns;
  }

  /** Whether a plan uses a column that none of its own nodes yields. */
  public static boolean isCorrelated(Plan plan) {
    Set<Column> used = new HashSet<>();
    Set<Column> own = new HashSet<>();
    collectOutputs(plan, own);
    walk(
        plan,
        part -> {
          if (part instanceof Column column) {
            used.add(column);
          } else if (part instanceof Expr.Lambda lambda) {
            own.addAll(lambda.parameters());
          } else if (part instanceof Subquery subquery) {
            collectOutputs(subquery.plan(), own);
          }
        });
    return !own.containsAll(used);
  }

  private static Plan collectOutputs(Plan plan, Set<Column> columns) {
    columns.addAll(plan.output());
    return plan.map(input -> collectOutputs(input, columns), expr -> expr);
  }

  public static boolean isDeterministic(Expr expr) {
    List<Expr> parts = new ArrayList<>();
    walk(expr, parts::add);
    return parts.stream()
        .noneMatch(part -> part instanceof Expr.Call call && !call.function().isDeterministic());
  }

  public static boolean hasSubquery(Expr expr) {
    return expr.contains(Subquery.class::isInstance);
  }

  /** Whether the value is the same for every row, and known without reading any. */
  public static boolean isConstant(Expr expr) {
    return !expr.contains(part -> part instanceof Subquery || part instanceof AggregateCall)
        && columns(expr).isEmpty()
        && isDeterministic(expr);
  }

  /** The operands of a chain of ANDs. */
  public static List<Expr> conjuncts(Expr condition) {
    return condition instanceof Expr.Call call && call.is("and")
        ? call.arguments().stream().flatMap(operand -> conjuncts(operand).stream()).toList()
        : List.of(condition);
  }
}
