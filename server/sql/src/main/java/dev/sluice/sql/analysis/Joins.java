package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.JoinKind;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Analyzes joins. */
final class Joins {
  private final Binder binder;
  private final Query.Join join;
  private final Relation left;
  private final Relation right;

  private Joins(Binder binder, Query.Join join, Relation left, Relation right) {
    this.binder = binder;
    this.join = join;
    this.left = left;
    this.right = right;
  }

  static Relation analyze(Environment environment, Query.Join join) {
    if (join.lateral() && join.kind() != JoinKind.INNER && join.kind() != JoinKind.LEFT) {
      throw Condition.INVALID_LATERAL_JOIN_TYPE.error("A %s join cannot be LATERAL.", join.kind());
    }
    Relation left = environment.analyze(join.left());
    Environment aroundRight =
        join.lateral() ? environment.within(Scope.of(left, environment.outer())) : environment;
    Joins joins = new Joins(environment.binder(), join, left, aroundRight.analyze(join.right()));
    if (join.criteria() instanceof Query.JoinCriteria.On on) {
      return joins.on(on.condition(), environment);
    }
    return joins.using(
        join.criteria() instanceof Query.JoinCriteria.Using using
            ? using.columns()
            : joins.sharedNames());
  }

  private Relation on(Expression written, Environment environment) {
    List<Attribute> both =
        Stream.concat(left.attributes().stream(), right.attributes().stream()).toList();
    Relation pairs =
        new Relation(
            new Plan.Join(left.plan(), right.plan(), JoinKind.INNER, Literal.TRUE, false), both);
    Expr condition = environment.expressions(pairs).condition(written);
    Placement.JOIN.check(condition, pairs);
    return new Relation(plan(condition), join.kind().yieldsRight() ? both : left.attributes());
  }

  private List<String> sharedNames() {
    List<String> onRight = new ArrayList<>(right.names().stream().map(Names::fold).toList());
    // A name that both sides have twice is a key twice, as in Spark.
    return left.names().stream().map(Names::fold).filter(onRight::remove).toList();
  }

  /** The keys come first and once; each side's own copy stays within reach of its qualifier. */
  private Relation using(List<String> names) {
    List<Attribute> leftKeys = names.stream().map(name -> key(left, name, "left")).toList();
    List<Attribute> rightKeys = names.stream().map(name -> key(right, name, "right")).toList();
    List<Attribute> attributes = new ArrayList<>();
    Expr condition = Literal.TRUE;
    for (int index = 0; index < names.size(); index++) {
      Expr equal = binder.call("=", leftKeys.get(index).value(), rightKeys.get(index).value());
      condition = index == 0 ? equal : binder.call("and", condition, equal);
      attributes.add(merged(leftKeys.get(index), rightKeys.get(index)));
    }
    List<Attribute> merged = List.copyOf(attributes);
    addRest(left, leftKeys, merged, attributes);
    if (join.kind().yieldsRight()) {
      addRest(right, rightKeys, merged, attributes);
    }
    Plan plan = plan(condition);
    return join.kind() == JoinKind.FULL
        ? Relation.project(plan, attributes)
        : new Relation(plan, attributes);
  }

  private Attribute merged(Attribute leftKey, Attribute rightKey) {
    return switch (join.kind()) {
      case INNER, LEFT, SEMI, ANTI -> leftKey;
      case RIGHT -> rightKey;
      case FULL ->
          Attribute.of(leftKey.name(), binder.call("coalesce", leftKey.value(), rightKey.value()));
    };
  }

  private static void addRest(
      Relation side, List<Attribute> keys, List<Attribute> merged, List<Attribute> into) {
    for (Attribute attribute : side.attributes()) {
      if (!merged.contains(attribute)) {
        into.add(keys.contains(attribute) ? attribute.as(Attribute.Role.JOIN_KEY) : attribute);
      }
    }
  }

  private static Attribute key(Relation side, String name, String sideName) {
    return side.columns().stream()
        .filter(column -> column.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                Condition.UNRESOLVED_USING_COLUMN_FOR_JOIN.error(
                    "The %s side of the join has no column %s. It has %s.",
                    sideName, Names.quote(name), Names.quoteEach(side.names())));
  }

  private Plan plan(Expr condition) {
    return new Plan.Join(left.plan(), right.plan(), join.kind(), condition, join.lateral());
  }
}
