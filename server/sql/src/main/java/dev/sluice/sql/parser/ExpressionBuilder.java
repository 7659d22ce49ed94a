package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Position;
import dev.sluice.api.internal.Names;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Subquery;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.SortItem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ArithmeticUnaryContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.BooleanExpressionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ExistsContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ExpressionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.LogicalBinaryContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.LogicalNotContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.NamedExpressionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PredicateContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PredicatedContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.QueryContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SortItemContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ValueExpressionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ValueExpressionDefaultContext;

/** Adapts expressions down to their operators. */
final class ExpressionBuilder {
  private ExpressionBuilder() {}

  static Expression expression(ExpressionContext node) {
    return condition(node.booleanExpression());
  }

  static List<Expression> expressions(List<ExpressionContext> nodes) {
    return nodes.stream().map(ExpressionBuilder::expression).toList();
  }

  static Expression named(NamedExpressionContext node) {
    Expression value = expression(node.expression());
    List<String> names =
        node.name != null
            ? List.of(Tokens.identifier(node.name))
            : Tokens.identifiers(node.identifierList());
    return names.isEmpty() ? value : new Expression.Alias(value, names);
  }

  static List<Expression> named(List<NamedExpressionContext> nodes) {
    return nodes.stream().map(ExpressionBuilder::named).toList();
  }

  static List<SortItem> sortItems(List<SortItemContext> nodes) {
    List<SortItem> items = new ArrayList<>();
    for (SortItemContext node : nodes) {
      boolean descending = node.DESC() != null;
      boolean nullsFirst = node.nullOrder == null ? !descending : node.FIRST() != null;
      items.add(new SortItem(expression(node.expression()), descending, nullsFirst));
    }
    return items;
  }

  static Expression condition(BooleanExpressionContext node) {
    Position position = Tokens.position(node);
    if (node instanceof PredicatedContext predicated) {
      Expression value = value(predicated.valueExpression());
      return predicated.predicate() == null ? value : predicate(value, predicated.predicate());
    }
    if (node instanceof LogicalNotContext not) {
      return Expression.Call.of("not", position, condition(not.booleanExpression()));
    }
    if (node instanceof ExistsContext exists) {
      return nested(Subquery.Kind.EXISTS, List.of(), exists.query(), position);
    }
    return chain((LogicalBinaryContext) node);
  }

  static Expression value(ValueExpressionContext node) {
    if (node instanceof ValueExpressionDefaultContext primary) {
      return PrimaryBuilder.primary(primary.primaryExpression());
    }
    if (node instanceof ArithmeticUnaryContext unary) {
      String function =
          unary.MINUS() != null ? "negative" : unary.PLUS() != null ? "positive" : "~";
      return Expression.Call.of(function, Tokens.position(node), value(unary.valueExpression()));
    }
    Expression left = value(node.getRuleContext(ValueExpressionContext.class, 0));
    Expression right = value(node.getRuleContext(ValueExpressionContext.class, 1));
    Position position = Tokens.position(node);
    String operator = Names.fold(node.getChild(1).getText());
    if (operator.equals("<>") || operator.equals("!=")) {
      return Expression.Call.of("not", position, Expression.Call.of("=", position, left, right));
    }
    String function =
        switch (operator) {
          case "==" -> "=";
          case "!>" -> "<=";
          case "!<" -> ">=";
          case "||" -> "concat";
          default -> operator;
        };
    return Expression.Call.of(function, position, left, right);
  }

  static Expression nested(
      Subquery.Kind kind, List<Expression> operands, QueryContext query, Position position) {
    return new Expression.Nested(
        kind, operands, QueryBuilder.query(query), Tokens.spelling(query), position);
  }

