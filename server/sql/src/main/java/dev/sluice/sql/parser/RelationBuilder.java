package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Position;
import dev.sluice.api.option.Options;
import dev.sluice.sql.plan.JoinKind;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.AliasedQueryContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.AliasedRelationContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.FromClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.FunctionArgumentContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.FunctionTableArgumentContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.IdentifierReferenceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.InlineTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.InlineTableDefault2Context;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.JoinCriteriaContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.JoinRelationContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.JoinTypeContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.LateralViewContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PivotClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.RelationContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.RelationExtensionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.RelationPrimaryContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SampleByBucketContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SampleByPercentileContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SampleByRowsContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SampleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TableAliasContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TableFunctionCallContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TableFunctionCallWithTrailingClausesContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TableNameContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TableValuedFunctionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TemporalTableIdentifierReferenceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UnnestContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UnnestTableContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.UnpivotClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.WatermarkClauseContext;
import org.jspecify.annotations.Nullable;

/** Adapts FROM clauses. */
final class RelationBuilder {
  private static final Query.JoinCriteria ALWAYS =
      new Query.JoinCriteria.On(new Expression.Constant(Literal.TRUE));

  private RelationBuilder() {}

  static Query from(FromClauseContext node) {
    Query from = extend(primary(node.relation(0).relationPrimary()), node.relation(0));
    for (RelationContext next : node.relation().subList(1, node.relation().size())) {
      // A comma binds like CROSS JOIN, from the left: later joins see every table before them.
      Query right = primary(next.relationPrimary());
      from =
          extend(
              new Query.Join(
                  from,
                  right,
                  JoinKind.INNER,
                  ALWAYS,
                  next.LATERAL() != null,
                  Tokens.position(next)),
              next);
    }
    if (!node.lateralView().isEmpty()
        && (node.pivotClause() != null || node.unpivotClause() != null)) {
      throw Condition.NOT_ALLOWED_IN_FROM
          .error("LATERAL VIEW cannot share a FROM clause with PIVOT or UNPIVOT.")
          .at(Tokens.position(node));
    }
    return reshape(
        lateralViews(from, node.lateralView()), node.pivotClause(), node.unpivotClause());
  }

  static Query lateralViews(Query input, List<LateralViewContext> views) {
    Query query = input;
    for (LateralViewContext view : views) {
      Expression.Call generator =
          new Expression.Call(
              CallBuilder.name(view.qualifiedName()),
              ExpressionBuilder.expressions(view.expression()),
              Expression.Clauses.NONE,
              Tokens.position(view));
      query =
          new Query.LateralView(
              query,
              generator,
              view.OUTER() != null,
              Tokens.identifier(view.tblName),
              Tokens.identifiers(view.colName));
    }
    return query;
  }

  static Query table(IdentifierReferenceContext name, Options options) {
    return name.expression() != null
        ? new Query.ComputedTable(
            ExpressionBuilder.expression(name.expression()), options, Tokens.position(name))
        : new Query.Table(Tokens.name(name.multipartIdentifier()), options, Tokens.position(name));
  }

  static Query values(InlineTableContext node) {
    List<List<Expression>> rows = new ArrayList<>();
    for (Expression row : ExpressionBuilder.expressions(node.expression())) {
      rows.add(
          row instanceof Expression.Call call && call.makesStruct()
              ? call.arguments()
              : List.of(row));
    }
    return alias(new Query.Values(rows, Tokens.position(node)), node.tableAlias());
  }

  private static Query extend(Query first, RelationContext node) {
    Query query = first;
    for (RelationExtensionContext extension : node.relationExtension()) {
      Tokens.refuse(extension.binByClause(), "BIN BY");
      query =
          extension.joinRelation() != null
              ? join(query, extension.joinRelation())
              : reshape(query, extension.pivotClause(), extension.unpivotClause());
    }
    return query;
  }

  private static Query reshape(
      Query input, @Nullable PivotClauseContext pivot, @Nullable UnpivotClauseContext unpivot) {
    Query pivoted = pivot == null ? input : PivotBuilder.pivot(input, pivot);
    return unpivot == null ? pivoted : PivotBuilder.unpivot(pivoted, unpivot);
  }

  private static Query join(Query left, JoinRelationContext node) {
    if (node.ASOF() != null) {
      throw Tokens.unsupported("ASOF JOIN", node);
    }
    Query.JoinCriteria criteria =
        node.NATURAL() != null ? new Query.JoinCriteria.Natural() : ALWAYS;
    if (node.joinPostfix() != null) {
      Tokens.refuse(node.joinPostfix().nearestByClause(), "JOIN ... NEAREST");
      JoinCriteriaContext written = node.joinPostfix().joinCriteria();
      criteria =
          written.ON() != null
              ? new Query.JoinCriteria.On(ExpressionBuilder.condition(written.booleanExpression()))
              : new Query.JoinCriteria.Using(Tokens.identifiers(written.identifierList()));
    }
    return new Query.Join(
        left,
        primary(node.right),
        kind(node.joinType()),
        criteria,
        node.LATERAL() != null,
        Tokens.position(node));
  }

