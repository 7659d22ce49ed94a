package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.SetOperator;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;

/** Analyzes WITH clauses. */
final class CommonTables {

  /**
   * A table of a WITH clause. Its relation's plan is the definition.
   *
   * @param around puts the definition around the plan that reads it
   */
  private record Definition(long id, Relation relation, UnaryOperator<Plan> around) {
    Relation read() {
      Relation renamed = Relation.project(relation.plan(), relation.anew().columns());
      return renamed.withPlan(new Plan.CteScan(id, ((Plan.Project) renamed.plan()).assignments()));
    }
  }

  private CommonTables() {}

  static Relation analyze(Environment surroundings, Query.With with) {
    Environment environment = surroundings;
    Set<String> names = new HashSet<>();
    Deque<Definition> definitions = new ArrayDeque<>();
    for (Query.CommonTable table : with.tables()) {
      if (!names.add(Names.fold(table.name()))) {
        throw Condition.DUPLICATED_CTE_NAMES
            .error("The WITH clause defines %s twice.", Names.quote(table.name()))
            .at(table.position());
      }
      Environment before = environment;
      Definition definition =
          Environment.at(
              table.position(),
              () -> with.recursive() ? maybeRecursive(before, table) : plain(before, table));
      definitions.push(definition);
      environment = environment.withCommonTable(table.name(), definition::read);
    }
    Relation body = environment.analyze(with.body());
    Plan plan = body.plan();
    for (Definition definition : definitions) {
      plan = definition.around().apply(plan);
    }
    return body.withPlan(plan);
  }

  private static Definition plain(Environment environment, Query.CommonTable table) {
    long id = newId();
    Relation relation = environment.analyze(table.query()).renamed(table.columns());
    return new Definition(id, relation, body -> new Plan.With(id, relation.plan(), false, body));
  }

  private static Definition maybeRecursive(Environment environment, Query.CommonTable table) {
    Environment unreadable =
        environment.withCommonTable(
            table.name(),
            () -> {
              throw Condition.INVALID_RECURSIVE_CTE.error(
                  "%s may read itself only in the last query of a UNION ALL.",
                  Names.quote(table.name()));
            });
    if (!(hoistUnion(table.query()) instanceof Query.SetOperation union)
        || union.operator().compareTo(SetOperator.UNION_ALL) > 0) {
      return plain(unreadable, table);
    }
    Binder binder = environment.binder();
    Relation anchor = unreadable.analyze(union.left()).renamed(table.columns());
    long id = newId();
    int maxLevels = table.maxLevels().orElse(binder.settings().all().get(Recursion.MAX_LEVELS));
    Recursion recursion = new Recursion(id, anchor, maxLevels, binder);
    Definition self = new Definition(id, recursion.shape(), UnaryOperator.identity());
    AtomicBoolean readsItself = new AtomicBoolean();
    Relation step =
        environment
            .withCommonTable(
                table.name(),
                () -> {
                  readsItself.set(true);
                  return self.read();
                })
            .analyze(union.right());
    if (!readsItself.get()) {
      return plain(unreadable, table);
    }
    RecursiveSteps.check(id, union.operator(), anchor, step, binder);
    return new Definition(
        id,
        self.relation(),
        body ->
            new Plan.With(id, recursion.define(step), true, recursion.stopAtLimits(body, step)));
  }

  /** Moves a WITH clause that stands over a set operation into both of its sides. */
  private static Query hoistUnion(Query query) {
    if (query instanceof Query.With with
        && hoistUnion(with.body()) instanceof Query.SetOperation union) {
      return new Query.SetOperation(
          union.operator(),
          new Query.With(with.tables(), with.recursive(), union.left()),
          new Query.With(with.tables(), with.recursive(), union.right()),
          union.position());
    }
    return query;
  }

  /** Tables draw on the numbers of columns, which are never given twice. */
  static long newId() {
    return Column.fresh(Primitive.NULL).id();
  }
}
