package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.DataType;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.syntax.Expression;
import java.util.List;
import java.util.stream.IntStream;

/** A lambda of the user's, which waits for its function to tell the types of its parameters. */
record WrittenLambda(Expression.Lambda lambda, ExpressionAnalyzer expressions)
    implements Invocation.OpenLambda {
  @Override
  public int parameterCount() {
    return lambda.parameters().size();
  }

  @Override
  public Expr.Lambda bind(List<DataType> parameterTypes) {
    if (parameterCount() > parameterTypes.size()) {
      throw invalid(
          "The lambda has "
              + parameterCount()
              + " parameters, and is given "
              + parameterTypes.size()
              + " values.");
    }
    if (lambda.parameters().stream().map(Names::fold).distinct().count() < parameterCount()) {
      throw invalid("Two parameters of the lambda have the same name.");
    }
    List<Attribute> parameters =
        IntStream.range(0, parameterCount())
            .mapToObj(
                index ->
                    Attribute.of(
                        lambda.parameters().get(index), Column.fresh(parameterTypes.get(index))))
            .toList();
    Expr body = expressions.in(expressions.scope().behind(parameters)).analyze(lambda.body());
    if (Exprs.hasSubquery(body)) {
      throw Condition.UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
          .error("A lambda cannot hold a subquery.")
          .at(lambda.position());
    }
    return new Expr.Lambda(parameters.stream().map(Attribute::column).toList(), body);
  }

  private SluiceException invalid(String problem) {
    return new SluiceException(Condition.INVALID_LAMBDA_FUNCTION_CALL, problem)
        .at(lambda.position());
  }
}
