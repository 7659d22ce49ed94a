package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.SortKey;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import dev.sluice.sql.syntax.SortItem;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Analyzes one SELECT together with its ORDER BY, which may use what the select list does not show.
 * All clauses are first bound over the input's columns. The plan is then built in SQL's order, and
 * each stage rewrites the expressions that are still to come in terms of its own columns.
 */
final class SelectAnalyzer {
  private final Query.Select select;
  private final Relation input;
  private final ExpressionAnalyzer expressions;
  private final SelectList list;

  private Plan plan;
  private List<Assignment> items;
  private List<Generator> generators;
  private Optional<Expr> having = Optional.empty();
  private Optional<Expr> qualify = Optional.empty();
  private List<SortKey> order = List.of();

  private SelectAnalyzer(Environment environment, Query.Select select) {
    this.select = select;
    Relation rows = filter(environment.analyze(select.from()), select.where(), environment);
    this.input = TimeWindows.assign(rows, select, environment);
    this.expressions = environment.expressions(input).withWindows(select.windows());
    this.plan = input.plan();
    this.list = SelectList.analyze(select.items(), expressions);
    this.items = list.assignments();
    this.generators = list.generators();
  }

  static Relation analyze(Environment environment, Query.Select select, List<SortItem> orderBy) {
    return new SelectAnalyzer(environment, select).build(orderBy);
  }

  private static Relation filter(
      Relation input, Optional<Expression> where, Environment environment) {
    if (where.isEmpty()) {
      return input;
    }
    Expr condition = environment.expressions(input).condition(where.get());
    Placement.WHERE.check(condition, input);
    return input.withPlan(new Plan.Filter(input.plan(), condition));
  }

  private Relation build(List<SortItem> orderBy) {
    Optional<Grouping> grouping = Optional.empty();
    if (select.groupBy().isPresent()
        || select.having().isPresent()
        || pending().anyMatch(expr -> Aggregates.occurIn(expr, input))) {
      grouping = Optional.of(GroupByAnalyzer.analyze(select.groupBy(), list, expressions));
    }
    if (select.having().isPresent() && select.groupBy().isEmpty()) {
      // What is missing is then most likely the GROUP BY, and not a column of HAVING.
      Grouping whole = grouping.orElseThrow();
      items.forEach(item -> whole.check(item.value(), Condition.MISSING_AGGREGATION));
    }
    bindLaterClauses(orderBy, grouping);
    if (grouping.isPresent()) {
      aggregate(grouping.get());
    } else {
      pending().forEach(expr -> Placement.ORDER_BY.check(expr, input));
    }
    // In a query that groups, Spark's windows see the groups and not the generated rows.
    if (grouping.isPresent() && !generators.isEmpty()) {
      liftWindows();
    }
    generate();
    computeVolatileItems();
    liftWindows();
    qualify.ifPresent(condition -> plan = new Plan.Filter(plan, condition));
    boolean keepsRows = grouping.isEmpty() && !select.distinct();
    return finish(
        keepsRows ? input.attributes().stream().filter(Attribute::isFileName).toList() : List.of());
  }

  private void bindLaterClauses(List<SortItem> orderBy, Optional<Grouping> grouping) {
    Scope withAliases = expressions.scope().withAliases(list.definitions());
    having = select.having().map(written -> having(written, withAliases, grouping.orElseThrow()));
    qualify = select.qualify().map(expressions.in(qualifyScope())::condition);
    if (qualify.isPresent() && pending().noneMatch(WindowStage::occursIn)) {
      throw Condition.QUALIFY_REQUIRES_WINDOW_FUNCTION.error(
          "QUALIFY needs a window function, in itself or in the select list.");
    }
    Function<Expression, Expr> key =
        written ->
            firstThatWorks(
                List.of(expressions.scope().behind(list.output()), withAliases),
                scope -> expressions.in(scope).aggregatingIn(withAliases).analyze(written));
    order =
        SortKey.map(
            Orderings.analyze(
                orderBy, list.output(), expressions.scope().behind(list.output()), key),
            list::expand);
  }

  /** In QUALIFY a column of the input hides an alias, unless that names a window function. */
  private Scope qualifyScope() {
    List<Attribute> windowed =
        list.aliases().stream().filter(alias -> WindowStage.occursIn(alias.value())).toList();
    return expressions.scope().behind(windowed).withAliases(list.aliases());
  }

