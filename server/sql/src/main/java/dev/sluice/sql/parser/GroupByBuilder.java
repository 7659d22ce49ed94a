package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.AggregationClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.GroupByClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.GroupingAnalyticsContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.GroupingElementContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.GroupingSetContext;

/** Adapts GROUP BY, spelling ROLLUP and CUBE out as grouping sets. */
final class GroupByBuilder {
  private static final int MAX_SETS = 4096;

  private GroupByBuilder() {}

  static Query.GroupBy groupBy(AggregationClauseContext node) {
    if (node.kind != null || !node.groupingExpressions.isEmpty()) {
      List<Expression> keys = ExpressionBuilder.named(node.groupingExpressions);
      if (node.kind == null) {
        return new Query.GroupBy(keys, Optional.empty());
      }
      List<List<Expression>> singles = keys.stream().map(List::of).toList();
      return new Query.GroupBy(
          keys,
          Optional.of(
              node.ROLLUP() != null
                  ? rollup(singles)
                  : node.CUBE() != null ? cube(singles, node) : sets(node.groupingSet())));
    }
    List<Expression> keys = new ArrayList<>();
    List<List<Expression>> sets = List.of(List.of());
    for (GroupByClauseContext clause : node.groupByClause()) {
      if (clause.expression() != null) {
        keys.add(ExpressionBuilder.expression(clause.expression()));
        sets = product(sets, List.of(List.of(keys.get(keys.size() - 1))), node);
      } else {
        List<List<Expression>> more = analytics(clause.groupingAnalytics());
        more.stream().flatMap(List::stream).distinct().forEach(keys::add);
        sets = product(sets, more, node);
      }
    }
    boolean plain = node.groupByClause().stream().allMatch(clause -> clause.expression() != null);
    return new Query.GroupBy(keys, plain ? Optional.empty() : Optional.of(sets));
  }

  private static List<List<Expression>> analytics(GroupingAnalyticsContext node) {
    if (node.GROUPING() != null) {
      List<List<Expression>> sets = new ArrayList<>();
      for (GroupingElementContext element : node.groupingElement()) {
        sets.addAll(
            element.groupingSet() != null
                ? sets(List.of(element.groupingSet()))
                : analytics(element.groupingAnalytics()));
      }
      return sets;
    }
    List<List<Expression>> groups = sets(node.groupingSet());
    if (groups.contains(List.of())) {
      throw Condition.INVALID_SQL_SYNTAX
          .error("ROLLUP and CUBE take no empty set.")
          .at(Tokens.position(node));
    }
    return node.ROLLUP() != null ? rollup(groups) : cube(groups, node);
  }

  private static List<List<Expression>> sets(List<GroupingSetContext> nodes) {
    return nodes.stream().map(set -> ExpressionBuilder.expressions(set.expression())).toList();
  }

  private static List<List<Expression>> rollup(List<List<Expression>> groups) {
    List<List<Expression>> sets = new ArrayList<>();
    for (int size = groups.size(); size >= 0; size--) {
      sets.add(groups.stream().limit(size).flatMap(List::stream).toList());
    }
    return sets;
  }

  private static List<List<Expression>> cube(
      List<List<Expression>> groups, ParserRuleContext node) {
    List<List<Expression>> sets = List.of(List.of());
    for (List<Expression> group : groups) {
      sets = product(sets, List.of(group, List.of()), node);
    }
    return sets;
  }

  private static List<List<Expression>> product(
      List<List<Expression>> left, List<List<Expression>> right, ParserRuleContext node) {
    if ((long) left.size() * right.size() > MAX_SETS) {
      throw Tokens.unsupported("A GROUP BY of more than " + MAX_SETS + " grouping sets", node);
    }
    return left.stream()
        .flatMap(
            first ->
                right.stream()
                    .map(second -> Stream.concat(first.stream(), second.stream()).toList()))
        .toList();
  }
}
