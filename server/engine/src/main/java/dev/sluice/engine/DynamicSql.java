package dev.sluice.engine;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.sql.analysis.Analyzer;
import dev.sluice.sql.analysis.Parameters;
import dev.sluice.sql.command.ExecuteImmediate;
import dev.sluice.sql.command.VariableCommand;
import dev.sluice.sql.parser.ParsedStatement;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import dev.sluice.sql.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The statement that {@code EXECUTE IMMEDIATE} stands for, with the values of its markers. */
record DynamicSql(Statement statement, Parameters parameters) {
  /** A text in a variable can name that variable. */
  private static final int MAX_DEPTH = 8;

  static DynamicSql of(
      ExecuteImmediate execute,
      Function<String, ParsedStatement> parser,
      StatementContext context) {
    DynamicSql found = new DynamicSql(execute, Parameters.NONE);
    for (int depth = 0; found.statement() instanceof ExecuteImmediate inner; depth++) {
      if (depth == MAX_DEPTH) {
        throw Condition.UNSUPPORTED_FEATURE.error(
            "EXECUTE IMMEDIATE is nested more than %d deep.", MAX_DEPTH);
      }
      ParsedStatement parsed = parser.apply(text(inner.text(), context));
      found = new DynamicSql(into(inner, parsed.statement()), bind(parsed, inner, context));
    }
    return found;
  }

  private static String text(Expression expression, StatementContext context) {
    Literal text = constant(expression, context);
    if (text.type() != Primitive.STRING) {
      throw Condition.INVALID_EXPR_TYPE_FOR_QUERY_EXECUTE_IMMEDIATE.error(
          "EXECUTE IMMEDIATE takes a STRING, and this is %s.", text.type().sql());
    }
    if (text.value() instanceof String sql) {
      return sql;
    }
    throw Condition.NULL_QUERY_STRING_EXECUTE_IMMEDIATE.error(
        "The text of EXECUTE IMMEDIATE is NULL.");
  }

  private static Statement into(ExecuteImmediate execute, Statement statement) {
    if (execute.into().isEmpty()) {
      return statement;
    }
    if (statement instanceof Query query) {
      return new VariableCommand.SetRow(execute.into(), query);
    }
    throw Condition.INVALID_STATEMENT_FOR_EXECUTE_INTO.error("INTO takes the row of a query.");
  }

  private static Parameters bind(
      ParsedStatement parsed, ExecuteImmediate execute, StatementContext context) {
    List<Expression.Parameter> markers = parsed.markers();
    boolean byName = Markers.names(markers).stream().anyMatch(name -> !name.isEmpty());
    List<Literal> values =
        execute.arguments().stream().map(argument -> constant(argument, context)).toList();
    List<String> names = byName ? names(execute.arguments()) : List.of();
    return marker -> {
      int index = marker.name().map(names::indexOf).orElseGet(() -> markers.indexOf(marker));
      return index < 0 || index >= values.size()
          ? Optional.empty()
          : Optional.of(values.get(index));
    };
  }

  /** An argument is named by its alias, or else by its variable. */
  private static List<String> names(List<Expression> arguments) {
    List<String> names = new ArrayList<>();
    for (Expression argument : arguments) {
      String name;
      if (argument instanceof Expression.Alias alias) {
        name = alias.names().get(0);
      } else if (argument instanceof Expression.Name variable) {
        name = variable.parts().get(variable.parts().size() - 1);
      } else {
        throw Condition.ALL_PARAMETERS_MUST_BE_NAMED.error(
            "The statement has :name parameters, so each value after USING needs AS and a name.");
      }
      if (names.contains(name)) {
        throw Condition.EXEC_IMMEDIATE_DUPLICATE_ARGUMENT_ALIASES.error(
            "USING names %s twice.", Names.quote(name));
      }
      names.add(name);
    }
    return names;
  }

  private static Literal constant(Expression expression, StatementContext context) {
    Analyzer analyzer = new Analyzer(context.binder(), context.catalog(), Parameters.NONE);
    return Optional.of(expression instanceof Expression.Alias alias ? alias.value() : expression)
        .filter(value -> !(value instanceof Expression.Nested))
        .flatMap(value -> context.binder().constant(analyzer.analyze(value)))
        .orElseThrow(
            () ->
                Condition.UNSUPPORTED_EXPR_FOR_PARAMETER.error(
                    "EXECUTE IMMEDIATE takes constants and variables. Put the value in a variable"
                        + " first."));
  }
}
