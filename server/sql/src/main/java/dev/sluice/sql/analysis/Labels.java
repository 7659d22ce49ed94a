package dev.sluice.sql.analysis;

import dev.sluice.api.text.ValueText;
import dev.sluice.api.type.Names;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.SqlFunction;
import dev.sluice.sql.plan.Window;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.SortItem;
import dev.sluice.sql.syntax.WindowSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names that Spark gives to result columns that have no alias. */
final class Labels {
  private final ExpressionAnalyzer expressions;
  private final Set<String> lambdaParameters = new HashSet<>();

  private Labels(ExpressionAnalyzer expressions) {
    this.expressions = expressions;
  }

  static String ofItem(Expression item, ExpressionAnalyzer expressions) {
    Labels labels = new Labels(expressions);
    // A cast column keeps its name, unless it is a field.
    if (item instanceof Expression.Cast cast
        && cast.value() instanceof Expression.Name name
        && labels.fieldsOf(name) == 0) {
      return labels.label(name);
    }
    return labels.label(item);
  }

  static String ofBareFunction(String word, ExpressionAnalyzer expressions) {
    return word.equals("grouping__id")
        ? word
        : expressions.binder().functions().label(word, List.of());
  }

  private String label(Expression expression) {
    if (expression instanceof Expression.Name name) {
      return name(name);
    }
    if (expression instanceof Expression.Call call) {
      return call(call);
    }
    if (expression instanceof Expression.Cast cast) {
      return (cast.lenient() ? "TRY_CAST(" : "CAST(")
          + label(cast.value())
          + " AS "
          + cast.type().unbounded().sql()
          + ")";
    }
    if (expression instanceof Expression.Subscript subscript) {
      return label(subscript.base()) + "[" + label(subscript.index()) + "]";
    }
    if (expression instanceof Expression.FieldAccess access) {
      return label(access.base()) + "." + access.field();
    }
    if (expression instanceof Expression.Alias alias) {
      return label(alias.value()) + " AS " + alias.names().get(0);
    }
    if (expression instanceof Expression.NamedArgument named) {
      return label(named.value());
    }
    if (expression instanceof Expression.Star star) {
      return String.join(
          ", ", Stars.expand(star, expressions).stream().map(Attribute::name).toList());
    }
    if (expression instanceof Expression.Lambda lambda) {
      lambda.parameters().forEach(parameter -> lambdaParameters.add(Names.fold(parameter)));
      return "lambdafunction("
          + label(lambda.body())
          + ", namedlambdavariable()".repeat(lambda.parameters().size())
          + ")";
    }
    if (expression instanceof Expression.Nested nested) {
      return switch (nested.kind()) {
        case SCALAR -> "scalarsubquery()";
        case EXISTS -> "exists()";
        case IN -> "(" + list(nested.operands()) + " IN (listquery()))";
      };
    }
    Attribute attribute = expressions.attribute(expression);
    return attribute.value() instanceof Literal literal ? literal(literal) : attribute.name();
  }

  private String name(Expression.Name name) {
    List<String> parts = name.parts();
    if (lambdaParameters.contains(Names.fold(parts.get(0)))) {
      return String.join(
          ".", Stream.concat(Stream.of("namedlambdavariable()"), parts.stream().skip(1)).toList());
    }
    return String.join(".", parts.subList(parts.size() - 1 - fieldsOf(name), parts.size()));
  }

  private int fieldsOf(Expression.Name name) {
    return expressions.scope().find(name.parts()).map(match -> match.fields().size()).orElse(0);
  }

  private String call(Expression.Call call) {
    if (call.name().equals(TimeWindows.FIXED) || call.name().equals(TimeWindows.SESSION)) {
      return call.name();
    }
    Expression.Clauses clauses = call.clauses();
    List<String> arguments =
        new ArrayList<>(
            call.countsRows() ? List.of("1") : call.arguments().stream().map(this::label).toList());
    Optional<String> special =
        lambdaParameters.isEmpty() ? TimeLabels.of(call, arguments, expressions) : Optional.empty();
    if (special.isPresent()) {
      return special.get();
    }
    if (clauses.distinct() && !arguments.isEmpty()) {
      arguments.set(0, "DISTINCT " + arguments.get(0));
    }
    return expressions.binder().functions().label(call.name(), arguments)
        + (clauses.withinGroup().isEmpty()
            ? ""
            : " WITHIN GROUP (ORDER BY " + order(clauses.withinGroup()) + ")")
        + clauses.filter().map(filter -> " FILTER (WHERE " + label(filter) + ")").orElse("")
        + clauses.over().map(spec -> " OVER (" + window(spec, call.name()) + ")").orElse("");
  }

  private String window(WindowSpec spec, String function) {
    WindowSpec.Definition window = Windows.definition(spec, expressions.windows());
    boolean countsRows =
        !function.equals("cume_dist")
            && expressions
                .binder()
                .functions()
                .kind(function)
                .equals(Optional.of(SqlFunction.Kind.WINDOW));
    String defaultFrame =
        window.order().isEmpty()
            ? "ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING"
            : (countsRows ? "ROWS" : "RANGE") + " BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW";
    return (window.partition().isEmpty() ? "" : "PARTITION BY " + list(window.partition()) + " ")
        + (window.order().isEmpty() ? "" : "ORDER BY " + order(window.order()) + " ")
        + window
            .frame()
            .map(
                frame ->
                    frame.unit()
                        + " BETWEEN "
                        + bound(frame.start())
                        + " AND "
                        + bound(frame.end()))
            .orElse(defaultFrame);
  }

  private String bound(WindowSpec.Bound bound) {
    return bound
        .offset()
        .map(
            offset ->
                (bound.edge() == Window.Edge.PRECEDING
                        ? "(- " + label(offset) + ")"
                        : label(offset))
                    + " FOLLOWING")
        .orElse(bound.edge().name().replace('_', ' '));
  }

  private String order(List<SortItem> items) {
    return items.stream()
        .map(
            item ->
                label(item.value())
                    + (item.descending() ? " DESC" : " ASC")
                    + (item.nullsFirst() ? " NULLS FIRST" : " NULLS LAST"))
        .collect(Collectors.joining(", "));
  }

  private String list(List<Expression> values) {
    return values.stream().map(this::label).collect(Collectors.joining(", "));
  }

  private String literal(Literal literal) {
    Object value = literal.value();
    if (value == null) {
      return "NULL";
    }
    if (value instanceof byte[] bytes) {
      return "X'" + HexFormat.of().withUpperCase().formatHex(bytes) + "'";
    }
    String text =
        ValueText.legacyCast(value, literal.type(), expressions.binder().settings().zone());
    if (literal.type() == Primitive.CALENDAR_INTERVAL) {
      return "INTERVAL '" + text + "'";
    }
    return literal.type().isDatetime() ? literal.type().sql() + " '" + text + "'" : text;
  }
}
