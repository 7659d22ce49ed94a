package dev.sluice.engine.duckdb.function;

import dev.sluice.sql.function.CastRules;
import dev.sluice.sql.plan.Expr;
import java.util.Set;

/** Tells which expressions must not be computed for rows that a condition has ruled out. */
public final class Fallibility {
  /** Functions that fail on no value. */
  private static final Set<String> SAFE =
      Set.of(
          "and",
          "or",
          "not",
          "isnull",
          "isnotnull",
          "=",
          "<=>",
          "<",
          "<=",
          ">",
          ">=",
          "in",
          "like",
          "when",
          "coalesce");

  private Fallibility() {}

  /** False only if the expression has a value for every row. */
  public static boolean canFail(Expr expr) {
    return expr.contains(Fallibility::failsByItself);
  }

  private static boolean failsByItself(Expr part) {
    if (part instanceof Expr.Cast cast) {
      return !CastRules.widens(cast.value().type(), cast.type());
    }
    return part instanceof Expr.Call call && !SAFE.contains(call.function().name());
  }
}
