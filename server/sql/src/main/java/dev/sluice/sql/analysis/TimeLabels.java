package dev.sluice.sql.analysis;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.syntax.Expression;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The labels of arithmetic on dates and intervals, which Spark names after what it does. */
final class TimeLabels {
  private static final Set<String> OPERATORS = Set.of("+", "-", "*");
  private static final Set<String> FORMATTERS = Set.of("to_char", "to_varchar");
  private static final DataType DAYS = new DayTimeIntervalType(IntervalUnit.DAY, IntervalUnit.DAY);

  private TimeLabels() {}

  /** The label of a call whose operands have these labels, or empty if it has the usual one. */
  static Optional<String> of(
      Expression.Call call, List<String> labels, ExpressionAnalyzer expressions) {
    List<Expression> operands = call.arguments();
    if (FORMATTERS.contains(call.name())
        && operands.size() == 2
        && expressions.analyze(operands.get(0)).type().isDatetime()) {
      return Optional.of("date_format(" + String.join(", ", labels) + ")");
    }
    // Typing the operands of every operator again would make a long sum take quadratic time.
    if (!OPERATORS.contains(call.name())
        || operands.size() != 2
        || (operands.stream().anyMatch(Expression.Call.class::isInstance)
            && operands.stream().noneMatch(Expression.IntervalConstant.class::isInstance))) {
      return Optional.empty();
    }
    DataType left = expressions.attribute(operands.get(0)).value().type();
    DataType right = expressions.attribute(operands.get(1)).value().type();
    return switch (call.name()) {
      case "*" ->
          Optional.of("(" + labels.get(1) + " * " + labels.get(0) + ")")
              .filter(any -> right.isInterval());
      case "+" ->
          moved("+", labels.get(0), left, labels.get(1), right)
              .or(() -> moved("+", labels.get(1), right, labels.get(0), left));
      default -> moved("-", labels.get(0), left, labels.get(1), right);
    };
  }

  private static Optional<String> moved(
      String operator, String time, DataType timeType, String step, DataType stepType) {
    boolean isForward = operator.equals("+");
    if (timeType == Primitive.DATE && stepType.isIntegral()) {
      return Optional.of((isForward ? "date_add(" : "date_sub(") + time + ", " + step + ")");
    }
    if (timeType == Primitive.DATE && stepType.equals(DAYS)) {
      String days = "extractansiintervaldays(" + step + ")";
      return Optional.of("date_add(" + time + ", " + (isForward ? days : "(- " + days + ")") + ")");
    }
    boolean moves =
        stepType.isInterval()
            ? timeType.isDatetime() || timeType == Primitive.STRING
            : timeType.isDatetime() && stepType == Primitive.NULL && isForward;
    return Optional.of(time + " " + operator + " " + step).filter(any -> moves);
  }
}
