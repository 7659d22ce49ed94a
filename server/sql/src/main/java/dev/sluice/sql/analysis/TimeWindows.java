package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.SortKey;
import dev.sluice.sql.plan.Window;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Analyzes {@code window(...)} and {@code session_window(...)}, which give the rows of a SELECT a
 * further column of the function's name. A row is repeated for each window that it falls in.
 */
final class TimeWindows {
  static final String FIXED = "window";
  static final String SESSION = "session_window";

  private TimeWindows() {}

  /** The rows with their windows, if the SELECT asks for any. */
  static Relation assign(Relation rows, Query.Select select, Environment environment) {
    List<Expression> keys = select.groupBy().map(Query.GroupBy::keys).orElse(List.of());
    Optional<Expression.Call> first =
        Stream.concat(keys.stream(), select.items().stream())
            .flatMap(item -> callIn(item).stream())
            .findFirst();
    if (first.isEmpty()) {
      return rows;
    }
    Expression.Call call = first.get();
    ExpressionAnalyzer expressions = environment.expressions(rows);
    Expr bound = new CallAnalyzer(expressions, call).bindAs(call.name());
    Plan plan;
    if (call.name().equals(FIXED)) {
      plan = new Generator(bound, false).applyTo(rows.plan());
    } else {
      List<Expr> groups =
          keys.stream().filter(key -> callIn(key).isEmpty()).map(expressions::analyze).toList();
      plan = sessions(rows.plan(), bound, groups, environment.binder());
    }
    Column window = plan.output().get(plan.output().size() - 1);
    Attribute attribute =
        new Attribute(
            call.name(), List.of(), window, Attribute.Role.METADATA, bound, window.type());
    return new Relation(
        plan, Stream.concat(rows.attributes().stream(), Stream.of(attribute)).toList());
  }

  /** The column that {@link #assign} made for a call. */
  static Expr column(String name, Expr bound, Relation input) {
    return input.hidden().stream()
        .filter(attribute -> attribute.name().equals(name) && attribute.origin().equals(bound))
        .map(Attribute::value)
        .findFirst()
        .orElseThrow(
            () ->
                Condition.MULTIPLE_TIME_WINDOWS.error(
                    "A SELECT can have one time window, in its grouping keys or its items. A session window must be a whole key or item."));
  }

  private static Optional<Expression.Call> callIn(Expression item) {
    if (item instanceof Expression.Alias alias) {
      return callIn(alias.value());
    }
    if (item instanceof Expression.FieldAccess access) {
      return callIn(access.base());
    }
    if (item instanceof Expression.Cast cast) {
      return fixedIn(List.of(cast.value()));
    }
    if (!(item instanceof Expression.Call call)) {
      return Optional.empty();
    }
    return call.name().equals(FIXED) || call.name().equals(SESSION)
        ? Optional.of(call)
        : fixedIn(call.arguments());
  }

  /** A session depends on the other keys, so it cannot be just a part of one. */
  private static Optional<Expression.Call> fixedIn(List<Expression> operands) {
    return operands.stream()
        .flatMap(operand -> callIn(operand).stream())
        .filter(call -> call.name().equals(FIXED))
        .findFirst();
  }

  /**
   * Merges the spans of a group that touch. A span that starts after all earlier ends opens a
   * session.
   */
  private static Plan sessions(Plan rows, Expr span, List<Expr> groups, Binder binder) {
    Expr start = new Expr.GetField(span, 0);
    Expr end = new Expr.GetField(span, 1);
    List<SortKey> order = List.of(SortKey.ascending(start), SortKey.ascending(end));
    Window.Frame earlierRows =
        new Window.Frame(
            Window.Unit.ROWS,
            new Window.Bound(Window.Edge.UNBOUNDED_PRECEDING, Literal.NULL),
            new Window.Bound(Window.Edge.PRECEDING, Literal.of(1)));
    Expr earlierEnd = over("max", end, new Window(groups, order, Optional.of(earlierRows)), binder);
    Expr opens = binder.call(">", start, earlierEnd);
    Expr number = over("count_if", opens, new Window(groups, order, Optional.empty()), binder);
    Window session =
        new Window(
            Stream.concat(groups.stream(), Stream.of(number)).toList(),
            List.of(),
            Optional.empty());
    Expr merged =
        Fields.struct(
            List.of(
                Attribute.of("start", over("min", start, session, binder)),
                Attribute.of("end", over("max", end, session, binder))),
            binder);
    WindowStage stage =
        WindowStage.over(new Plan.Filter(rows, binder.call("<", start, end)), List.of(merged));
    return Plan.Project.adding(stage.plan(), List.of(Assignment.of(stage.rewrite(merged))));
  }

  private static Expr over(String function, Expr argument, Window window, Binder binder) {
    Invocation call = Invocation.of(binder, function, List.of(argument));
    return binder
        .functions()
        .bind(call.withModifiers(AggregateCall.Modifiers.NONE.withWindow(window)));
  }
}