  private static JoinKind kind(JoinTypeContext node) {
    if (node.SEMI() != null) {
      return JoinKind.SEMI;
    }
    if (node.ANTI() != null) {
      return JoinKind.ANTI;
    }
    if (node.FULL() != null) {
      return JoinKind.FULL;
    }
    return node.LEFT() != null
        ? JoinKind.LEFT
        : node.RIGHT() != null ? JoinKind.RIGHT : JoinKind.INNER;
  }

  private static Query primary(RelationPrimaryContext node) {
    Tokens.refuse(node.getRuleContext(WatermarkClauseContext.class, 0), "WATERMARK");
    if (node instanceof TableNameContext table) {
      TemporalTableIdentifierReferenceContext reference = table.temporalTableIdentifierReference();
      if (table.temporalClause() != null || reference.getChildCount() > 1) {
        throw Tokens.unsupported("Time travel", node);
      }
      Query named = table(reference.identifierReference(), Tokens.options(table.optionsClause()));
      return sample(alias(named, table.tableAlias()), table.sample());
    }
    if (node instanceof AliasedQueryContext subquery) {
      Query query = sample(QueryBuilder.query(subquery.query()), subquery.sample());
      return subquery.tableAlias().strictIdentifier() == null
          ? new Query.Aliased(query, Optional.empty(), List.of(), Tokens.position(node))
          : alias(query, subquery.tableAlias());
    }
    if (node instanceof AliasedRelationContext nested) {
      Query relation = extend(primary(nested.relation().relationPrimary()), nested.relation());
      return alias(sample(relation, nested.sample()), nested.tableAlias());
    }
    if (node instanceof InlineTableDefault2Context values) {
      return values(values.inlineTable());
    }
    if (node instanceof TableValuedFunctionContext function) {
      TableFunctionCallWithTrailingClausesContext call =
          function.tableFunctionCallWithTrailingClauses();
      return alias(function(call.tableFunctionCall()), call.tableAlias());
    }
    if (node instanceof UnnestTableContext table) {
      UnnestContext unnest = table.unnest();
      return alias(
          new Query.Unnest(
              ExpressionBuilder.expressions(unnest.expression()),
              unnest.ORDINALITY() != null,
              Tokens.position(node)),
          unnest.tableAlias());
    }
    throw Tokens.unsupported("The relation " + Tokens.source(node), node);
  }

  private static Query function(TableFunctionCallContext node) {
    List<FunctionArgumentContext> arguments = new ArrayList<>();
    for (FunctionTableArgumentContext argument : node.functionTableArgument()) {
      Tokens.refuse(argument.functionTableReferenceArgument(), "A table as an argument");
      arguments.add(argument.functionArgument());
    }
    return new Query.TableFunction(
        new Expression.Call(
            CallBuilder.name(node.funcName),
            CallBuilder.arguments(arguments),
            Expression.Clauses.NONE,
            Tokens.position(node)));
  }

  private static Query alias(Query input, TableAliasContext alias) {
    if (alias.strictIdentifier() == null) {
      return input;
    }
    String name = Tokens.identifier(alias.strictIdentifier());
    return new Query.Aliased(
        input,
        Optional.of(name),
        Tokens.identifiers(alias.identifierList()),
        Tokens.position(alias));
  }

  private static Query sample(Query input, @Nullable SampleContext node) {
    if (node == null) {
      return input;
    }
    Position position = Tokens.position(node);
    if (node.sampleMethod() instanceof SampleByRowsContext rows) {
      return new Query.Limit(
          input,
          Optional.of(ExpressionBuilder.expression(rows.expression())),
          Optional.empty(),
          position);
    }
    double fraction;
    if (node.sampleMethod() instanceof SampleByPercentileContext percent) {
      fraction = Double.parseDouble(percent.getText().replaceFirst("(?i)percent$", "")) / 100;
    } else if (node.sampleMethod() instanceof SampleByBucketContext bucket && bucket.ON() == null) {
      fraction = (double) Tokens.integer(bucket.numerator) / Tokens.integer(bucket.denominator);
    } else {
      throw Tokens.unsupported("This form of TABLESAMPLE", node);
    }
    if (Double.isNaN(fraction) || fraction < 0 || fraction > 1) {
      throw Condition.INVALID_TABLESAMPLE_FRACTION
          .error("A sample must be between 0 and 100 percent.")
          .at(position);
    }
    OptionalLong seed =
        node.seed == null ? OptionalLong.empty() : OptionalLong.of(Tokens.integer(node.seed));
    return new Query.Sample(input, fraction, seed, position);
  }
}
