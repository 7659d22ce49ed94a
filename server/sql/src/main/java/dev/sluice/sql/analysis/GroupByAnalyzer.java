package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Finds the keys of a GROUP BY clause, which may be expressions, aliases, positions or ALL. */
final class GroupByAnalyzer {
  private final SelectList list;
  private final ExpressionAnalyzer expressions;
  private final Relation input;

  private GroupByAnalyzer(SelectList list, ExpressionAnalyzer expressions) {
    this.list = list;
    this.expressions = expressions.in(expressions.scope().withAliases(list.definitions()));
    this.input = expressions.input();
  }

  static Grouping analyze(
      Optional<Query.GroupBy> clause, SelectList list, ExpressionAnalyzer expressions) {
    Grouping grouping = new Grouping(expressions.input(), expressions.binder());
    clause.ifPresent(groupBy -> new GroupByAnalyzer(list, expressions).fill(grouping, groupBy));
    return grouping;
  }

  private void fill(Grouping grouping, Query.GroupBy groupBy) {
    if (groupBy.sets().isEmpty() && Orderings.isAll(groupBy.keys(), expressions.scope())) {
      inferKeys(grouping);
      return;
    }
    Map<Expression, Integer> positions = new HashMap<>();
    for (Expression key : groupBy.keys()) {
      positions.put(key, grouping.addKey(key(key)));
    }
    groupBy
        .sets()
        .ifPresent(
            sets ->
                grouping.useSets(
                    sets.stream()
                        .map(
                            set ->
                                set.stream()
                                    .map(
                                        key ->
                                            positions.computeIfAbsent(
                                                key, unlisted -> grouping.addKey(key(unlisted))))
                                    .distinct()
                                    .toList())
                        .toList()));
  }

  private void inferKeys(Grouping grouping) {
    Stream<Expr> generatorInputs =
        list.generators().stream().flatMap(generator -> inputsOf(generator.array()));
    List<Expr> items =
        Stream.concat(
                list.assignments().stream()
                    .map(Assignment::value)
                    .filter(item -> !list.isGenerated(item)),
                generatorInputs)
            .toList();
    List<Expr> keys =
        items.stream()
            .filter(item -> !Aggregates.occurIn(item, input) && !WindowStage.occursIn(item))
            .toList();
    keys.forEach(grouping::addKey);
    if (keys.isEmpty() && !items.stream().allMatch(grouping::covers)) {
      throw Condition.UNRESOLVED_ALL_IN_GROUP_BY.error(
          "GROUP BY ALL finds no item without an aggregate. Name the grouping columns.");
    }
  }

  /** The largest parts of a generator's call that hold no aggregate. */
  private Stream<Expr> inputsOf(Expr expr) {
    if (expr instanceof AggregateCall || Exprs.isConstant(expr)) {
      return Stream.empty();
    }
    return Aggregates.occurIn(expr, input)
        ? expr.children().stream().flatMap(this::inputsOf)
        : Stream.of(expr);
  }

  private Expr key(Expression written) {
    Expr key = resolve(written);
    if (list.isGenerated(key)) {
      throw Condition.UNSUPPORTED_GENERATOR.error(
          "GROUP BY cannot use what a generator of the same SELECT yields. Use LATERAL VIEW.");
    }
    Placement.GROUP_BY.check(key, input);
    return key;
  }

  private Expr resolve(Expression written) {
    OptionalInt position = Orderings.position(written);
    if (position.isEmpty()) {
      return expressions.analyze(written);
    }
    int number = position.getAsInt();
    if (number < 1 || number > list.assignments().size()) {
      throw Condition.GROUP_BY_POS_OUT_OF_RANGE.error(
          "GROUP BY %d: the select list has %d items.", number, list.assignments().size());
    }
    Expr item = list.assignments().get(number - 1).value();
    if (Aggregates.occurIn(item, input)) {
      throw Condition.GROUP_BY_POS_AGGREGATE.error(
          "GROUP BY %d names an item that holds an aggregate.", number);
    }

    return item;
  }
}
