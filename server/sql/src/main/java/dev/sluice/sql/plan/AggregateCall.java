package dev.sluice.sql.plan;

import dev.sluice.api.type.DataType;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A function of many rows: an aggregate, or any function over a window. */
public record AggregateCall(
    SqlFunction function, List<Expr> arguments, DataType type, Modifiers modifiers)
    implements Expr {

  public AggregateCall {
    arguments = List.copyOf(arguments);
  }

  /**
   * The clauses around the arguments.
   *
   * @param order the keys of {@code WITHIN GROUP}
   */
  public record Modifiers(
      boolean distinct,
      boolean ignoreNulls,
      boolean respectNulls,
      Optional<Expr> filter,
      List<SortKey> order,
      Optional<Window> window) {

    public static final Modifiers NONE =
        new Modifiers(false, false, false, Optional.empty(), List.of(), Optional.empty());

    public Modifiers withFilter(Expr condition) {
      return new Modifiers(
          distinct, ignoreNulls, respectNulls, Optional.of(condition), order, window);
    }

    public Modifiers withWindow(Window over) {
      return new Modifiers(distinct, ignoreNulls, respectNulls, filter, order, Optional.of(over));
    }

    public Modifiers withOrder(List<SortKey> keys) {
      return new Modifiers(distinct, ignoreNulls, respectNulls, filter, keys, window);
    }

    Modifiers map(UnaryOperator<Expr> change) {
      return new Modifiers(
          distinct,
          ignoreNulls,
          respectNulls,
          filter.map(change),
          SortKey.map(order, change),
          window.map(over -> over.map(change)));
    }
  }

  public boolean isWindowed() {
    return modifiers.window().isPresent();
  }

  @Override
  public AggregateCall mapChildren(UnaryOperator<Expr> change) {
    return new AggregateCall(
        function, arguments.stream().map(change).toList(), type, modifiers.map(change));
  }
}
