package dev.sluice.sql.plan;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A query inside an expression. Its plan may use columns of the enclosing queries.
 *
 * @param operands the values left of {@code IN}, of the same types as the plan's columns
 */
public record Subquery(Kind kind, List<Expr> operands, Plan plan) implements Expr {
  public enum Kind {
    SCALAR,
    EXISTS,
    IN
  }

  @Override
  public DataType type() {
    return kind == Kind.SCALAR ? plan.output().get(0).type() : Primitive.BOOLEAN;
  }

  public Subquery withPlan(Plan newPlan) {
    return new Subquery(kind, operands, newPlan);
  }

  @Override
  public Subquery mapChildren(UnaryOperator<Expr> change) {
    return new Subquery(kind, operands.stream().map(change).toList(), plan);
  }
}
