package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plan, and the names of those of its columns that a query can refer to. */
record Relation(Plan plan, List<Attribute> attributes) {
  static final Relation ONE_ROW = new Relation(Plan.Values.ONE_ROW, List.of());

  /** A plan's columns under these names. */
  static Relation of(Plan plan, List<String> names) {
    List<Column> output = plan.output();
    return new Relation(
        plan,
        IntStream.range(0, names.size())
            .mapToObj(index -> Attribute.of(names.get(index), output.get(index)))
            .toList());
  }

  /** Computes attributes whose values are any expressions over the input. */
  static Relation project(Plan input, List<Attribute> attributes) {
    List<Assignment> assignments = new ArrayList<>();
    List<Attribute> projected = new ArrayList<>();
    for (Attribute attribute : attributes) {
      Assignment assignment = Assignment.of(attribute.value());
      assignments.add(assignment);
      projected.add(attribute.at(assignment.column()));
    }
    return new Relation(new Plan.Project(input, assignments), projected);
  }

  /** What {@code *} stands for. */
  List<Attribute> columns() {
    return attributes.stream()
        .filter(attribute -> attribute.role() == Attribute.Role.COLUMN)
        .toList();
  }

  List<Attribute> hidden() {
    return attributes.stream()
        .filter(attribute -> attribute.role() != Attribute.Role.COLUMN)
        .toList();
  }

  List<String> names() {
    return columns().stream().map(Attribute::name).toList();
  }

  List<DataType> types() {
    return columns().stream().map(Attribute::type).toList();
  }

  /** A plan whose output is exactly the columns, in order. */
  Plan positional() {
    List<Column> columns = columns().stream().map(Attribute::column).toList();
    return columns.equals(plan.output()) ? plan : project(plan, columns()).plan();
  }

  /** Like {@link #positional}, with each column cast to the type at its position. */
  Plan castTo(List<DataType> types, Binder binder) {
    if (types.equals(types())) {
      return positional();
    }
    List<Attribute> columns = columns();
    return new Plan.Project(
        plan,
        IntStream.range(0, types.size())
            .mapToObj(
                index -> Assignment.of(binder.cast(columns.get(index).value(), types.get(index))))
            .toList());
  }

  Relation withPlan(Plan newPlan) {
    return new Relation(newPlan, attributes);
  }

  Relation qualified(List<String> qualifier) {
    return new Relation(
        plan,
        attributes.stream()
            .filter(attribute -> attribute.role() != Attribute.Role.JOIN_KEY)
            .map(attribute -> attribute.qualified(qualifier))
            .toList());
  }

  /** The same columns as a second reading gives them: of other origins, but as alike as before. */
  Relation anew() {
    Map<Expr, Attribute> firstOfOrigin = new HashMap<>();
    return new Relation(
        plan,
        attributes.stream()
            .map(
                attribute ->
                    firstOfOrigin
                        .computeIfAbsent(attribute.origin(), origin -> attribute.aliased(""))
                        .named(attribute.name())
                        .as(attribute.role()))
            .toList());
  }

  /** The same columns under new names, or under their own if none are given. */
  Relation renamed(List<String> names) {
    if (names.isEmpty()) {
      return this;
    }
    List<Attribute> columns = columns();
    if (names.size() != columns.size()) {
      throw Condition.ASSIGNMENT_ARITY_MISMATCH.error(
          "There are %d names for %d columns.", names.size(), columns.size());
    }
    Stream<Attribute> renamed =
        IntStream.range(0, names.size())
            .mapToObj(index -> columns.get(index).aliased(names.get(index)));
    return new Relation(plan, Stream.concat(renamed, hidden().stream()).toList());
  }
}
