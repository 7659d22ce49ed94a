package dev.sluice.engine.duckdb.function;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.sql.function.FunctionCatalog;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.SqlFunction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Finds the overload that a call means. */
public final class FunctionRegistry implements FunctionCatalog {
  private final Map<String, List<Declaration>> overloads = new TreeMap<>();

  public FunctionRegistry(List<Family> families) {
    for (Family family : families) {
      for (Declaration declaration : family.declarations()) {
        for (String name : declaration.names()) {
          overloads.computeIfAbsent(name, key -> new ArrayList<>()).add(declaration);
        }
      }
    }
  }

  @Override
  public Optional<SqlFunction.Kind> kind(String name) {
    if (!overloads.containsKey(name)) {
      Refusals.check(name);
    }
    return named(name).stream()
        .filter(overload -> !overload.doc().isEmpty())
        .findFirst()
        .map(Declaration::kind);
  }

  @Override
  public Collection<String> names() {
    return overloads.keySet().stream().filter(name -> kind(name).isPresent()).toList();
  }

  @Override
  public String doc(String name) {
    return named(name).stream()
        .map(Declaration::doc)
        .filter(doc -> !doc.isEmpty())
        .findFirst()
        .orElseThrow();
  }

  @Override
  public String label(String name, List<String> arguments) {
    List<String> shown = new ArrayList<>(arguments);
    for (Declaration overload : named(name)) {
      if (overload.signature().takes(arguments.size())) {
        if (overload.label().isPresent()) {
          return overload.label().get().apply(name, arguments);
        }
        if (shown.size() == arguments.size()) {
          overload.signature().parameters().stream()
              .skip(arguments.size())
              .flatMap(parameter -> parameter.defaultValue().stream())
              .forEach(value -> shown.add(Objects.toString(value.value(), "NULL")));
        }
      }
    }
    return name + "(" + String.join(", ", shown) + ")";
  }

  /**
   * An overload whose guard passes comes first. Among those without a guard, the one that needs the
   * fewest casts wins, and then the one declared first.
   */
  @Override
  public Expr bind(Invocation call) {
    List<Declaration> fitting =
        named(call.name()).stream()
            .filter(overload -> overload.signature().takes(call.size()))
            .toList();
    if (fitting.isEmpty()) {
      throw wrongNumberOfArguments(call);
    }
    return fitting.stream()
        .filter(overload -> overload.guard().filter(guard -> guard.test(call)).isPresent())
        .findFirst()
        .or(
            () ->
                fitting.stream()
                    .filter(overload -> overload.guard().isEmpty())
                    .min(
                        Comparator.comparingInt(
                            overload ->
                                overload.signature().castsNeeded(call).orElse(Integer.MAX_VALUE))))
        .orElseThrow(() -> call.mismatch("it does not work on these types"))
        .bind(call);
  }

  private List<Declaration> named(String name) {
    return overloads.getOrDefault(name, List.of());
  }

  private SluiceException wrongNumberOfArguments(Invocation call) {
    if (named(call.name()).isEmpty()) {
      return Condition.UNRESOLVED_ROUTINE.error("There is no function `%s`.", call.name());
    }
    String forms =
        named(call.name()).stream()
            .map(overload -> call.name() + "(" + overload.signature() + ")")
            .distinct()
            .collect(Collectors.joining(" or "));
    return Condition.WRONG_NUM_ARGS.error(
        "The function `%s` was given %d arguments. Call it as %s.",
        call.name(), call.size(), forms);
  }
}
