package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Position;
import dev.sluice.api.internal.Names;
import dev.sluice.sql.plan.Window;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.WindowSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ExpressionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.FrameBoundContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.FunctionArgumentContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.FunctionCallContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.FunctionNameContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.NamedArgumentExpressionContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.NamedWindowContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.QualifiedNameContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.WindowClauseContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.WindowDefContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.WindowFrameContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.WindowRefContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.WindowSpecContext;
import org.jspecify.annotations.Nullable;

/** Adapts function calls and their windows. */
final class CallBuilder {
  private static final Set<String> BUILTIN_NAMESPACES = Set.of("builtin", "system.builtin");

  private CallBuilder() {}

  static Expression call(FunctionCallContext node) {
    Position position = Tokens.position(node);
    String name = name(node.functionName());
    List<Expression> arguments = arguments(node.argument);
    if (name.equals("identifier") && arguments.size() == 1) {
      return new Expression.ComputedName(arguments.get(0), position);
    }
    Expression.Clauses clauses =
        new Expression.Clauses(
            node.setQuantifier() != null && node.setQuantifier().DISTINCT() != null,
            node.IGNORE() != null,
            node.RESPECT() != null,
            Optional.ofNullable(node.where).map(ExpressionBuilder::condition),
            ExpressionBuilder.sortItems(node.sortItem()),
            Optional.ofNullable(node.windowSpec()).map(CallBuilder::window));
    return new Expression.Call(name, arguments, clauses, position);
  }

  /** {@code first(x IGNORE NULLS)} and its kin. */
  static Expression picking(
      String function, ExpressionContext value, boolean ignoreNulls, ParserRuleContext node) {
    Expression.Clauses clauses =
        new Expression.Clauses(
            false, ignoreNulls, false, Optional.empty(), List.of(), Optional.empty());
    return new Expression.Call(
        function, List.of(ExpressionBuilder.expression(value)), clauses, Tokens.position(node));
  }

  static String name(FunctionNameContext node) {
    if (node.expression() != null) {
      if (ExpressionBuilder.expression(node.expression()) instanceof Expression.Constant constant
          && constant.literal().value() instanceof String text) {
        return name(SqlParser.name(text));
      }
      throw Tokens.unsupported("A function name that is computed", node);
    }
    return node.qualifiedName() == null ? Names.fold(node.getText()) : name(node.qualifiedName());
  }

  static String name(QualifiedNameContext node) {
    return name(Tokens.name(node.identifier()));
  }

  private static String name(List<String> parts) {
    String namespace = Names.fold(String.join(".", parts.subList(0, parts.size() - 1)));
    return Names.fold(
        BUILTIN_NAMESPACES.contains(namespace)
            ? parts.get(parts.size() - 1)
            : String.join(".", parts));
  }

  static List<Expression> arguments(List<FunctionArgumentContext> nodes) {
    List<Expression> arguments = new ArrayList<>();
    boolean named = false;
    for (FunctionArgumentContext node : nodes) {
      NamedArgumentExpressionContext byName = node.namedArgumentExpression();
      if (byName != null) {
        named = true;
        arguments.add(
            new Expression.NamedArgument(
                Tokens.identifier(byName.key), ExpressionBuilder.expression(byName.value)));
      } else if (named) {
        throw Condition.UNEXPECTED_POSITIONAL_ARGUMENT
            .error("An argument without a name cannot follow one with a name.")
            .at(Tokens.position(node));
      } else {
        arguments.add(ExpressionBuilder.expression(node.expression()));
      }
    }
    return arguments;
  }

  /** The definitions of a WINDOW clause, under their folded names. */
  static Map<String, WindowSpec> windows(@Nullable WindowClauseContext clause) {
    Map<String, WindowSpec> windows = new HashMap<>();
    for (NamedWindowContext window :
        clause == null ? List.<NamedWindowContext>of() : clause.namedWindow()) {
      String name = Tokens.identifier(window.name);
      if (windows.put(Names.fold(name), window(window.windowSpec())) != null) {
        throw Condition.INVALID_SQL_SYNTAX
            .error("The window `%s` is defined twice.", name)
            .at(Tokens.position(window));
      }
    }
    return windows;
  }

  private static WindowSpec window(WindowSpecContext node) {
    if (node instanceof WindowRefContext reference) {
      return new WindowSpec.Reference(Tokens.identifier(reference.name), Tokens.position(node));
    }
    WindowDefContext definition = (WindowDefContext) node;
    return new WindowSpec.Definition(
        ExpressionBuilder.expressions(definition.partition),
        ExpressionBuilder.sortItems(definition.sortItem()),
        Optional.ofNullable(definition.windowFrame()).map(CallBuilder::frame));
  }

  private static WindowSpec.Frame frame(WindowFrameContext node) {
    return new WindowSpec.Frame(
        node.ROWS() != null ? Window.Unit.ROWS : Window.Unit.RANGE,
        bound(node.start),
        node.end == null
            ? new WindowSpec.Bound(Window.Edge.CURRENT_ROW, Optional.empty())
            : bound(node.end));
  }

  private static WindowSpec.Bound bound(FrameBoundContext node) {
    Window.Edge edge = Window.Edge.CURRENT_ROW;
    if (node.PRECEDING() != null) {
      edge = node.UNBOUNDED() != null ? Window.Edge.UNBOUNDED_PRECEDING : Window.Edge.PRECEDING;
    } else if (node.FOLLOWING() != null) {
      edge = node.UNBOUNDED() != null ? Window.Edge.UNBOUNDED_FOLLOWING : Window.Edge.FOLLOWING;
    }
    return new WindowSpec.Bound(
        edge, Optional.ofNullable(node.expression()).map(ExpressionBuilder::expression));
  }
}
