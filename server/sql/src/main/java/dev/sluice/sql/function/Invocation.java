package dev.sluice.sql.function;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.DataType;
import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A call that is being bound.
 *
 * @param name as the user called it, in lower case
 * @param arguments in the order written. A lambda's place holds NULL until {@link #bindLambda}
 * @param argumentNames by position, the names given with {@code name => value}
 * @param lambdas by position, the lambdas, which wait for the types of their parameters
 */
public record Invocation(
    Binder binder,
    String name,
    List<Expr> arguments,
    Map<Integer, String> argumentNames,
    Map<Integer, OpenLambda> lambdas,
    AggregateCall.Modifiers modifiers) {

  /** A lambda whose body is not yet typed. */
  public interface OpenLambda {
    int parameterCount();

    /** Types the body. Types beyond the lambda's own parameters are ignored. */
    Expr.Lambda bind(List<DataType> parameterTypes);
  }

  public static Invocation of(Binder binder, String name, List<? extends Expr> arguments) {
    return new Invocation(
        binder, name, List.copyOf(arguments), Map.of(), Map.of(), AggregateCall.Modifiers.NONE);
  }

  public int size() {
    return arguments.size();
  }

  public Expr argument(int index) {
    return arguments.get(index);
  }

  public DataType type(int index) {
    return arguments.get(index).type();
  }

  public List<DataType> types() {
    return arguments.stream().map(Expr::type).toList();
  }

  public SqlSettings settings() {
    return binder.settings();
  }

  public Invocation withArguments(List<? extends Expr> newArguments) {
    return new Invocation(binder, name, List.copyOf(newArguments), Map.of(), lambdas, modifiers);
  }

  public Invocation withArgument(int index, Expr argument) {
    List<Expr> changed = new ArrayList<>(arguments);
    changed.set(index, argument);
    return withArguments(changed);
  }

  public Invocation withModifiers(AggregateCall.Modifiers newModifiers) {
    return new Invocation(binder, name, arguments, argumentNames, lambdas, newModifiers);
  }

  /** This call with one argument cast. */
  public Invocation cast(int index, DataType type) {
    return withArgument(index, binder.cast(argument(index), type));
  }

  /** This call with the arguments from a position on cast. */
  public Invocation castFrom(int first, DataType type) {
    return withArguments(
        IntStream.range(0, size())
            .mapToObj(index -> index < first ? argument(index) : binder.cast(argument(index), type))
            .toList());
  }

  /** This call with the lambda at a position typed. */
  public Invocation bindLambda(int index, List<DataType> parameterTypes) {
    OpenLambda lambda = lambdas.get(index);
    if (lambda == null) {
      // Spark takes any other expression as a lambda that ignores its parameters.
      return withArgument(index, new Expr.Lambda(List.of(), argument(index)));
    }
    return withArgument(index, lambda.bind(parameterTypes));
  }

  /** Another scalar function, for a call that is written in terms of others. */
  public Expr call(String function, Expr... operands) {
    return binder.call(function, operands);
  }

  /** Another aggregate or window function, with this call's DISTINCT, FILTER and OVER. */
  public Expr aggregate(String function, Expr... operands) {
    return binder
        .functions()
        .bind(of(binder, function, List.of(operands)).withModifiers(modifiers));
  }

  /** The value of an argument that must be the same for every row. */
  public Literal constant(int index) {
    return binder
        .constant(argument(index))
        .orElseThrow(() -> mismatch("argument " + (index + 1) + " must be a constant"));
  }

  /** The type that all these values convert to. */
  public DataType commonType(List<DataType> types) {
    return binder
        .coercion()
        .common(types)
        .orElseThrow(() -> mismatch(describe(types) + " have no type in common"));
  }

  /** The error for arguments that do not fit the function. */
  public SluiceException mismatch(String problem) {
    return Condition.DATATYPE_MISMATCH.error(
        "Cannot apply `%s` to (%s): %s.", name, describe(types()), problem);
  }

  private static String describe(List<DataType> types) {
    return types.stream().map(DataType::sql).collect(Collectors.joining(", "));
  }
}
