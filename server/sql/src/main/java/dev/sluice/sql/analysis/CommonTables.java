package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Option;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Names;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.SetOperator;
import dev.sluice.sql.plan.Subquery;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** Analyzes WITH clauses. */
final class CommonTables {
  private static final int DEFAULT_MAX_LEVELS = 100;

  /** A table of a WITH clause. Its relation's plan is the definition. */
  private record Definition(long id, Relation relation, boolean recursive) {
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
      plan =
          new Plan.With(
              definition.id(), definition.relation().plan(), definition.recursive(), plan);
    }
    return body.withPlan(plan);
  }

  private static Definition plain(Environment environment, Query.CommonTable table) {
    return new Definition(
        newId(), environment.analyze(table.query()).renamed(table.columns()), false);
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
    Column level = Column.fresh(Primitive.INT);
    List<Column> output =
        Stream.concat(anchor.types().stream().map(Column::fresh), Stream.of(level)).toList();
    Definition self =
        new Definition(
            newId(), Relation.of(new Plan.Values(output, List.of()), anchor.names()), true);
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
    checkStep(union.operator(), anchor, step);
    Plan first = Plan.Project.adding(anchor.positional(), List.of(Assignment.of(Literal.of(0))));
    Expr nextLevel =
        nextLevel(self.id(), level, table.maxLevels().orElse(maxLevels(binder)), binder);
    Plan later =
        Plan.Project.adding(step.castTo(anchor.types(), binder), List.of(Assignment.of(nextLevel)));
    Plan definition = new Plan.SetOperation(SetOperator.UNION_ALL, List.of(first, later), output);
    return new Definition(self.id(), self.relation().withPlan(definition), true);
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

  private static void checkStep(SetOperator operator, Relation anchor, Relation step) {
    if (operator == SetOperator.UNION) {
      throw Condition.UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE.error(
          "A recursive table needs UNION ALL rather than UNION.");
    }

    SetOperations.checkWidths(operator, anchor, step);
    for (int index = 0; index < anchor.types().size(); index++) {
      DataType wanted = anchor.types().get(index);
      DataType actual = step.types().get(index);
      if (!Coercion.castsImplicitly(actual, wanted)) {
        throw Condition.CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE.error(
            "Column %d of the recursive table starts as %s and goes on as %s.",
            index + 1, wanted.sql(), actual.sql());
      }
    }
  }

  /** One more than the level of the rows that the step reads; an error once that is the limit. */
  private static Expr nextLevel(long cte, Column level, int limit, Binder binder) {
    if (limit < 0) {
      return Literal.of(0);
    }
    Assignment read = Assignment.of(level);
    Plan anyRow = new Plan.Limit(new Plan.CteScan(cte, List.of(read)), OptionalLong.of(1), 0);
    Expr next =
        binder.call("+", new Subquery(Subquery.Kind.SCALAR, List.of(), anyRow), Literal.of(1));
    return binder.call("check_recursion_level", next, Literal.of(limit));
  }

  private static int maxLevels(Binder binder) {
    return binder
        .settings()
        .all()
        .stated(Option.integer("spark.sql.cteRecursionLevelLimit"))
        .orElse(DEFAULT_MAX_LEVELS);
  }

  /** Tables draw on the numbers of columns, which are never given twice. */
  private static long newId() {
    return Column.fresh(Primitive.NULL).id();
  }
}
