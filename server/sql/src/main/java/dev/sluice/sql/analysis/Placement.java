package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import org.jspecify.annotations.Nullable;

/** The places in which some kinds of expression cannot stand, with Spark's error for each. */
enum Placement {
  WHERE(
      "WHERE", Condition.INVALID_WHERE_CONDITION, Condition.WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE),
  JOIN(
      "A join's condition",
      Condition.UNSUPPORTED_EXPR_FOR_OPERATOR,
      Condition.UNSUPPORTED_EXPR_FOR_OPERATOR),
  VALUES("VALUES", Condition.INVALID_INLINE_TABLE, Condition.INVALID_INLINE_TABLE),
  STANDALONE(
      "This place",
      Condition.UNSUPPORTED_EXPR_FOR_OPERATOR,
      Condition.UNSUPPORTED_EXPR_FOR_OPERATOR),
  GROUP_BY("GROUP BY", Condition.GROUP_BY_AGGREGATE, Condition.UNSUPPORTED_EXPR_FOR_OPERATOR),
  AGGREGATE_ARGUMENT(
      "An aggregate's argument",
      Condition.NESTED_AGGREGATE_FUNCTION,
      Condition.NESTED_AGGREGATE_FUNCTION),
  AGGREGATE_FILTER(
      "FILTER", Condition.INVALID_AGGREGATE_FILTER, Condition.INVALID_AGGREGATE_FILTER),
  HAVING("HAVING", null, Condition.WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE),
  ORDER_BY("A query that does not group", Condition.UNSUPPORTED_EXPR_FOR_OPERATOR, null);

  private final String place;
  private final @Nullable Condition forAggregate;
  private final @Nullable Condition forWindow;

  Placement(String place, @Nullable Condition forAggregate, @Nullable Condition forWindow) {
    this.place = place;
    this.forAggregate = forAggregate;
    this.forWindow = forWindow;
  }

  void check(Expr expr, Relation input) {
    if (expr instanceof Literal || expr instanceof Column) {
      return;
    }
    if (forAggregate != null && Aggregates.occurIn(expr, input)) {
      throw forAggregate.error("%s cannot hold an aggregate function.", place);
    }
    if (forAggregate != null && expr.contains(GroupingFunction::isCalledBy)) {
      throw GroupingFunction.withoutSets();
    }
    if (forWindow != null && WindowStage.occursIn(expr)) {
      throw forWindow.error("%s cannot hold a window function.", place);
    }
  }
}
