package dev.sluice.engine.duckdb.lower;

import dev.sluice.api.type.Primitive;
import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import dev.sluice.sql.plan.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Gives the row's number, as a further argument, to each call whose value depends on the order of
 * the rows. DuckDB numbers rows on one thread and in order, so the call then sees them so too.
 */
public final class RowNumbering {
  private static final LowerableFunction ROW_NUMBER =
      new LowerableFunction() {
        @Override
        public String name() {
          return "row_number";
        }

        @Override
        public boolean isDeterministic() {
          return true;
        }

        @Override
        public String lower(CallSite call) {
          return call.sql("row_number(){over}");
        }
      };

  private RowNumbering() {}

  /** Whether a plan has such a call. */
  public static boolean isNeededBy(Plan plan) {
    List<Expr> parts = new ArrayList<>();
    Exprs.walk(plan, parts::add);
    return parts.stream().anyMatch(RowNumbering::followsRowOrder);
  }

  static Plan apply(Plan plan) {
    return isNeededBy(plan) ? number(plan) : plan;
  }

  private static Plan number(Plan plan) {
    Plan node = Plans.mapWithSubqueries(plan, RowNumbering::number);
    Column number = Column.fresh(Primitive.BIGINT);
    Plan passing = node.map(input -> input, expr -> pass(number, expr));
    if (Plans.inputs(node).size() != 1 || passing.equals(node)) {
      return node;
    }
    List<Assignment> numbering = List.of(new Assignment(number, rowNumber()));
    return Plan.Project.keeping(
        passing.map(input -> new Plan.Windowed(input, numbering), expr -> expr), plan.output());
  }

  private static Expr pass(Column number, Expr expr) {
    Expr mapped = expr.mapChildren(child -> pass(number, child));
    if (mapped instanceof Expr.Call call && followsRowOrder(call)) {
      return new Expr.Call(
          call.function(),
          Stream.concat(call.arguments().stream(), Stream.of(number)).toList(),
          call.type());
    }
    return mapped;
  }

  private static boolean followsRowOrder(Expr expr) {
    return expr instanceof Expr.Call call
        && call.function() instanceof LowerableFunction function
        && function.followsRowOrder(call.arguments().size());
  }

  static Expr rowNumber() {
    Window allRows = new Window(List.of(), List.of(), Optional.empty());
    return new AggregateCall(
        ROW_NUMBER,
        List.of(),
        Primitive.BIGINT,
        new AggregateCall.Modifiers(
            false, false, false, Optional.empty(), List.of(), Optional.of(allRows)));
  }
}
