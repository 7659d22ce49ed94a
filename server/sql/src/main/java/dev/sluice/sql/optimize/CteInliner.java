package dev.sluice.sql.optimize;

import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import java.util.HashMap;
import java.util.Map;

/** Puts a common table that is read once in its reader's place, so that filters reach its scans. */
final class CteInliner {
  private final Map<Long, Integer> reads = new HashMap<>();
  private final Map<Long, Plan> inlined = new HashMap<>();

  static Plan inline(Plan plan) {
    CteInliner inliner = new CteInliner();
    inliner.countReads(plan, 1);
    return inliner.rewrite(plan);
  }

  /** Counts each read {@code weight} times: one inside a recursion happens again and again. */
  private Plan countReads(Plan plan, int weight) {
    if (plan instanceof Plan.CteScan scan) {
      reads.merge(scan.cte(), weight, Integer::sum);
    } else if (plan instanceof Plan.With with) {
      countReads(with.body(), weight);
      if (reads.containsKey(with.cte())) {
        countReads(with.definition(), with.recursive() ? 2 : weight);
      }
    } else {
      Plans.mapWithSubqueries(plan, input -> countReads(input, weight));
    }
    return plan;
  }

  private Plan rewrite(Plan plan) {
    if (plan instanceof Plan.With with && !reads.containsKey(with.cte())) {
      return rewrite(with.body());
    }
    if (plan instanceof Plan.With with
        && !with.recursive()
        && reads.getOrDefault(with.cte(), 0) == 1) {
      inlined.put(with.cte(), rewrite(with.definition()));
      return rewrite(with.body());
    }
    if (plan instanceof Plan.CteScan scan && inlined.containsKey(scan.cte())) {
      return new Plan.Project(inlined.get(scan.cte()), scan.assignments());
    }
    return Plans.mapWithSubqueries(plan, this::rewrite);
  }
}
