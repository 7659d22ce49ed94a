package dev.sluice.sql.parser;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ConstantContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.NamedParameterLiteralContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PosParameterLiteralContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SingleStatementContext;

/** Turns text into syntax. Safe for many threads. */
public final class SqlParser {
  private SqlParser() {}

  public static ParsedStatement parse(String text) {
    return parse(text, Dialect.DEFAULT);
  }

  public static ParsedStatement parse(String text, Dialect dialect) {
    SingleStatementContext tree = Grammar.parse(text, dialect, SqlBaseParser::singleStatement);
    List<Expression.Parameter> markers = new ArrayList<>();
    collectMarkers(tree, markers);
    return new ParsedStatement(CommandBuilder.child(tree), List.copyOf(markers));
  }

  /** A query, such as the stored text of a view. */
  public static Query query(String text) {
    return query(text, Dialect.DEFAULT);
  }

  public static Query query(String text, Dialect dialect) {
    return QueryBuilder.query(Grammar.parse(text, dialect, SqlBaseParser::singleQuery).query());
  }

  /** An expression, such as the stored text of a column's default. */
  public static Expression expression(String text) {
    return ExpressionBuilder.named(
        Grammar.parse(text, SqlBaseParser::singleExpression).namedExpression());
  }

  public static DataType dataType(String text) {
    return dataType(text, Dialect.DEFAULT);
  }

  public static DataType dataType(String text, Dialect dialect) {
    return TypeBuilder.type(Grammar.parse(text, dialect, SqlBaseParser::singleDataType).dataType());
  }

  /** Columns as DDL: {@code a INT, b STRING}. */
  public static StructType schema(String text) {
    return schema(text, Dialect.DEFAULT);
  }

  public static StructType schema(String text, Dialect dialect) {
    return TypeBuilder.columns(
        Grammar.parse(text, dialect, SqlBaseParser::singleTableSchema).colTypeList());
  }

  /** The parts of a dotted name. */
  public static List<String> name(String text) {
    return Tokens.name(
        Grammar.parse(text, SqlBaseParser::singleMultipartIdentifier).multipartIdentifier());
  }

  /** Refuses parameters in text that is stored, since their values would not be. */
  static void refuseMarkers(ParserRuleContext node, String feature) {
    if (hasMarkers(node)) {
      throw Tokens.unsupported(feature, node);
    }
  }

  static boolean hasMarkers(ParserRuleContext node) {
    List<Expression.Parameter> markers = new ArrayList<>();
    collectMarkers(node, markers);
    return !markers.isEmpty();
  }

  private static void collectMarkers(ParseTree node, List<Expression.Parameter> markers) {
    if (node instanceof PosParameterLiteralContext
        || node instanceof NamedParameterLiteralContext) {
      markers.add((Expression.Parameter) LiteralBuilder.constant((ConstantContext) node));
      return;
    }
    for (int index = 0; index < node.getChildCount(); index++) {
      collectMarkers(node.getChild(index), markers);
    }
  }
}
