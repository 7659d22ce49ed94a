package dev.sluice.sql.analysis;

import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Subquery;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Tells which query an aggregate folds the rows of: the innermost one whose columns it uses. */
final class Aggregates {
  private Aggregates() {}

  /** Whether an expression over a relation holds an aggregate of that relation's rows. */
  static boolean occurIn(Expr expr, Relation input) {
    return expr.contains(
        part ->
            isWrittenOver(part, input)
                || (part instanceof Subquery subquery && hasOuter(subquery, input)));
  }

  /** For an expression that is written directly in the query over the relation. */
  static boolean isWrittenOver(Expr expr, Relation input) {
    if (!(expr instanceof AggregateCall call) || call.isWindowed()) {
      return false;
    }
    Set<Column> columns = Exprs.columns(call);
    return columns.isEmpty()
        || Exprs.hasSubquery(call)
        || !Collections.disjoint(columns, input.plan().output());
  }

  /** For an expression that is written in a subquery of the query over the relation. */
  static boolean reachesOutTo(Expr expr, Relation input) {
    if (!(expr instanceof AggregateCall call) || call.isWindowed()) {
      return false;
    }
    Set<Column> columns = Exprs.columns(call);
    return !columns.isEmpty() && input.plan().output().containsAll(columns);
  }

  private static boolean hasOuter(Subquery subquery, Relation input) {
    List<Expr> parts = new ArrayList<>();
    Exprs.walk(subquery.plan(), parts::add);
    return parts.stream().anyMatch(part -> reachesOutTo(part, input));
  }
}
