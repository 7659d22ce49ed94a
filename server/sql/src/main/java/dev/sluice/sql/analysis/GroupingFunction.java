package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.SqlFunction;
import java.util.List;

/** Marks a call of {@code grouping} or {@code grouping_id} until {@link Grouping} replaces it. */
enum GroupingFunction implements SqlFunction {
  GROUPING,
  GROUPING_ID;

  static Expr bind(String name, List<Expr> arguments) {
    if (name.equals("grouping_id")) {
      return new Expr.Call(GROUPING_ID, arguments, Primitive.BIGINT);
    }
    if (arguments.size() != 1) {
      throw Condition.WRONG_NUM_ARGS.error("The function `grouping` takes one grouping column.");
    }
    return new Expr.Call(GROUPING, arguments, Primitive.TINYINT);
  }

  static boolean isCalledBy(Expr expr) {
    return expr instanceof Expr.Call call && call.function() instanceof GroupingFunction;
  }

  static SluiceException withoutSets() {
    return Condition.UNSUPPORTED_GROUPING_EXPRESSION.error(
        "`grouping` and `grouping_id` can be used only after GROUPING SETS, CUBE or ROLLUP.");
  }

  @Override
  public boolean isDeterministic() {
    return false;
  }
}
