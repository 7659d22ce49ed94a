package dev.sluice.sql.analysis;

import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Computes the window functions of some expressions as columns, inner ones first. */
final class WindowStage {
  private final Map<Expr, Column> columns = new HashMap<>();
  private Plan plan;

  private WindowStage(Plan input) {
    this.plan = input;
  }

  static WindowStage over(Plan input, List<Expr> exprs) {
    WindowStage stage = new WindowStage(input);
    for (List<Expr> rest = exprs;
        rest.stream().anyMatch(WindowStage::occursIn);
        rest = rest.stream().map(stage::rewrite).toList()) {
      List<Assignment> calls = new ArrayList<>();
      rest.forEach(expr -> stage.collectInnermost(expr, calls));
      stage.plan = new Plan.Windowed(stage.plan, calls);
    }
    return stage;
  }

  static boolean occursIn(Expr expr) {
    return expr.contains(part -> part instanceof AggregateCall call && call.isWindowed());
  }

  Plan plan() {
    return plan;
  }

  /** The expression with each window function that this stage computes replaced by its column. */
  Expr rewrite(Expr expr) {
    if (columns.isEmpty()) {
      return expr;
    }
    Expr rewritten = expr.mapChildren(this::rewrite);
    Column column = rewritten instanceof AggregateCall ? columns.get(rewritten) : null;
    return column == null ? rewritten : column;
  }

  private void collectInnermost(Expr expr, List<Assignment> calls) {
    if (expr.children().stream().anyMatch(WindowStage::occursIn)) {
      expr.children().forEach(child -> collectInnermost(child, calls));
    } else if (occursIn(expr) && !columns.containsKey(expr)) {
      Assignment call = Assignment.of(expr);
      columns.put(expr, call.column());
      calls.add(call);
    }
  }
}
