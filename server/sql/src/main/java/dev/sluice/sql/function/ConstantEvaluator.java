package dev.sluice.sql.function;

import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;

/** Computes an expression for which {@link Exprs#isConstant} holds. */
@FunctionalInterface
public interface ConstantEvaluator {
  Literal evaluate(Expr constant);
}
