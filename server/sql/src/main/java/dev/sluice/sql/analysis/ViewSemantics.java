package dev.sluice.sql.analysis;

import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Semantics;
import java.util.Set;

/** Marks the expressions of a view that could mean something else under the reader's settings. */
final class ViewSemantics {
  /** These mean the same under all settings. They stay unmarked, so that scans prune by them. */
  private static final Set<String> TESTS =
      Set.of("and", "or", "not", "=", "<=>", "<", "<=", ">", ">=", "in", "isnull", "isnotnull");

  private ViewSemantics() {}

  static Plan pin(Plan plan, Semantics semantics) {
    return plan.map(input -> pin(input, semantics), expr -> pin(expr, semantics));
  }

  private static Expr pin(Expr expr, Semantics semantics) {
    if (expr instanceof Column || expr instanceof Literal || expr instanceof Expr.Under) {
      return expr;
    }
    return expr instanceof Expr.Call call && TESTS.contains(call.function().name())
        ? expr.mapChildren(child -> pin(child, semantics))
        : new Expr.Under(semantics, expr);
  }
}