  /** A name in HAVING is a column of the input where that can work, and else an item's alias. */
  private Expr having(Expression written, Scope withAliases, Grouping grouping) {
    List<Attribute> keys =
        input.columns().stream().filter(column -> grouping.covers(column.value())).toList();
    Scope aliasesFirst = expressions.scope().behind(list.definitions());
    return firstThatWorks(
        List.of(withAliases, aliasesFirst.behind(keys), aliasesFirst),
        scope -> {
          Expr value = expressions.in(scope).aggregatingIn(withAliases).analyze(written);
          Placement.HAVING.check(value, input);
          // Unlike WHERE, HAVING takes whatever can be cast to a truth value.
          Binder binder = expressions.binder();
          Expr condition =
              binder.explicitCast(value, Primitive.BOOLEAN, binder.settings().castMode());
          grouping.check(condition, Condition.UNRESOLVED_COLUMN);
          return condition;
        });
  }

  /**
   * Spark reads a name in another scope when the first makes no sense. Else the first error holds.
   */
  private static Expr firstThatWorks(List<Scope> scopes, Function<Scope, Expr> analyze) {
    List<SluiceException> errors = new ArrayList<>();
    for (Scope scope : scopes) {
      try {
        return analyze.apply(scope);
      } catch (SluiceException e) {
        errors.add(e);
      }
    }
    throw errors.get(0);
  }

  private void aggregate(Grouping grouping) {
    having = having.map(condition -> grouping.rewrite(condition, Condition.UNRESOLVED_COLUMN));
    order = SortKey.map(order, key -> grouping.rewrite(key, Condition.UNRESOLVED_COLUMN));
    rewritePending(expr -> grouping.rewrite(expr, Condition.MISSING_AGGREGATION));
    plan = grouping.applyTo(plan);
    having.ifPresent(
        condition -> {
          if (list.isGenerated(condition)) {
            generate();
            generators = List.of();
          }
          plan = new Plan.Filter(plan, condition);
        });
  }

  private void generate() {
    for (Generator generator : generators) {
      WindowStage windows = WindowStage.over(plan, List.of(generator.array()));
      plan = generator.withArray(windows.rewrite(generator.array())).applyTo(windows.plan());
    }
  }

  /** Later items may refer to a random one, and must then see the same value. */
  private void computeVolatileItems() {
    List<Assignment> rest = new ArrayList<>();
    for (Assignment item : items) {
      if (list.isComputedEarly(item.column())) {
        plan = Plan.Project.adding(plan, List.of(item));
      }
      rest.add(list.isComputedEarly(item.column()) ? Assignment.keep(item.column()) : item);
    }
    items = rest;
  }

  private void liftWindows() {
    WindowStage windows =
        WindowStage.over(
            plan, Stream.concat(items.stream().map(Assignment::value), qualify.stream()).toList());
    rewritePending(windows::rewrite);
    plan = windows.plan();
  }

  private Relation finish(List<Attribute> carried) {
    List<SortKey> keys = SortKey.map(order, key -> Canonical.replace(key, items));
    Set<Column> shown = new LinkedHashSet<>(Assignment.columns(items));
    Set<Column> extra = new LinkedHashSet<>();
    keys.forEach(key -> extra.addAll(Exprs.columns(key.value())));
    extra.retainAll(plan.output());
    extra.removeAll(shown);
    if (select.distinct() && !extra.isEmpty()) {
      throw Condition.UNRESOLVED_COLUMN.error(
          "With SELECT DISTINCT, ORDER BY can use only what is selected.");
    }
    carried.forEach(attribute -> extra.add(attribute.column()));
    if (select.distinct()) {
      items = Assignment.map(items, value -> expressions.binder().call("canonical", value));
    }
    plan =
        new Plan.Project(
            plan, Stream.concat(items.stream(), extra.stream().map(Assignment::keep)).toList());
    if (select.distinct()) {
      SetOperations.checkComparable(shown.stream().map(Column::type).toList(), "DISTINCT");
      plan = new Plan.Distinct(plan);
    }
    if (!keys.isEmpty()) {
      WindowStage windows = WindowStage.over(plan, keys.stream().map(SortKey::value).toList());
      plan = new Plan.Sort(windows.plan(), SortKey.map(keys, windows::rewrite));
    }
    return new Relation(plan, Stream.concat(list.output().stream(), carried.stream()).toList());
  }

  /** The expressions that are evaluated after HAVING. */
  private Stream<Expr> pending() {
    return Stream.of(
            items.stream().map(Assignment::value),
            generators.stream().map(Generator::array),
            qualify.stream(),
            order.stream().map(SortKey::value))
        .flatMap(Function.identity());
  }

  private void rewritePending(UnaryOperator<Expr> change) {
    items = Assignment.map(items, change);
    generators =
        generators.stream()
            .map(generator -> generator.withArray(change.apply(generator.array())))
            .toList();
    qualify = qualify.map(change);
    order = SortKey.map(order, change);
  }
}
