package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.function.CastRules;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Analyzes PIVOT, as aggregates that each see the rows of one value. */
final class Pivots {
  private final Relation input;
  private final ExpressionAnalyzer expressions;
  private final Binder binder;
  private final Grouping grouping;

  private Pivots(Environment environment, Relation input) {
    this.input = input;
    this.expressions = environment.expressions(input);
    this.binder = environment.binder();
    this.grouping = new Grouping(input, binder);
  }

  static Relation analyze(Environment environment, Query.Pivot pivot) {
    return new Pivots(environment, environment.analyze(pivot.input())).build(pivot);
  }

  private Relation build(Query.Pivot pivot) {
    List<Attribute> parts = pivot.columns().stream().map(expressions::attribute).toList();
    Expr subject = parts.size() == 1 ? parts.get(0).value() : Fields.struct(parts, binder);
    if (!Coercion.isOrderable(subject.type())) {
      throw Condition.INCOMPARABLE_PIVOT_COLUMN.error(
          "Values of the type %s cannot be compared.", subject.type().sql());
    }
    List<Attribute> aggregates = pivot.aggregates().stream().map(this::aggregate).toList();
    Set<Column> consumed = new HashSet<>(Exprs.columns(subject));
    aggregates.forEach(aggregate -> consumed.addAll(Exprs.columns(aggregate.value())));
    List<Attribute> output = new ArrayList<>(input.columns());
    output.removeIf(column -> consumed.contains(column.column()));
    output.forEach(key -> grouping.addKey(key.value()));
    boolean emptyCellsAreNull =
        aggregates.stream().allMatch(aggregate -> hasFixedWidth(aggregate.type()));
    for (Expression written : pivot.values()) {
      Attribute value = value(written, subject.type());
      Expr matches = binder.call("<=>", subject, value.value());
      for (Attribute aggregate : aggregates) {
        Expr cell = restrict(aggregate.value(), matches);
        String name = aggregates.size() == 1 ? value.name() : value.name() + "_" + aggregate.name();
        output.add(
            Attribute.of(
                name, emptyCellsAreNull ? binder.call("when", anyRow(matches), cell) : cell));
      }
    }
    List<Attribute> overGroups =
        output.stream()
            .map(
                column ->
                    column.at(grouping.rewrite(column.value(), Condition.MISSING_AGGREGATION)))
            .toList();
    return Relation.project(grouping.applyTo(input.plan()), overGroups);
  }

  private Attribute aggregate(Expression written) {
    Attribute aggregate = expressions.attribute(written);
    if (!grouping.covers(aggregate.value())) {
      throw Condition.AGGREGATE_EXPRESSION_REQUIRED_FOR_PIVOT.error(
          "Each column in the first part of PIVOT must be inside an aggregate.");
    }
    return written instanceof Expression.Alias
        ? aggregate
        : aggregate.named(Labels.ofItem(written, expressions));
  }

  private Attribute value(Expression written, DataType type) {
    Attribute value = expressions.attribute(written);
    Literal constant =
        binder
            .constant(value.value())
            .orElseThrow(
                () ->
                    Condition.NON_LITERAL_PIVOT_VALUES.error(
                        "The values of PIVOT must be constants."));
    if (!CastRules.canCast(constant.type(), type, CastMode.LEGACY)) {
      throw Condition.PIVOT_VALUE_DATA_TYPE_MISMATCH.error(
          "A value of PIVOT has the type %s, and its column has %s.",
          constant.type().sql(), type.sql());
    }
    String name =
        written instanceof Expression.Alias
            ? value.name()
            : Objects.toString(
                binder.constant(binder.cast(constant, Primitive.STRING)).orElseThrow().value());
    return Attribute.of(name, binder.cast(constant, type));
  }

  private Expr restrict(Expr expr, Expr condition) {
    if (expr instanceof AggregateCall call) {
      Expr filter =
          call.modifiers()
              .filter()
              .map(own -> binder.call("and", own, condition))
              .orElse(condition);
      return new AggregateCall(
          call.function(), call.arguments(), call.type(), call.modifiers().withFilter(filter));
    }
    return expr.mapChildren(child -> restrict(child, condition));
  }

  private Expr anyRow(Expr condition) {
    return binder.call(
        ">", restrict(binder.call("count", Literal.of(1)), condition), Literal.of(0L));
  }

  /** Spark has a faster plan for such types, in which even the count of no rows is NULL. */
  private static boolean hasFixedWidth(DataType type) {
    return type.isNumeric() || type == Primitive.BOOLEAN;
  }
}
