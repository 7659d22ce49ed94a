package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Position;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.parser.SqlParser;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What surrounds a query.
 *
 * @param commonTables under their folded names; each yields new columns whenever it is read
 * @param views the names of the views that are being expanded, outermost first
 */
record Environment(
    Binder binder,
    Catalog catalog,
    Parameters parameters,
    Optional<Scope> outer,
    Map<String, Supplier<Relation>> commonTables,
    List<List<String>> views) {

  static Environment root(Binder binder, Catalog catalog, Parameters parameters) {
    return new Environment(binder, catalog, parameters, Optional.empty(), Map.of(), List.of());
  }

  Relation analyze(Query query) {
    return new QueryAnalyzer(this).analyze(query);
  }

  /** Analyzes expressions over the rows of a relation. */
  ExpressionAnalyzer expressions(Relation input) {
    return new ExpressionAnalyzer(this, input);
  }

  /** The surroundings of a subquery that can see these names. */
  Environment within(Scope scope) {
    return new Environment(binder, catalog, parameters, Optional.of(scope), commonTables, views);
  }

  Environment withCommonTable(String name, Supplier<Relation> reader) {
    Map<String, Supplier<Relation>> more = new HashMap<>(commonTables);
    more.put(Names.fold(name), reader);
    return new Environment(binder, catalog, parameters, outer, more, views);
  }

  /** The surroundings of a view's query, which sees nothing of the query that uses the view. */
  Environment inside(Catalog.View view) {
    List<List<String>> path = Stream.concat(views.stream(), Stream.of(view.name())).toList();
    if (views.contains(view.name())) {
      throw Condition.RECURSIVE_VIEW.error(
          "A view depends on itself: %s.",
          path.stream().map(Names::quote).collect(Collectors.joining(" -> ")));
    }
    return new Environment(
        binder.under(view.semantics()),
        view.catalog(),
        Parameters.NONE,
        Optional.empty(),
        Map.of(),
        path);
  }

  /** The value of an expression that must not depend on any row. */
  Optional<Literal> constant(Expression expression) {
    return binder.constant(expressions(Relation.ONE_ROW).analyze(expression));
  }

  /** The name that {@code IDENTIFIER(text)} stands for. */
  List<String> computedName(Expression text) {
    if (constant(text).map(Literal::value).orElse(null) instanceof String name) {
      return SqlParser.name(name);
    }
    throw Condition.NOT_A_CONSTANT_STRING.error(
        "The argument of IDENTIFIER must be a constant string.");
  }

  /** Runs a step of analysis, and names the place in any error that has none yet. */
  static <T> T at(Position position, Supplier<T> step) {
    try {
      return step.get();
    } catch (SluiceException e) {
      throw e.at(position);
    }
  }
}
