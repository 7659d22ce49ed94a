package dev.sluice.engine.cluster.sql;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.plan.AggregateCall;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Semantics;
import dev.sluice.sql.plan.SortKey;
import dev.sluice.sql.plan.Subquery;
import dev.sluice.sql.plan.Window;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Prints expressions for Spark. Each call is cast to the type that analysis gave it, which costs
 * nothing where Spark agrees. The functions named {@code sluice_*} are added by the Spark driver.
 */
final class SparkExprs {
  private final Semantics semantics;
  private final Function<Plan, String> subqueries;
  private final SparkCalls calls = new SparkCalls(this::print);

  SparkExprs(Semantics semantics, Function<Plan, String> subqueries) {
    this.semantics = semantics;
    this.subqueries = subqueries;
  }

  String print(Expr pinned) {
    Expr expr = unpinned(pinned);
    if (expr instanceof Column column) {
      return "c" + column.id();
    }
    if (expr instanceof Literal literal) {
      return SparkText.literal(literal.value(), literal.type());
    }
    if (expr instanceof Expr.Call call) {
      return typed(calls.print(call), call.type());
    }
    if (expr instanceof AggregateCall call) {
      return typed(aggregate(call), call.type());
    }
    if (expr instanceof Expr.Cast cast) {
      return cast(cast);
    }
    if (expr instanceof Expr.GetField field) {
      return "sluice_field(" + print(field.struct()) + ", " + field.index() + ")";
    }
    if (expr instanceof Expr.Lambda lambda) {
      if (lambda.parameters().isEmpty()) {
        return print(lambda.body());
      }
      String parameters = list(lambda.parameters());
      return (lambda.parameters().size() == 1 ? parameters : "(" + parameters + ")")
          + " -> "
          + print(lambda.body());
    }
    Subquery subquery = (Subquery) expr;
    String query = "(" + subqueries.apply(subquery.plan()) + ")";
    return switch (subquery.kind()) {
      case SCALAR -> query;
      case EXISTS -> "(EXISTS " + query + ")";
      case IN -> "((" + list(subquery.operands()) + ") IN " + query + ")";
    };
  }

  /**
   * Spark runs a whole query under one set of settings, so a view's own must make no difference.
   */
  Expr unpinned(Expr expr) {
    if (!(expr instanceof Expr.Under under)) {
      return expr;
    }
    if (under.semantics().ansi() != semantics.ansi()) {
      throw new NotForSpark("it reads a view that was made in the other ANSI mode");
    }
    if (!under.semantics().switches().equals(semantics.switches())) {
      throw new NotForSpark("it reads a view that was made under other legacy settings");
    }
    if (!under.semantics().zone().normalized().equals(semantics.zone().normalized())
        && under.contains(part -> part.type().contains(DataType::isTimestamp))) {
      throw new NotForSpark("it reads a view that computes with timestamps in another time zone");
    }
    return unpinned(under.value());
  }

  String sortKeys(List<SortKey> keys) {
    return keys.stream()
        .map(
            key ->
                print(key.value())
                    + (key.descending() ? " DESC" : "")
                    + (key.nullsFirst() ? " NULLS FIRST" : " NULLS LAST"))
        .collect(Collectors.joining(", "));
  }

  private static String typed(String sql, DataType type) {
    return type == Primitive.BOOLEAN || type == Primitive.NULL
        ? "(" + sql + ")"
        : SparkText.cast(sql, type);
  }

  private String cast(Expr.Cast cast) {
    // Spark keeps the part of a unit that the type does not show.
    if (cast.value().type() instanceof DecimalType
        && cast.type() instanceof DayTimeIntervalType interval
        && interval.end() != IntervalUnit.SECOND) {
      throw new NotForSpark("it casts a decimal to an interval of days, hours or minutes");
    }
    String value = print(cast.value());
    return cast.mode() == (semantics.ansi() ? CastMode.ANSI : CastMode.LEGACY)
        ? SparkText.cast(value, cast.type())
        : SparkText.call(
            "sluice_cast",
            List.of(value, SparkText.string(SparkText.type(cast.type())), "'" + cast.mode() + "'"));
  }

  private String aggregate(AggregateCall call) {
    AggregateCall.Modifiers modifiers = call.modifiers();
    String name = call.function().name();
    List<Expr> arguments = call.arguments();
    List<SortKey> order = modifiers.order();
    String distinct = modifiers.distinct() ? "DISTINCT " : "";
    String function =
        switch (name) {
          // Spark's mean of whole numbers sums them as doubles too.
          case "sum_as_double" ->
              "sum(" + distinct + SparkText.cast(list(arguments), Primitive.DOUBLE) + ")";
          case "register_estimate" -> approximateCount(call, distinct);
          case "percentile_cont", "percentile_disc" -> name + "(" + print(arguments.get(1)) + ")";
          case "mode" -> "mode(" + distinct + (order.isEmpty() ? list(arguments) : "") + ")";
          case "rank", "dense_rank", "percent_rank", "cume_dist" -> name + "()";
          default -> name + "(" + distinct + list(arguments) + ")";
        };
    return function
        + (order.isEmpty() ? "" : " WITHIN GROUP (ORDER BY " + sortKeys(order) + ")")
        + modifiers.filter().map(condition -> " FILTER (WHERE " + print(condition) + ")").orElse("")
        + (modifiers.ignoreNulls() ? " IGNORE NULLS" : "")
        + (modifiers.respectNulls() ? " RESPECT NULLS" : "")
        + modifiers.window().map(this::window).orElse("");
  }

  /** The plan has the value inside its hash, and the deviation as a number of bits. */
  private String approximateCount(AggregateCall call, String distinct) {
    Expr hash = call.arguments().get(0);
    while (!(hash instanceof Expr.Call part && part.is("xxhash64"))) {
      List<Expr> parts = hash.children();
      hash = parts.get(hash instanceof Expr.Call guard && guard.is("when") ? 1 : 0);
    }
    int bits = (Integer) Objects.requireNonNull(((Literal) call.arguments().get(1)).value());
    double deviation = 1.106 / Math.pow(2, (bits - 0.5) / 2);
    return "approx_count_distinct(" + distinct + list(hash.children()) + ", " + deviation + "D)";
  }

  private String window(Window window) {
    return " OVER ("
        + (window.partition().isEmpty() ? "" : "PARTITION BY " + list(window.partition()))
        + (window.order().isEmpty() ? "" : " ORDER BY " + sortKeys(window.order()))
        + window
            .frame()
            .map(
                frame ->
                    " "
                        + frame.unit()
                        + " BETWEEN "
                        + bound(frame.start())
                        + " AND "
                        + bound(frame.end()))
            .orElse("")
        + ")";
  }

  private String bound(Window.Bound bound) {
    String edge = bound.edge().name().replace('_', ' ');
    return bound.hasOffset() ? print(bound.offset()) + " " + edge : edge;
  }

  private String list(List<? extends Expr> values) {
    return values.stream().map(this::print).collect(Collectors.joining(", "));
  }
}
