package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.function.CastRules;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.SetOperator;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Analyzes UNION, INTERSECT and EXCEPT. */
final class SetOperations {
  private SetOperations() {}

  /** Walks a chain in a loop, since generated SQL may unite thousands of queries. */
  static Relation analyze(Environment environment, Query.SetOperation last) {
    Deque<Query.SetOperation> chain = new ArrayDeque<>();
    Query first = last;
    while (first instanceof Query.SetOperation link) {
      chain.push(link);
      first = link.left();
    }
    Relation result = environment.analyze(first);
    for (Query.SetOperation link : chain) {
      Relation left = result;
      Relation right = environment.analyze(link.right());
      result =
          Environment.at(
              link.position(), () -> combine(link.operator(), left, right, environment.binder()));
    }
    return result;
  }

  static void checkWidths(SetOperator operator, Relation left, Relation right) {
    if (left.columns().size() != right.columns().size()) {
      throw Condition.NUM_COLUMNS_MISMATCH.error(
          "One side of %s has %d columns, and the other has %d.",
          operator.sql(), left.columns().size(), right.columns().size());
    }
  }

  /** The type of a column that has these two on its sides. Fields are matched by position. */
  static Optional<DataType> common(DataType left, DataType right, Binder binder) {
    return CastRules.differOnlyInNames(left, right)
        ? Optional.of(left)
        : binder.coercion().common(left, right);
  }

  /** Rows can be told apart only if they hold no map. */
  static void checkComparable(List<DataType> types, String operation) {
    if (types.stream().anyMatch(type -> type.contains(MapType.class::isInstance))) {
      throw Condition.UNSUPPORTED_FEATURE.error(
          "%s cannot compare rows that hold a MAP.", operation);
    }
  }

  /** Equal rows must also look the same, as 0.0 and -0.0 do not. */
  private static Plan canonical(Plan input, Binder binder) {
    List<Expr> values =
        input.output().stream().map(column -> binder.call("canonical", column)).toList();
    return values.equals(input.output())
        ? input
        : new Plan.Project(input, values.stream().map(Assignment::of).toList());
  }

  private static Relation combine(
      SetOperator operator, Relation left, Relation right, Binder binder) {
    checkWidths(operator, left, right);
    List<DataType> leftTypes = left.types();
    List<DataType> rightTypes = right.types();
    List<DataType> types = new ArrayList<>();
    for (int index = 0; index < leftTypes.size(); index++) {
      Optional<DataType> common = common(leftTypes.get(index), rightTypes.get(index), binder);
      if (common.isEmpty()) {
        throw Condition.INCOMPATIBLE_COLUMN_TYPE.error(
            "Column %d of %s is %s on one side and %s on the other.",
            index + 1, operator.sql(), leftTypes.get(index).sql(), rightTypes.get(index).sql());
      }
      types.add(common.get());
    }
    if (operator != SetOperator.UNION_ALL) {
      checkComparable(types, operator.sql());
    }
    UnaryOperator<Plan> prepare =
        input -> operator == SetOperator.UNION_ALL ? input : canonical(input, binder);
    Plan first = left.castTo(types, binder);
    List<Plan> inputs =
        new ArrayList<>(
            first instanceof Plan.SetOperation chain && chain.operator() == operator
                ? chain.inputs()
                : List.of(prepare.apply(first)));
    inputs.add(prepare.apply(right.castTo(types, binder)));
    List<Column> output = types.stream().map(Column::fresh).toList();
    return new Relation(
        new Plan.SetOperation(operator, inputs, output), named(output, left.columns()));
  }

  /** The result's columns go by the names, and the qualifiers, of the first query's. */
  private static List<Attribute> named(List<Column> output, List<Attribute> first) {
    List<Attribute> attributes = new ArrayList<>();
    for (Attribute like : first) {
      Column column = output.get(attributes.size());
      Attribute attribute = Attribute.of(like.name(), column);
      attributes.add(
          like.type().equals(column.type()) ? attribute.qualified(like.qualifier()) : attribute);
    }
    return attributes;
  }
}
