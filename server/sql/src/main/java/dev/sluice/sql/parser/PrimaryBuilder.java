package dev.sluice.sql.parser;

import static dev.sluice.sql.parser.ExpressionBuilder.expression;
import static dev.sluice.sql.parser.ExpressionBuilder.value;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Subquery;
import dev.sluice.sql.syntax.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.RuleNode;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.Any_valueContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CastByColonContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CastContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CollateContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ColumnReferenceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ConstantDefaultContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.CurrentLikeContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DatetimeUnitContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.DereferenceContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ExpressionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ExtractContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.FirstContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.FunctionCallContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.LambdaContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.LastContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.MultipartIdentifierContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.OverlayContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ParenthesizedExpressionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PositionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PrimaryExpressionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.RowConstructorContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SearchedCaseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SemiStructuredExtractContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SimpleCaseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.StarContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.StructContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SubqueryExpressionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SubscriptContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SubstringContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TimestampaddContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TimestampdiffContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TrimContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ValueExpressionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.WhenClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParserBaseVisitor;
import org.jspecify.annotations.Nullable;

/**
 * Adapts the operands of operators: names, calls, and the forms that have keywords of their own.
 */
final class PrimaryBuilder extends SqlBaseParserBaseVisitor<Expression> {
  private static final PrimaryBuilder INSTANCE = new PrimaryBuilder();

  static Expression primary(PrimaryExpressionContext node) {
    return node.accept(INSTANCE);
  }

  /** The visitor comes here for a form that it has no method for. */
  @Override
  public Expression visitChildren(RuleNode node) {
    ParserRuleContext form = (ParserRuleContext) node;
    throw Tokens.unsupported("The expression " + Tokens.source(form), form);
  }

  @Override
  public Expression visitConstantDefault(ConstantDefaultContext node) {
    return LiteralBuilder.constant(node.constant());
  }

  @Override
  public Expression visitColumnReference(ColumnReferenceContext node) {
    return new Expression.Name(Tokens.parts(node.identifier()), Tokens.position(node));
  }

  /** A column of such a name wins over the function, so it is resolved like any name. */
  @Override
  public Expression visitCurrentLike(CurrentLikeContext node) {
    return new Expression.Name(List.of(node.name.getText()), Tokens.position(node));
  }

  @Override
  public Expression visitDereference(DereferenceContext node) {
    Expression base = primary(node.base);
    if (base instanceof Expression.Name name) {
      List<String> parts = new ArrayList<>(name.parts());
      parts.addAll(Tokens.parts(node.fieldName));
      return new Expression.Name(parts, name.position());
    }
    return new Expression.FieldAccess(
        base, Tokens.identifier(node.fieldName), Tokens.position(node));
  }

  @Override
  public Expression visitSubscript(SubscriptContext node) {
    return new Expression.Subscript(primary(node.value), value(node.index), Tokens.position(node));
  }

  @Override
  public Expression visitStar(StarContext node) {
    List<String> qualifier =
        node.qualifiedName() == null ? List.of() : Tokens.name(node.qualifiedName().identifier());
    List<Expression.Name> except =
        node.exceptClause() == null
            ? List.of()
            : node.exceptClause().exceptCols.multipartIdentifier().stream()
                .map(PrimaryBuilder::name)
                .toList();
    return new Expression.Star(qualifier, except, Tokens.position(node));
  }

  static Expression.Name name(MultipartIdentifierContext node) {
    return new Expression.Name(Tokens.name(node), Tokens.position(node));
  }

  @Override
  public Expression visitParenthesizedExpression(ParenthesizedExpressionContext node) {
    return expression(node.expression());
  }

  @Override
  public Expression visitSubqueryExpression(SubqueryExpressionContext node) {
    return ExpressionBuilder.nested(
        Subquery.Kind.SCALAR, List.of(), node.query(), Tokens.position(node));
  }

  @Override
  public Expression visitLambda(LambdaContext node) {
    return new Expression.Lambda(
        Tokens.identifiers(node.identifier()),
        expression(node.expression()),
        Tokens.position(node));
  }

  @Override
  public Expression visitCast(CastContext node) {
    DataType type = TypeBuilder.type(node.dataType());
    return new Expression.Cast(
        expression(node.expression()), type, node.TRY_CAST() != null, Tokens.position(node));
  }

