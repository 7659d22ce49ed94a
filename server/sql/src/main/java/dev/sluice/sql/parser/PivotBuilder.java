package dev.sluice.sql.parser;

import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ErrorCapturingIdentifierContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PivotClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PivotValueContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UnpivotAliasContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UnpivotClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UnpivotColumnContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UnpivotMultiValueColumnClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UnpivotNameColumnContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UnpivotSingleValueColumnClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UnpivotValueColumnContext;
import org.jspecify.annotations.Nullable;

/** Adapts PIVOT and UNPIVOT. */
final class PivotBuilder {
  private PivotBuilder() {}

  static Query pivot(Query input, PivotClauseContext node) {
    List<Expression> columns =
        node.pivotColumn().identifiers.stream()
            .<Expression>map(name -> new Expression.Name(Tokens.parts(name), Tokens.position(name)))
            .toList();
    List<Expression> values = new ArrayList<>();
    for (PivotValueContext written : node.pivotValues) {
      Expression value = ExpressionBuilder.expression(written.expression());
      values.add(
          name(written.errorCapturingIdentifier())
              .<Expression>map(name -> new Expression.Alias(value, List.of(name)))
              .orElse(value));
    }
    List<Expression> aggregates = ExpressionBuilder.named(node.aggregates.namedExpression());
    Query pivot = new Query.Pivot(input, aggregates, columns, values, Tokens.position(node));
    return alias(pivot, node.errorCapturingIdentifier());
  }

  static Query unpivot(Query input, UnpivotClauseContext node) {
    UnpivotSingleValueColumnClauseContext single = node.operator.unpivotSingleValueColumnClause();
    UnpivotMultiValueColumnClauseContext multiple = node.operator.unpivotMultiValueColumnClause();
    ParserRuleContext clause = single != null ? single : multiple;
    List<Query.UnpivotGroup> groups =
        (single != null ? single.unpivotColumns : multiple.unpivotColumnSets)
            .stream().map(PivotBuilder::group).toList();
    Query unpivot =
        new Query.Unpivot(
            input,
            Tokens.identifiers(clause.getRuleContexts(UnpivotValueColumnContext.class)),
            Tokens.identifier(clause.getRuleContext(UnpivotNameColumnContext.class, 0)),
            groups,
            node.nullOperator != null && node.nullOperator.INCLUDE() != null,
            Tokens.position(node));
    return alias(unpivot, node.errorCapturingIdentifier());
  }

  private static Query.UnpivotGroup group(ParserRuleContext node) {
    List<Expression.Name> columns =
        node.getRuleContexts(UnpivotColumnContext.class).stream()
            .map(column -> PrimaryBuilder.name(column.multipartIdentifier()))
            .toList();
    UnpivotAliasContext alias = node.getRuleContext(UnpivotAliasContext.class, 0);
    return new Query.UnpivotGroup(
        columns, alias == null ? Optional.empty() : name(alias.errorCapturingIdentifier()));
  }

  private static Optional<String> name(@Nullable ErrorCapturingIdentifierContext node) {
    return Optional.ofNullable(node).map(Tokens::identifier);
  }

  private static Query alias(Query input, @Nullable ErrorCapturingIdentifierContext node) {
    return node == null
        ? input
        : new Query.Aliased(input, name(node), List.of(), Tokens.position(node));
  }
}
