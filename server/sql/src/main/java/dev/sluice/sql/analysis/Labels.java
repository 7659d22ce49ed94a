package dev.sluice.sql.analysis;

import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Subquery;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.SortItem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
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

  String label(Expression expression) {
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
      return subquery(nested);
    }
    Attribute attribute = expressions.attribute(expression);
    return attribute.value() instanceof Literal literal ? literal(literal) : attribute.name();
  }

  private String subquery(Expression.Nested nested) {
    Set<Column> used =
        Exprs.columns(
            new Subquery(
                Subquery.Kind.EXISTS, List.of(), Subqueries.query(nested, expressions).plan()));
    String outer =
        used.stream()
            .flatMap(
                column ->
                    expressions.input().attributes().stream()
                        .filter(attribute -> attribute.value().equals(column))
                        .limit(1))
            .map(Attribute::name)
            .collect(Collectors.joining(", ", "(", ")"));
    List<Expression> operands = nested.operands();
    return switch (nested.kind()) {
      case SCALAR -> "scalarsubquery" + outer;
      case EXISTS -> "exists" + outer;
      case IN ->
          "("
              + (operands.size() == 1 ? list(operands) : row(operands))
              + " IN (listquery"
              + outer
              + "))";
    };
  }

  private String row(List<Expression> values) {
    StringJoiner fields = new StringJoiner(", ", "named_struct(", ")");
    for (int index = 0; index < values.size(); index++) {
      Expression value = values.get(index);
      if (value instanceof Expression.Alias alias) {
        fields.add(alias.names().get(0)).add(label(alias));
      } else {
        fields
            .add(
                value instanceof Expression.Name name
                    ? name.parts().get(name.parts().size() - 1)
                    : "col" + (index + 1))
            .add(label(value));
      }
    }
    return fields.toString();
  }

  private String name(Expression.Name name) {
    List<String> parts = name.parts();
    if (lambdaParameters.contains(Names.fold(parts.get(0)))) {
      return String.join(
          ".", Stream.concat(Stream.of("namedlambdavariable()"), parts.stream().skip(1)).toList());
    }
    if (parts.size() == 1 && expressions.scope().find(parts).isEmpty()) {
      return ofBareFunction(Names.fold(parts.get(0)), expressions);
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
    if (call.name().equals(Expression.Call.ROW)) {
      return row(call.arguments());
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
        + withinGroup(call)
        + clauses.filter().map(filter -> " FILTER (WHERE " + label(filter) + ")").orElse("")
        + clauses
            .over()
            .map(spec -> " OVER (" + new WindowLabels(this, expressions).of(spec, call) + ")")
            .orElse("");
  }

  /** Of the functions with this clause, only those that join text spell out the whole order. */
  private String withinGroup(Expression.Call call) {
    List<SortItem> keys = call.clauses().withinGroup();
    if (keys.isEmpty()) {
      return "";
    }
    boolean isShort = call.name().equals("mode") || call.name().startsWith("percentile");
    SortItem first = keys.get(0);
    // Spark shows the order of `mode` the wrong way round.
    boolean showsDescending = first.descending() != call.name().equals("mode");
    return " WITHIN GROUP (ORDER BY "
        + (isShort ? label(first.value()) + (showsDescending ? " DESC" : "") : order(keys))
        + ")";
  }

  String order(List<SortItem> items) {
    return items.stream()
        .map(
            item ->
                label(item.value())
                    + (item.descending() ? " DESC" : " ASC")
                    + (item.nullsFirst() ? " NULLS FIRST" : " NULLS LAST"))
        .collect(Collectors.joining(", "));
  }

  String list(List<Expression> values) {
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
