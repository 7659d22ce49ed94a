package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.function.FunctionCatalog;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.SqlFunction;
import dev.sluice.sql.syntax.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Analyzes one call: its arguments, its clauses, and the few functions that analysis itself knows.
 */
final class CallAnalyzer {
  private static final int SUGGESTIONS = 3;

  private final ExpressionAnalyzer expressions;
  private final Expression.Call call;
  private final Binder binder;

  CallAnalyzer(ExpressionAnalyzer expressions, Expression.Call call) {
    this.expressions = expressions;
    this.call = call;
    this.binder = expressions.binder();
  }

  Expr bind() {
    try {
      return switch (call.name()) {
        case "struct", Expression.Call.ROW -> Fields.struct(namedOperands(), binder);
        case "arrays_zip" -> Zips.bind(namedOperands(), binder);
        case "grouping", "grouping_id" ->
            GroupingFunction.bind(call.name(), values(operands(expressions)));
        case "input_file_name" -> fileName();
        case TimeWindows.FIXED, TimeWindows.SESSION ->
            TimeWindows.column(call.name(), bindAs(call.name()), expressions.input());
        default -> declared();
      };
    } catch (SluiceException e) {
      throw e.at(call.position());
    }
  }

  /** Binds the arguments to a function that takes no clauses. */
  Expr bindAs(String function) {
    return Environment.at(
        call.position(),
        () -> {
          checkClauses(SqlFunction.Kind.SCALAR);
          return invoke(function, expressions, AggregateCall.Modifiers.NONE);
        });
  }

  private Expr declared() {
    FunctionCatalog functions = binder.functions();
    if (Generator.function(call.name(), functions).isPresent()) {
      throw Condition.UNSUPPORTED_GENERATOR.error(
          "`%s` yields rows, so it must be a whole item of the select list, or stand in FROM.",
          call.name());
    }
    SqlFunction.Kind kind = functions.kind(call.name()).orElseThrow(this::unknown);
    checkClauses(kind);
    if (kind == SqlFunction.Kind.SCALAR) {
      return invoke(call.name(), expressions, AggregateCall.Modifiers.NONE);
    }
    Expression.Clauses clauses = call.clauses();
    boolean windowed = clauses.over().isPresent();
    checkCountedStar();
    ExpressionAnalyzer inside =
        windowed
            ? expressions
            : expressions.aggregateScope().map(expressions::in).orElse(expressions);
    AggregateCall.Modifiers modifiers =
        new AggregateCall.Modifiers(
            clauses.distinct(),
            clauses.ignoreNulls(),
            clauses.respectNulls(),
            clauses.filter().map(written -> filter(written, inside)),
            Orderings.keys(clauses.withinGroup(), inside::analyze),
            clauses.over().map(spec -> Windows.analyze(spec, call.name(), kind, expressions)));
    return invoke(call.name(), inside, modifiers);
  }

  /** Some databases count all rows for {@code count(t.*)}, and others those without a NULL. */
  private void checkCountedStar() {
    if (call.name().equals("count")
        && call.arguments().size() == 1
        && call.arguments().get(0) instanceof Expression.Star star
        && !star.qualifier().isEmpty()
        && expressions.input().columns().stream()
            .anyMatch(column -> column.isQualifiedBy(star.qualifier()))) {
      throw Condition.INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT.error(
          "`count` takes no star of one table. Write count(*), or name the columns.");
    }
  }

  private Expr filter(Expression written, ExpressionAnalyzer inside) {
    Expr condition = inside.condition(written);
    Placement.AGGREGATE_FILTER.check(condition, expressions.input());
    return condition;
  }

  private Expr invoke(
      String function, ExpressionAnalyzer inside, AggregateCall.Modifiers modifiers) {
    List<Attribute> operands = new ArrayList<>();
    Map<Integer, String> names = new HashMap<>();
    Map<Integer, Invocation.OpenLambda> lambdas = new HashMap<>();
    List<Expression> one = List.of(new Expression.Constant(Literal.of(1)));
    for (Expression written : call.countsRows() ? one : call.arguments()) {
      Expression argument = written;
      if (argument instanceof Expression.NamedArgument named) {
        names.put(operands.size(), named.name());
        argument = named.value();
      }
      if (argument instanceof Expression.Lambda lambda) {
        lambdas.put(operands.size(), new WrittenLambda(lambda, inside));
        operands.add(Attribute.of("", Literal.NULL));
      } else {
        operands.addAll(expand(argument, inside));
      }
    }
    List<Expr> arguments = CharPadding.forCall(function, operands, binder);
    if (binder.functions().kind(function).equals(Optional.of(SqlFunction.Kind.AGGREGATE))
        && modifiers.window().isEmpty()) {
      arguments.forEach(this::checkAggregated);
    }
    return binder
        .functions()
        .bind(new Invocation(binder, function, arguments, names, lambdas, modifiers));
  }

