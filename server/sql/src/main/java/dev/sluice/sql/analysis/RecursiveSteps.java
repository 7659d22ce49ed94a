package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.JoinKind;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import dev.sluice.sql.plan.SetOperator;
import java.util.Optional;

/** Checks the query of a recursive table that reads the table itself. */
final class RecursiveSteps {
  private final long table;

  private RecursiveSteps(long table) {
    this.table = table;
  }

  static void check(
      long table, SetOperator operator, Relation anchor, Relation step, Binder binder) {
    if (operator == SetOperator.UNION) {
      throw Condition.UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE.error(
          "A recursive table needs UNION ALL rather than UNION.");
    }
    SetOperations.checkWidths(operator, anchor, step);
    for (int index = 0; index < anchor.types().size(); index++) {
      DataType wanted = anchor.types().get(index);
      DataType actual = step.types().get(index);
      if (!SetOperations.common(wanted, actual, binder).equals(Optional.of(wanted))) {
        throw Condition.CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE.error(
            "Column %d of the recursive table starts as %s and goes on as %s. Cast one of them.",
            index + 1, wanted.sql(), actual.sql());
      }
    }
    new RecursiveSteps(table).checkPlaces(step.plan());
  }

  /** A step sees one level at a time, so nothing that needs all of the table's rows may read it. */
  private void checkPlaces(Plan plan) {
    if (plan instanceof Plan.Join join && join.kind() != JoinKind.INNER) {
      String place = "on this side of a " + join.kind() + " join";
      if (join.kind() == JoinKind.RIGHT || join.kind() == JoinKind.FULL) {
        forbid(join.left(), place);
      }
      if (join.kind() != JoinKind.RIGHT) {
        forbid(join.right(), place);
      }
    } else if (plan instanceof Plan.Aggregate aggregate) {
      forbid(aggregate.input(), "under an aggregate");
    } else if (plan instanceof Plan.Windowed windowed) {
      forbid(windowed.input(), "under a window function");
    } else if (plan instanceof Plan.Sort sort) {
      forbid(sort.input(), "under ORDER BY");
    }
    Plans.inputs(plan).forEach(this::checkPlaces);
    Plans.subqueries(plan).forEach(this::checkPlaces);
  }

  private void forbid(Plan plan, String place) {
    if (readsTable(plan)) {
      throw Condition.INVALID_RECURSIVE_REFERENCE.error(
          "A recursive table cannot read itself %s.", place);
    }
  }

  private boolean readsTable(Plan plan) {
    return (plan instanceof Plan.CteScan scan && scan.cte() == table)
        || Plans.inputs(plan).stream().anyMatch(this::readsTable);
  }
}