  /** Tools write thousands of ORs in a row, which must not become as many levels. */
  private static Expression chain(LogicalBinaryContext node) {
    List<Expression> operands = new ArrayList<>();
    BooleanExpressionContext rest = node;
    while (rest instanceof LogicalBinaryContext link
        && link.operator.getType() == node.operator.getType()) {
      operands.add(condition(link.right));
      rest = link.left;
    }
    operands.add(condition(rest));
    Collections.reverse(operands);
    return balanced(Names.fold(node.operator.getText()), operands, Tokens.position(node));
  }

  static Expression balanced(String operator, List<Expression> operands, Position position) {
    if (operands.size() == 1) {
      return operands.get(0);
    }
    int middle = (operands.size() + 1) / 2;
    return Expression.Call.of(
        operator,
        position,
        balanced(operator, operands.subList(0, middle), position),
        balanced(operator, operands.subList(middle, operands.size()), position));
  }

  private static Expression predicate(Expression value, PredicateContext node) {
    Position position = Tokens.position(node);
    boolean negated = node.errorCapturingNot() != null;
    UnaryOperator<Expression> sign =
        test -> negated ? Expression.Call.of("not", position, test) : test;
    return switch (node.kind.getType()) {
      case SqlBaseParser.BETWEEN ->
          sign.apply(
              Expression.Call.of("between", position, value, value(node.lower), value(node.upper)));
      case SqlBaseParser.IN -> sign.apply(in(value, node));
      case SqlBaseParser.RLIKE ->
          sign.apply(Expression.Call.of("rlike", position, value, value(node.pattern)));
      case SqlBaseParser.LIKE, SqlBaseParser.ILIKE -> like(value, node, sign);
      case SqlBaseParser.NULL, SqlBaseParser.UNKNOWN ->
          Expression.Call.of(negated ? "isnotnull" : "isnull", position, value);
      case SqlBaseParser.TRUE, SqlBaseParser.FALSE -> {
        Literal truth = node.kind.getType() == SqlBaseParser.TRUE ? Literal.TRUE : Literal.FALSE;
        yield sign.apply(
            Expression.Call.of("<=>", position, value, new Expression.Constant(truth)));
      }
      default -> {
        Expression same = Expression.Call.of("<=>", position, value, value(node.right));
        yield negated ? same : Expression.Call.of("not", position, same);
      }
    };
  }

  private static Expression in(Expression value, PredicateContext node) {
    Position position = Tokens.position(node);
    if (node.query() != null) {
      List<Expression> operands =
          value instanceof Expression.Call call && call.makesStruct()
              ? call.arguments()
              : List.of(value);
      return nested(Subquery.Kind.IN, operands, node.query(), position);
    }
    if (node.expression().isEmpty()) {
      throw Condition.INVALID_SQL_SYNTAX.error("The list of IN is empty.").at(position);
    }
    List<Expression> arguments = new ArrayList<>(List.of(value));
    arguments.addAll(expressions(node.expression()));
    return new Expression.Call("in", arguments, Expression.Clauses.NONE, position);
  }

  private static Expression like(
      Expression value, PredicateContext node, UnaryOperator<Expression> sign) {
    Position position = Tokens.position(node);
    String function = Names.fold(node.kind.getText());
    if (node.quantifier != null) {
      List<Expression> tests =
          expressions(node.expression()).stream()
              .map(pattern -> sign.apply(Expression.Call.of(function, position, value, pattern)))
              .toList();
      if (tests.isEmpty()) {
        throw Condition.INVALID_SQL_SYNTAX.error("The list of patterns is empty.").at(position);
      }
      return balanced(node.ALL() != null ? "and" : "or", tests, position);
    }
    if (node.escapeChar == null) {
      return sign.apply(Expression.Call.of(function, position, value, value(node.pattern)));
    }
    String escape = Tokens.string(node.escapeChar);
    if (escape.length() != 1) {
      throw Condition.INVALID_ESC
          .error("The escape '%s' must be one character.", escape)
          .at(position);
    }
    Expression escapeArgument = new Expression.Constant(Literal.of(escape));
    return sign.apply(
        Expression.Call.of(function, position, value, value(node.pattern), escapeArgument));
  }
}
