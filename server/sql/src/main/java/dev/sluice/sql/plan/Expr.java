package dev.sluice.sql.plan;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A typed expression. Two that are equal compute the same thing. */
public sealed interface Expr
    permits Column,
        Literal,
        Expr.Call,
        Expr.Cast,
        Expr.GetField,
        Expr.Lambda,
        Expr.Under,
        AggregateCall,
        Subquery {

  DataType type();

  /** This expression with each direct child replaced. The plan of a subquery is no child. */
  Expr mapChildren(UnaryOperator<Expr> change);

  default List<Expr> children() {
    List<Expr> children = new ArrayList<>();
    mapChildren(
        child -> {
          children.add(child);
          return child;
        });
    return children;
  }

  /** Whether this expression, or one below it, passes the test. */
  default boolean contains(Predicate<Expr> test) {
    return test.test(this) || children().stream().anyMatch(child -> child.contains(test));
  }

  /** A scalar function or operator. */
  record Call(SqlFunction function, List<Expr> arguments, DataType type) implements Expr {
    public Call {
      arguments = List.copyOf(arguments);
    }

    /** Whether this calls the function whose first name is {@code name}. */
    public boolean is(String name) {
      return function.name().equals(name);
    }

    @Override
    public Call mapChildren(UnaryOperator<Expr> change) {
      return new Call(function, arguments.stream().map(change).toList(), type);
    }
  }

  /** A conversion that analysis has found to be allowed. */
  record Cast(Expr value, DataType type, CastMode mode) implements Expr {
    @Override
    public Cast mapChildren(UnaryOperator<Expr> change) {
      return new Cast(change.apply(value), type, mode);
    }
  }

  /** A field of a struct. */
  record GetField(Expr struct, int index) implements Expr {
    @Override
    public DataType type() {
      return ((StructType) struct.type()).field(index).type();
    }

    @Override
    public GetField mapChildren(UnaryOperator<Expr> change) {
      return new GetField(change.apply(struct), index);
    }
  }

  /** An expression of a view, which is evaluated under the view's settings. */
  record Under(Semantics semantics, Expr value) implements Expr {
    @Override
    public DataType type() {
      return value.type();
    }

    @Override
    public Under mapChildren(UnaryOperator<Expr> change) {
      return new Under(semantics, change.apply(value));
    }
  }

  /** An argument of a higher-order function. Its type is that of its body. */
  record Lambda(List<Column> parameters, Expr body) implements Expr {
    @Override
    public DataType type() {
      return body.type();
    }

    @Override
    public Lambda mapChildren(UnaryOperator<Expr> change) {
      return new Lambda(parameters, change.apply(body));
    }
  }
}
