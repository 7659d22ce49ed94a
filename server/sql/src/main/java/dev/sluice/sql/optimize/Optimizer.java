package dev.sluice.sql.optimize;

import dev.sluice.sql.plan.Plan;

/** Prepares a plan's scans. */
public final class Optimizer {
  private Optimizer() {}

  /** A plan of the same rows and columns, whose scans have their filters and no unused column. */
  public static Plan optimize(Plan plan) {
    return ColumnPruner.prune(ScanFilters.derive(CteInliner.inline(plan)));
  }
}
