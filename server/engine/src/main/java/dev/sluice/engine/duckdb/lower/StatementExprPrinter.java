package dev.sluice.engine.duckdb.lower;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.SqlSettings;
import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.SortKey;
import dev.sluice.sql.plan.SqlFunction;
import dev.sluice.sql.plan.Subquery;
import dev.sluice.sql.plan.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints the expressions of one statement. */
final class StatementExprPrinter implements ExprPrinter {

  private final JavaCalls javaCalls;
  private final Function<Plan, String> subqueries;
  private final Map<Column, String> lambdaArguments = new HashMap<>();
  private final NarrowDecimals decimals;
  private SqlSettings settings;
  private int variables;

  StatementExprPrinter(
      SqlSettings settings,
      JavaCalls javaCalls,
      NarrowDecimals decimals,
      Function<Plan, String> subqueries) {
    this.decimals = decimals;
    this.settings = settings;
    this.javaCalls = javaCalls;
    this.subqueries = subqueries;
  }

  @Override
  public SqlSettings settings() {
    return settings;
  }

  @Override
  public JavaCalls javaCalls() {
    return javaCalls;
  }

  @Override
  public String newVariable() {
    return "v" + ++variables;
  }

  @Override
  public String apply(Expr.Lambda lambda, List<String> arguments) {
    for (int index = 0; index < lambda.parameters().size(); index++) {
      Column parameter = lambda.parameters().get(index);
      lambdaArguments.put(parameter, DuckSql.cast(arguments.get(index), parameter.type()));
    }
    return print(lambda.body());
  }

  @Override
  public String printNarrow(Expr expr) {
    return decimals.print(expr, this).orElseGet(() -> print(expr));
  }

  @Override
  public String print(Expr expr) {
    if (expr instanceof Column column) {
      return lambdaArguments.getOrDefault(column, DuckSql.name(column));
    }
    if (expr instanceof Literal literal) {
      return DuckSql.literal(literal.value(), literal.type());
    }
    if (expr instanceof Expr.Call call) {
      Optional<String> narrow = decimals.print(call, this);
      return narrow.isPresent()
          ? DuckSql.cast(narrow.get(), call.type())
          : call(call.function(), call.arguments(), call.type(), AggregateCall.Modifiers.NONE);
    }
    if (expr instanceof AggregateCall call) {
      return call(call.function(), call.arguments(), call.type(), call.modifiers());
    }
    if (expr instanceof Expr.Cast cast) {
      CallSite site =
          new CallSite(this, List.of(cast.value()), cast.type(), AggregateCall.Modifiers.NONE);
      return "(" + Casts.lower(site, cast.mode()) + ")";
    }
    if (expr instanceof Expr.GetField field) {
      return DuckSql.field(print(field.struct()), field.index());
    }
    if (expr instanceof Expr.Under under) {
      SqlSettings outside = settings;
      settings = outside.under(under.semantics());
      String sql = print(under.value());
      settings = outside;
      return sql;
    }
    if (expr instanceof Subquery subquery) {
      return subquery(subquery);
    }
    throw new IllegalArgumentException("A lambda is no value: " + expr);
  }

  @Override
  public String print(List<SortKey> keys) {
    return keys.stream()
        .map(key -> sortKey(key, Ordering.key(print(key.value()), key.value().type(), this)))
        .collect(Collectors.joining(", "));
  }

  @Override
  public String print(Window window) {
    List<String> clauses = new ArrayList<>();
    if (!window.partition().isEmpty()) {
      clauses.add("PARTITION BY " + list(window.partition()));
    }
    if (!window.order().isEmpty()) {
      clauses.add("ORDER BY " + print(window.order()));
    }
    window.frame().ifPresent(frame -> clauses.add(frame(frame, window)));
    return "OVER (" + String.join(" ", clauses) + ")";
  }

  /** A condition that picks rows. There DuckDB skips what follows a decided AND or OR by itself. */
  String condition(Expr expr) {
    return expr instanceof Expr.Call call && (call.is("and") || call.is("or"))
        ? call.arguments().stream()
            .map(this::condition)
            .collect(Collectors.joining(" " + call.function().name() + " ", "(", ")"))
        : print(expr);
  }

  String list(List<? extends Expr> values) {
    return values.stream().map(this::print).collect(Collectors.joining(", "));
  }

  private String call(
      SqlFunction function,
      List<Expr> arguments,
      DataType type,
      AggregateCall.Modifiers modifiers) {
    String sql =
        ((LowerableFunction) function).lower(new CallSite(this, arguments, type, modifiers));
    // DuckDB drops a cast that changes nothing, so this costs only where its type differs.
    return type == Primitive.BOOLEAN ? "(" + sql + ")" : DuckSql.cast(sql, type);
  }

  private String subquery(Subquery subquery) {
    String query = subqueries.apply(subquery.plan());
    return switch (subquery.kind()) {
      case SCALAR -> "(" + query + ")";
      case EXISTS -> "(EXISTS (" + query + "))";
      case IN ->
          subquery.operands().size() > 1 && Exprs.isCorrelated(subquery.plan())
              ? rowIn(subquery, query)
              : "((" + list(subquery.operands()) + ") IN (" + query + "))";
    };
  }

  /** DuckDB has no correlated IN over several columns. */
  private String rowIn(Subquery subquery, String query) {
    List<Column> listed = subquery.plan().output();
    String equal =
        IntStream.range(0, listed.size())
            .mapToObj(
                index -> print(subquery.operands().get(index)) + " = " + print(listed.get(index)))
            .collect(Collectors.joining(" AND ", "(", ")"));
    String rows = "EXISTS (SELECT 1 FROM (" + query + ") WHERE " + equal;
    return "(" + rows + ") OR (" + rows + " IS NULL) AND NULL))";
  }

  private static String sortKey(SortKey key, String value) {
    // DuckDB refuses a bare TRUE or FALSE as a key.
    String sql = key.value() instanceof Literal ? DuckSql.cast(value, key.value().type()) : value;
    return sql
        + (key.descending() ? " DESC" : "")
        + (key.nullsFirst() ? " NULLS FIRST" : " NULLS LAST");
  }

  private String frame(Window.Frame frame, Window window) {
    boolean overTime =
        frame.unit() == Window.Unit.RANGE
            && !window.order().isEmpty()
            && window.order().get(0).value().type().isDatetime();
    return frame.unit()
        + " BETWEEN "
        + bound(frame.start(), overTime)
        + " AND "
        + bound(frame.end(), overTime);
  }

  private String bound(Window.Bound bound, boolean overTime) {
    String edge = bound.edge().name().replace('_', ' ');
    if (!bound.hasOffset()) {
      return edge;
    }
    String offset = print(bound.offset());
    if (overTime) {
      offset =
          switch (bound.offset().type().kind()) {
            case YEAR_MONTH_INTERVAL -> "to_months(" + offset + ")";
            case DAY_TIME_INTERVAL -> "to_microseconds(" + offset + ")";
            case CALENDAR_INTERVAL -> offset;
            default -> "to_days(" + offset + ")";
          };
    }
    return offset + " " + edge;
  }
}
