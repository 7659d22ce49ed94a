package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Position;
import dev.sluice.api.option.Options;
import dev.sluice.sql.plan.SetOperator;
import dev.sluice.sql.syntax.Query;
import dev.sluice.sql.syntax.SortItem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.AggregationClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CtesContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.FromStatementBodyContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.FromStmtContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.HavingClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.InlineTableDefault1Context;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.LateralViewContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.NamedExpressionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.NamedQueryContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.QualifyClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.QueryContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.QueryOrganizationContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.QueryPrimaryContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.QueryPrimaryDefaultContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.QueryTermContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.QueryTermDefaultContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.RegularQuerySpecificationContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SelectClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SetOperationContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SubqueryContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.WhereClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.WindowClauseContext;
import org.jspecify.annotations.Nullable;

/** Adapts queries down to their FROM clauses. */
final class QueryBuilder {
  private QueryBuilder() {}

  static Query query(QueryContext node) {
    return with(node.ctes(), organize(term(node.queryTerm()), node.queryOrganization()));
  }

  /** A query under a WITH clause, if there is one. */
  static Query with(@Nullable CtesContext ctes, Query body) {
    if (ctes == null) {
      return body;
    }
    List<Query.CommonTable> tables = new ArrayList<>();
    for (NamedQueryContext table : ctes.namedQuery()) {
      tables.add(
          new Query.CommonTable(
              Tokens.identifier(table.name),
              Tokens.identifiers(table.columnAliases),
              query(table.query()),
              table.integerValue() == null
                  ? OptionalInt.empty()
                  : OptionalInt.of(Tokens.integer(table.integerValue())),
              Tokens.position(table)));
    }
    return new Query.With(tables, ctes.RECURSIVE() != null, body);
  }

  /** The clauses that follow a FROM clause that was written first. */
  static Query fromFirst(Query from, FromStatementBodyContext body) {
    Tokens.refuse(body.transformClause(), "TRANSFORM ... USING");
    return organize(select(body, Optional.of(from)), body.queryOrganization());
  }

  private static Query term(QueryTermContext node) {
    if (node instanceof QueryTermDefaultContext primary) {
      return primary(primary.queryPrimary());
    }
    if (!(node instanceof SetOperationContext operation)) {
      throw Tokens.unsupported("Pipe syntax", node);
    }
    boolean all = operation.setQuantifier() != null && operation.setQuantifier().ALL() != null;
    SetOperator operator =
        switch (operation.operator.getType()) {
          case SqlBaseParser.UNION -> all ? SetOperator.UNION_ALL : SetOperator.UNION;
          case SqlBaseParser.INTERSECT -> all ? SetOperator.INTERSECT_ALL : SetOperator.INTERSECT;
          default -> all ? SetOperator.EXCEPT_ALL : SetOperator.EXCEPT;
        };
    return new Query.SetOperation(
        operator, term(operation.left), term(operation.right), Tokens.position(operation.operator));
  }

  private static Query primary(QueryPrimaryContext node) {
    if (node instanceof SubqueryContext subquery) {
      return query(subquery.query());
    }
    if (node instanceof TableContext table) {
      return RelationBuilder.table(table.identifierReference(), Options.NONE);
    }
    if (node instanceof InlineTableDefault1Context values) {
      return RelationBuilder.values(values.inlineTable());
    }
    if (node instanceof FromStmtContext statement) {
      Query from = RelationBuilder.from(statement.fromStatement().fromClause());
      return statement.fromStatement().fromStatementBody().stream()
          .map(body -> fromFirst(from, body))
          .reduce(
              (left, right) ->
                  new Query.SetOperation(SetOperator.UNION_ALL, left, right, Tokens.position(node)))
          .orElse(from);
    }
    if (((QueryPrimaryDefaultContext) node).querySpecification()
        instanceof RegularQuerySpecificationContext select) {
      return select(select, Optional.ofNullable(select.fromClause()).map(RelationBuilder::from));
    }
    throw Tokens.unsupported("TRANSFORM ... USING", node);
  }

  /** The node is either of the two rules that list the clauses of a SELECT. */
  private static Query select(ParserRuleContext node, Optional<Query> from) {
    SelectClauseContext select = node.getRuleContext(SelectClauseContext.class, 0);
    Position position = Tokens.position(select);
    List<LateralViewContext> views = node.getRuleContexts(LateralViewContext.class);
    if (from.isEmpty()) {
      refuseTrailingComma(select.namedExpressionSeq().namedExpression());
    }
    Query oneRow = new Query.Values(List.of(List.of()), position);
    return new Query.Select(
        select.setQuantifier() != null && select.setQuantifier().DISTINCT() != null,
        ExpressionBuilder.named(select.namedExpressionSeq().namedExpression()),
        RelationBuilder.lateralViews(from.orElse(oneRow), views),
        clause(node, WhereClauseContext.class)
            .map(where -> ExpressionBuilder.condition(where.booleanExpression())),
        clause(node, AggregationClauseContext.class).map(GroupByBuilder::groupBy),
        clause(node, HavingClauseContext.class)
            .map(having -> ExpressionBuilder.condition(having.booleanExpression())),
        clause(node, QualifyClauseContext.class)
            .map(qualify -> ExpressionBuilder.condition(qualify.booleanExpression())),
        CallBuilder.windows(node.getRuleContext(WindowClauseContext.class, 0)),
        position);
  }

  /** The grammar reads {@code SELECT a, FROM t} as a column named FROM, with the alias t. */
  private static void refuseTrailingComma(List<NamedExpressionContext> items) {
    for (NamedExpressionContext item : items.subList(1, items.size())) {
      if (item.getStart().getType() == SqlBaseParser.FROM) {
        throw Condition.TRAILING_COMMA_IN_SELECT
            .error("Remove the comma before FROM.")
            .at(Tokens.position(item));
      }
    }
  }

  private static <T extends ParserRuleContext> Optional<T> clause(
      ParserRuleContext node, Class<T> rule) {
    return Optional.ofNullable(node.getRuleContext(rule, 0));
  }

  /** All rows are one partition here, so SORT BY orders them all and DISTRIBUTE BY moves none. */
  private static Query organize(Query body, QueryOrganizationContext node) {
    if (node.getChildCount() == 0) {
      return body;
    }
    Position position = Tokens.position(node);
    boolean distributes = !node.sort.isEmpty() || !node.distributeBy.isEmpty();
    if (Stream.of(!node.order.isEmpty(), !node.clusterBy.isEmpty(), distributes)
            .filter(used -> used)
            .count()
        > 1) {
      throw Tokens.unsupported(
          "This combination of ORDER BY, CLUSTER BY, DISTRIBUTE BY and SORT BY", node);
    }
    Query query = body;
    if (node.windowClause() != null && body instanceof Query.Select select) {
      query = select.withWindows(CallBuilder.windows(node.windowClause()));
    }
    List<SortItem> keys = new ArrayList<>(ExpressionBuilder.sortItems(node.sortItem()));
    ExpressionBuilder.expressions(node.clusterBy)
        .forEach(key -> keys.add(new SortItem(key, false, true)));
    if (!keys.isEmpty()) {
      query = new Query.Sort(query, keys, position);
    }
    if (node.LIMIT() != null || node.offset != null) {
      query =
          new Query.Limit(
              query,
              Optional.ofNullable(node.limit).map(ExpressionBuilder::expression),
              Optional.ofNullable(node.offset).map(ExpressionBuilder::expression),
              position);
    }
    return query;
  }
}
