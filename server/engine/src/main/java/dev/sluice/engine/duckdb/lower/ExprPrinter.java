package dev.sluice.engine.duckdb.lower;

import dev.sluice.sql.function.SqlSettings;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.SortKey;
import dev.sluice.sql.plan.Window;
import java.util.List;

/** What the lowering of a function needs from the lowering of the statement around it. */
public interface ExprPrinter {
  SqlSettings settings();

  /** An expression as SQL that needs no parentheses around it. */
  String print(Expr expr);

  /** Like {@link #print(Expr)}, but a decimal may come with fewer digits than its type has. */
  String printNarrow(Expr expr);

  /** A lambda's body, with its parameters replaced by these pieces of SQL. */
  String apply(Expr.Lambda lambda, List<String> arguments);

  /** A name for a parameter of a DuckDB lambda that hides no other name. */
  String newVariable();

  /** An ordering, without the words ORDER BY. */
  String print(List<SortKey> keys);

  /** The OVER clause of a window. */
  String print(Window window);

  /** The Java functions that this statement calls. They are released when it ends. */
  JavaCalls javaCalls();
}
