package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Subquery;
import dev.sluice.sql.syntax.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Analyzes queries inside expressions. */
final class Subqueries {
  /** What decides the meaning of a subquery within one SELECT. */
  record Key(String text, List<List<Attribute>> names) {}

  private Subqueries() {}

  static Expr analyze(Expression.Nested nested, ExpressionAnalyzer expressions) {
    Expr subquery = bind(nested, expressions);
    return falseIfUnknown(subquery, subquery, expressions.binder());
  }

  static Expr negated(Expression.Nested nested, ExpressionAnalyzer expressions) {
    Expr subquery = bind(nested, expressions);
    return falseIfUnknown(
        expressions.binder().call("not", subquery), subquery, expressions.binder());
  }

  /**
   * Drops what makes NULL false from a condition that only keeps rows, so that it can be a join.
   */
  static Expr asFilter(Expr condition) {
    if (!(condition instanceof Expr.Call call)) {
      return condition;
    }
    if (call.is("coalesce")
        && call.arguments().size() == 2
        && call.arguments().get(1).equals(Literal.FALSE)) {
      return call.arguments().get(0);
    }
    return call.is("and") || call.is("or") ? call.mapChildren(Subqueries::asFilter) : call;
  }

  /**
   * Spark runs IN and NOT IN as a join that matches or not, so only a NULL literal makes them NULL.
   */
  private static Expr falseIfUnknown(Expr test, Expr subquery, Binder binder) {
    boolean joins =
        subquery instanceof Subquery in
            && in.kind() == Subquery.Kind.IN
            && !(in.operands().size() == 1
                && in.operands().get(0) instanceof Literal literal
                && literal.value() == null);
    return joins ? binder.call("coalesce", test, Literal.FALSE) : test;
  }

  private static Relation query(Expression.Nested nested, ExpressionAnalyzer expressions) {
    Supplier<Relation> analysis =
        () -> {
          Relation query =
              expressions.environment().within(expressions.scope()).analyze(nested.query());
          return Relation.of(query.positional(), query.names());
        };
    // Two markers that look alike have different values.
    return nested.text().contains("?")
        ? analysis.get()
        : expressions
            .subqueries()
            .computeIfAbsent(
                new Key(nested.text(), expressions.scope().local()), key -> analysis.get());
  }

  private static Expr bind(Expression.Nested nested, ExpressionAnalyzer expressions) {
    Relation query = query(nested, expressions);
    return switch (nested.kind()) {
      case EXISTS -> new Subquery(Subquery.Kind.EXISTS, List.of(), query.plan());
      case SCALAR -> scalar(query);
      case IN ->
          in(
              nested.operands().stream().map(expressions::analyze).toList(),
              query,
              expressions.binder());
    };
  }

  private static Expr scalar(Relation query) {
    if (query.columns().size() != 1) {
      throw Condition.INVALID_SUBQUERY_EXPRESSION.error(
          "A subquery that stands for a value must have one column, and this one has %d.",
          query.columns().size());
    }
    return new Subquery(Subquery.Kind.SCALAR, List.of(), query.positional());
  }

  private static Expr in(List<Expr> operands, Relation query, Binder binder) {
    List<DataType> listed = query.types();
    if (operands.size() != listed.size()) {
      throw Condition.DATATYPE_MISMATCH.error(
          "IN has %d values on its left, and its subquery has %d columns.",
          operands.size(), listed.size());
    }
    List<DataType> types = new ArrayList<>();
    List<Expr> converted = new ArrayList<>();
    for (Expr operand : operands) {
      DataType other = listed.get(types.size());
      DataType common =
          binder
              .coercion()
              .common(operand.type(), other)
              .or(() -> Optional.of(other).filter(type -> isSameButForNames(operand.type(), type)))
              .filter(Coercion::isOrderable)
              .orElseThrow(
                  () ->
                      Condition.DATATYPE_MISMATCH.error(
                          "IN cannot compare %s with %s.", operand.type().sql(), other.sql()));
      types.add(common);
      converted.add(binder.cast(operand, common));
    }
    return new Subquery(Subquery.Kind.IN, converted, query.castTo(types, binder));
  }

  private static boolean isSameButForNames(DataType left, DataType right) {
    if (left instanceof StructType a && right instanceof StructType b) {
      return a.size() == b.size()
          && IntStream.range(0, a.size())
              .allMatch(index -> isSameButForNames(a.field(index).type(), b.field(index).type()));
    }
    return left.equals(right);
  }
}