  @Override
  public Expression visitCastByColon(CastByColonContext node) {
    DataType type = TypeBuilder.type(node.dataType());
    return new Expression.Cast(
        primary(node.primaryExpression()), type, false, Tokens.position(node));
  }

  @Override
  public Expression visitCollate(CollateContext node) {
    TypeBuilder.checkCollation(node.collateClause());
    return primary(node.primaryExpression());
  }

  @Override
  public Expression visitSemiStructuredExtract(SemiStructuredExtractContext node) {
    throw Tokens.unsupported("VARIANT, with its ':' operator,", node);
  }

  @Override
  public Expression visitSearchedCase(SearchedCaseContext node) {
    return when(node, node.whenClause(), test -> test, node.elseExpression);
  }

  @Override
  public Expression visitSimpleCase(SimpleCaseContext node) {
    Expression subject = expression(node.value);
    return when(
        node,
        node.whenClause(),
        test -> Expression.Call.of("=", Tokens.position(node), subject, test),
        node.elseExpression);
  }

  @Override
  public Expression visitStruct(StructContext node) {
    return call("struct", node, ExpressionBuilder.named(node.argument));
  }

  @Override
  public Expression visitRowConstructor(RowConstructorContext node) {
    return call(Expression.Call.ROW, node, ExpressionBuilder.named(node.namedExpression()));
  }

  @Override
  public Expression visitFirst(FirstContext node) {
    return CallBuilder.picking("first", node.expression(), node.IGNORE() != null, node);
  }

  @Override
  public Expression visitLast(LastContext node) {
    return CallBuilder.picking("last", node.expression(), node.IGNORE() != null, node);
  }

  @Override
  public Expression visitAny_value(Any_valueContext node) {
    return CallBuilder.picking("any_value", node.expression(), node.IGNORE() != null, node);
  }

  @Override
  public Expression visitPosition(PositionContext node) {
    return call("locate", node, values(node.valueExpression()));
  }

  @Override
  public Expression visitSubstring(SubstringContext node) {
    return call("substring", node, values(node.valueExpression()));
  }

  @Override
  public Expression visitOverlay(OverlayContext node) {
    return call("overlay", node, values(node.valueExpression()));
  }

  @Override
  public Expression visitTrim(TrimContext node) {
    String function = node.LEADING() != null ? "ltrim" : node.TRAILING() != null ? "rtrim" : "trim";
    return call(function, node, values(node.valueExpression()));
  }

  @Override
  public Expression visitExtract(ExtractContext node) {
    return call("extract", node, List.of(text(Tokens.identifier(node.field)), value(node.source)));
  }

  @Override
  public Expression visitTimestampadd(TimestampaddContext node) {
    return call(
        "timestampadd",
        node,
        List.of(unit(node.unit, node), value(node.unitsAmount), value(node.timestamp)));
  }

  @Override
  public Expression visitTimestampdiff(TimestampdiffContext node) {
    return call(
        "timestampdiff",
        node,
        List.of(unit(node.unit, node), value(node.startTimestamp), value(node.endTimestamp)));
  }

  @Override
  public Expression visitFunctionCall(FunctionCallContext node) {
    return CallBuilder.call(node);
  }

  private static Expression unit(@Nullable DatetimeUnitContext unit, ParserRuleContext call) {
    if (unit == null) {
      throw Condition.INVALID_PARAMETER_VALUE
          .error(
              "The unit of %s is a keyword without quotes, such as DAY.", call.getStart().getText())
          .at(Tokens.position(call));
    }
    return text(unit.getText().toUpperCase(Locale.ROOT));
  }

  private static Expression when(
      ParserRuleContext node,
      List<WhenClauseContext> branches,
      UnaryOperator<Expression> asCondition,
      @Nullable ExpressionContext otherwise) {
    List<Expression> arguments = new ArrayList<>();
    for (WhenClauseContext branch : branches) {
      arguments.add(asCondition.apply(expression(branch.condition)));
      arguments.add(expression(branch.result));
    }
    if (otherwise != null) {
      arguments.add(expression(otherwise));
    }
    return call("when", node, arguments);
  }

  private static Expression text(String text) {
    return new Expression.Constant(Literal.of(text));
  }

  private static List<Expression> values(List<ValueExpressionContext> nodes) {
    return nodes.stream().map(ExpressionBuilder::value).toList();
  }

  private static Expression call(
      String function, ParserRuleContext node, List<Expression> arguments) {
    return new Expression.Call(function, arguments, Expression.Clauses.NONE, Tokens.position(node));
  }
}
