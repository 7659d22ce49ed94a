package dev.sluice.engine.duckdb.function;

import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.LowerableFunction;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import java.util.List;
import java.util.function.Function;

/** Lets the definition of a function in terms of others use an argument more than once. */
public final class Sharing {
  /** Larger values are named, so that nested definitions cannot grow exponentially. */
  private static final int MAX_REPEATED_NODES = 40;

  private static final LowerableFunction LET =
      new LowerableFunction() {
        @Override
        public String name() {
          return "let";
        }

        @Override
        public boolean isDeterministic() {
          return true;
        }

        @Override
        public String lower(CallSite call) {
          return "invoke(" + call.lambda(value -> call.apply(1, value)) + ", " + call.arg(0) + ")";
        }
      };

  private Sharing() {}

  /** The result of {@code body}, in which the value is the same at each use. */
  public static Expr let(Expr value, Function<Expr, Expr> body) {
    if (Exprs.isDeterministic(value) && size(value) <= MAX_REPEATED_NODES) {
      return body.apply(value);
    }
    Column parameter = Column.fresh(value.type());
    Expr named = body.apply(parameter);
    // DuckDB allows no subquery inside a lambda.
    if (Exprs.hasSubquery(named) && Exprs.isDeterministic(value)) {
      return body.apply(value);
    }
    return new Expr.Call(
        LET, List.of(value, new Expr.Lambda(List.of(parameter), named)), named.type());
  }

  private static int size(Expr expr) {
    return 1 + expr.children().stream().mapToInt(Sharing::size).sum();
  }
}
