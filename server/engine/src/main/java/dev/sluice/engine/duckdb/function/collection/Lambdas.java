package dev.sluice.engine.duckdb.function.collection;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.plan.Expr;
import java.util.stream.IntStream;

/** Checks of the lambdas that functions are given. */
final class Lambdas {
  private Lambdas() {}

  /** Requires the lambda at a position, which is not yet bound, to take all that it is given. */
  static Invocation requireParameters(Invocation call, int index, int count) {
    Invocation.OpenLambda lambda = call.lambdas().get(index);
    if (lambda != null && lambda.parameterCount() != count) {
      throw Condition.INVALID_LAMBDA_FUNCTION_CALL.error(
          "The lambda of `%s` must have %d parameters, and has %d.",
          call.name(), count, lambda.parameterCount());
    }
    return call;
  }

  /** Requires the lambda at a position to give a type, whatever the names of its fields. */
  static Invocation requireResult(Invocation call, int index, DataType type) {
    if (!isAlike(call.type(index), type)) {
      throw call.mismatch("the lambda must give " + type.sql());
    }
    return call;
  }

  /** Requires the lambda at a position to be a condition. */
  static Invocation requireCondition(Invocation call, int index) {
    Expr.Lambda lambda = (Expr.Lambda) call.argument(index);
    return lambda.type() == Primitive.NULL
        ? call.withArgument(
            index, lambda.mapChildren(body -> call.binder().cast(body, Primitive.BOOLEAN)))
        : requireResult(call, index, Primitive.BOOLEAN);
  }

  private static boolean isAlike(DataType left, DataType right) {
    if (left instanceof ArrayType a && right instanceof ArrayType b) {
      return isAlike(a.element(), b.element());
    }
    if (left instanceof MapType a && right instanceof MapType b) {
      return isAlike(a.key(), b.key()) && isAlike(a.value(), b.value());
    }
    if (left instanceof StructType a && right instanceof StructType b && a.size() == b.size()) {
      return IntStream.range(0, a.size())
          .allMatch(at -> isAlike(a.field(at).type(), b.field(at).type()));
    }
    return left.equals(right);
  }
}
