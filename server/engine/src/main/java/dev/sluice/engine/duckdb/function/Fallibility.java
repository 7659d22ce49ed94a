package dev.sluice.engine.duckdb.function;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.CastRules;
import dev.sluice.sql.plan.CastMode;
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
          "coalesce",
          "concat",
          "length",
          "lower",
          "upper",
          "substring",
          "trim");

  private static final Set<String> FAIL_ON_OVERFLOW = Set.of("+", "-", "*", "negative", "abs");

  private Fallibility() {}

  /** False only if the expression has a value for every row. */
  public static boolean canFail(Expr expr) {
    return expr.contains(Fallibility::failsByItself);
  }

  private static boolean failsByItself(Expr part) {
    DataType type = part.type();
    if (part instanceof Expr.Cast cast) {
      DataType from = cast.value().type();
      boolean alwaysConverts =
          type == Primitive.STRING || (from.isNumeric() && type.isFloatingPoint());
      return cast.mode() != CastMode.TRY && !alwaysConverts && !CastRules.widens(from, type);
    }
    if (part instanceof Expr.Call call && FAIL_ON_OVERFLOW.contains(call.function().name())) {
      boolean hasRoom =
          type instanceof DecimalType decimal && decimal.precision() < DecimalType.MAX_PRECISION;
      return !hasRoom && !type.isFloatingPoint();
    }
    return part instanceof Expr.Call call && !SAFE.contains(call.function().name());
  }
}
