package dev.sluice.engine.duckdb.function;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The parameters of an overload: places the arguments of a call, and converts them. */
final class Signature {
  enum Presence {
    REQUIRED,
    OPTIONAL,
    REPEATED
  }

  record Parameter(
      String name, TypeFamily family, Presence presence, Optional<Literal> defaultValue) {}

  private final List<Parameter> parameters = new ArrayList<>();
  private final Set<Integer> lambdaPositions = new HashSet<>();

  void add(Parameter parameter) {
    parameters.add(parameter);
  }

  int addLambda(String name) {
    add(new Parameter(name, TypeFamily.ANY, Presence.REQUIRED, Optional.empty()));
    lambdaPositions.add(parameters.size() - 1);
    return parameters.size() - 1;
  }

  List<Parameter> parameters() {
    return parameters;
  }

  boolean takes(int count) {
    long required =
        parameters.stream().filter(parameter -> parameter.presence == Presence.REQUIRED).count();
    boolean repeats =
        parameters.stream().anyMatch(parameter -> parameter.presence == Presence.REPEATED);
    return count >= required && (repeats || count <= parameters.size());
  }

  /** How many arguments need a cast, or empty if one does not fit. */
  OptionalInt castsNeeded(Invocation call) {
    int casts = 0;
    for (int index = 0; index < call.size(); index++) {
      Optional<DataType> target = parameter(index).family.fit(call.type(index));
      if (target.isEmpty()) {
        return OptionalInt.empty();
      }
      casts += target.get().equals(call.type(index)) ? 0 : 1;
    }
    return OptionalInt.of(casts);
  }

  /** The call with its arguments in the parameters' order and types, and defaults filled in. */
  Invocation convert(Invocation written) {
    if (!lambdaPositions.containsAll(written.lambdas().keySet())) {
      throw Condition.INVALID_LAMBDA_FUNCTION_CALL.error(
          "The function `%s` takes no lambda in this place.", written.name());
    }
    Invocation call = written.withArguments(place(written));
    List<Expr> converted = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      Parameter parameter = parameter(converted.size());
      DataType target =
          parameter
              .family
              .fit(argument.type())
              .orElseThrow(
                  () ->
                      call.mismatch(
                          "`" + parameter.name + "` must be " + parameter.family.description()));
      converted.add(call.binder().cast(argument, target));
    }
    return call.withArguments(converted);
  }

  /** The parameters as the reference page shows them: {@code str, pos[, len]}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Parameter parameter : parameters) {
      String entry = (text.isEmpty() ? "" : ", ") + parameter.name;
      text.append(
          switch (parameter.presence) {
            case REQUIRED -> entry;
            case OPTIONAL -> "[" + entry + "]";
            case REPEATED -> "[" + entry + "...]";
          });
    }
    return text.toString();
  }

  private Parameter parameter(int index) {
    return parameters.get(Math.min(index, parameters.size() - 1));
  }

  private List<Expr> place(Invocation call) {
    NavigableMap<Integer, Expr> given = new TreeMap<>();
    for (int index = 0; index < call.size(); index++) {
      String name = call.argumentNames().get(index);
      if (given.put(name == null ? index : positionOf(name, call), call.argument(index)) != null) {
        throw Condition.DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.error(
            "An argument of `%s` is given twice.", call.name());
      }
    }
    List<Expr> placed = new ArrayList<>();
    while (placed.size() < parameters.size() || given.containsKey(placed.size())) {
      Parameter parameter = parameter(placed.size());
      Optional<Expr> value =
          Optional.ofNullable(given.get(placed.size())).or(() -> parameter.defaultValue);
      if (value.isPresent()) {
        placed.add(value.get());
      } else if (parameter.presence == Presence.REQUIRED
          || given.higherKey(placed.size()) != null) {
        throw Condition.REQUIRED_PARAMETER_NOT_FOUND.error(
            "The function `%s` needs a value for `%s`.", call.name(), parameter.name);
      } else {
        break;
      }
    }
    return placed;
  }

  private int positionOf(String name, Invocation call) {
    return IntStream.range(0, parameters.size())
        .filter(index -> parameters.get(index).name.equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                Condition.UNRECOGNIZED_PARAMETER_NAME.error(
                    "The function `%s(%s)` has no parameter `%s`.", call.name(), this, name));
  }
}