  private void checkAggregated(Expr argument) {
    Placement.AGGREGATE_ARGUMENT.check(argument, expressions.input());
    if (argument.contains(
        part -> part instanceof Expr.Call inner && !inner.function().isDeterministic())) {
      throw Condition.AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION.error(
          "The argument of `%s` cannot be random. Compute it in a subquery.", call.name());
    }
  }

  private List<Attribute> operands(ExpressionAnalyzer inside) {
    checkClauses(SqlFunction.Kind.SCALAR);
    return call.arguments().stream()
        .flatMap(argument -> expand(argument, inside).stream())
        .toList();
  }

  /** In a struct, a field that is taken from another keeps its name. */
  private List<Attribute> namedOperands() {
    checkClauses(SqlFunction.Kind.SCALAR);
    List<Attribute> fields = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      for (Attribute field : expand(argument, expressions)) {
        fields.add(
            argument instanceof Expression.FieldAccess access
                ? field.named(access.field())
                : field);
      }
    }
    return fields;
  }

  private static List<Attribute> expand(Expression argument, ExpressionAnalyzer inside) {
    return argument instanceof Expression.Star star
        ? Stars.expand(star, inside)
        : List.of(inside.attribute(argument));
  }

  private static List<Expr> values(List<Attribute> operands) {
    return operands.stream().map(Attribute::value).toList();
  }

  private Expr fileName() {
    if (!operands(expressions).isEmpty()) {
      throw Condition.WRONG_NUM_ARGS.error("The function `input_file_name` takes no arguments.");
    }
    List<Attribute> sources =
        expressions.input().attributes().stream().filter(Attribute::isFileName).toList();
    if (sources.size() > 1) {
      throw Condition.MULTI_SOURCES_UNSUPPORTED_FOR_EXPRESSION.error(
          "`input_file_name` cannot tell which side of the join is meant. Use"
              + " table._metadata.file_path.");
    }
    return sources.isEmpty() ? Literal.of("") : sources.get(0).value();
  }

  private void checkClauses(SqlFunction.Kind kind) {
    Expression.Clauses clauses = call.clauses();
    boolean windowed = clauses.over().isPresent();
    if (kind == SqlFunction.Kind.SCALAR && windowed) {
      throw Condition.UNSUPPORTED_EXPR_FOR_WINDOW.error(
          "`%s` is no aggregate or window function, so it takes no OVER.", call.name());
    }
    if (kind == SqlFunction.Kind.SCALAR && !clauses.equals(Expression.Clauses.NONE)) {
      throw Condition.INVALID_SQL_SYNTAX.error(
          "`%s` takes no DISTINCT, FILTER, IGNORE NULLS or WITHIN GROUP.", call.name());
    }
    if (kind == SqlFunction.Kind.WINDOW && !windowed) {
      throw Condition.WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE.error(
          "The window function `%s` needs an OVER clause.", call.name());
    }
    if (kind == SqlFunction.Kind.WINDOW && clauses.filter().isPresent()) {
      throw Condition.INVALID_SQL_SYNTAX.error(
          "The window function `%s` takes no FILTER.", call.name());
    }
    if (windowed && clauses.distinct()) {
      throw Condition.DISTINCT_WINDOW_FUNCTION_UNSUPPORTED.error(
          "DISTINCT cannot be used with OVER.");
    }
  }

  private SluiceException unknown() {
    List<String> near = Names.nearest(call.name(), binder.functions().names(), SUGGESTIONS);
    return Condition.UNRESOLVED_ROUTINE.error(
        "There is no function `%s`. Did you mean one of %s?", call.name(), Names.quoteEach(near));
  }
}
