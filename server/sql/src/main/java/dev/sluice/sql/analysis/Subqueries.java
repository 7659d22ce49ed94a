package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.function.CastRules;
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
    return isJoined(subquery)
        ? expressions.binder().call("coalesce", subquery, Literal.FALSE)
        : subquery;
  }

  /** Spark moves a NOT, or "= false", down to an IN under it before an unknown IN becomes false. */
  static Expr moveNegation(Expr expr, Binder binder) {
    if (expr instanceof Expr.Call call
        && (call.is("not") || (call.is("=") && call.arguments().get(1).equals(Literal.FALSE)))) {
      return negated(call.arguments().get(0), binder).orElse(expr);
    }
    return expr;
  }

  /** Empty if the condition has no IN to move a NOT to. */
  private static Optional<Expr> negated(Expr condition, Binder binder) {
    if (!(condition instanceof Expr.Call call)) {
      return Optional.empty();
    }
    if (call.is("and") || call.is("or")) {
      List<Optional<Expr>> moved =
          call.arguments().stream().map(operand -> negated(operand, binder)).toList();
      if (moved.stream().allMatch(Optional::isEmpty)) {
        return Optional.empty();
      }
      List<Expr> operands =
          IntStream.range(0, moved.size())
              .mapToObj(
                  index ->
                      moved
                          .get(index)
                          .orElseGet(() -> binder.call("not", call.arguments().get(index))))
              .toList();
      return Optional.of(binder.call(call.is("and") ? "or" : "and", operands));
    }
    if (!isFalseIfNull(call)) {
      return Optional.empty();
    }
    Expr test = call.arguments().get(0);
    Expr opposite =
        test instanceof Expr.Call not && not.is("not")
            ? not.arguments().get(0)
            : binder.call("not", test);
    return Optional.of(binder.call("coalesce", opposite, Literal.FALSE))
        .filter(any -> isJoined(test) || isJoined(opposite));
  }

  /**
   * Drops what makes NULL false from a condition that only keeps rows, so that it can be a join.
   */
  static Expr asFilter(Expr condition) {
    if (!(condition instanceof Expr.Call call)) {
      return condition;
    }
    if (isFalseIfNull(call)) {
      return call.arguments().get(0);
    }
    return call.is("and") || call.is("or") ? call.mapChildren(Subqueries::asFilter) : call;
  }

  /**
   * Spark runs IN and NOT IN as a join that matches or not, so only a NULL literal makes them NULL.
   */
  private static boolean isJoined(Expr expr) {
    return expr instanceof Subquery in
        && in.kind() == Subquery.Kind.IN
        && !(in.operands().size() == 1 && isNull(in.operands().get(0)));
  }

  private static boolean isNull(Expr expr) {
    return expr instanceof Expr.Cast cast
        ? isNull(cast.value())
        : expr instanceof Literal literal && literal.value() == null;
  }

  private static boolean isFalseIfNull(Expr.Call call) {
    return call.is("coalesce")
        && call.arguments().size() == 2
        && call.arguments().get(1).equals(Literal.FALSE);
  }

  static Relation query(Expression.Nested nested, ExpressionAnalyzer expressions) {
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
              .or(
                  () ->
                      Optional.of(other)
                          .filter(type -> CastRules.differOnlyInNames(operand.type(), type)))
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
}
