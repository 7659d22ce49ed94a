package dev.sluice.engine.duckdb.lower;

import dev.sluice.sql.plan.SqlFunction;

/** A function that can print a call of itself. */
public interface LowerableFunction extends SqlFunction {
  /** The SQL of one call. The caller casts it to the call's type, unless that is BOOLEAN. */
  String lower(CallSite call);

  /** Whether a call's value depends on the order of the rows. See {@link RowNumbering}. */
  default boolean followsRowOrder(int argumentCount) {
    return false;
  }

  /** Whether it is an aggregate whose value depends on that order. See {@link SortedGroups}. */
  default boolean foldsInOrder() {
    return false;
  }
}
