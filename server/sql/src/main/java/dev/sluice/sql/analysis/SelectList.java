package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Exprs;
import dev.sluice.sql.syntax.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The items of a SELECT, with stars expanded, bound over the columns of its input. */
final class SelectList {
  private final List<Assignment> assignments = new ArrayList<>();
  private final List<Attribute> output = new ArrayList<>();
  private final List<Attribute> aliases = new ArrayList<>();
  private final List<Generator> generators = new ArrayList<>();
  private final Set<Column> computedEarly = new HashSet<>();

  private SelectList() {}

  static SelectList analyze(List<Expression> items, ExpressionAnalyzer expressions) {
    SelectList list = new SelectList();
    for (Expression item : items) {
      list.add(item, expressions.in(expressions.scope().withAliases(list.aliases)));
    }
    return list;
  }

  /** Each result column, and its value. */
  List<Assignment> assignments() {
    return assignments;
  }

  /** The result columns. */
  List<Attribute> output() {
    return output;
  }

  /** The names of the result columns, standing for their values. */
  List<Attribute> definitions() {
    return IntStream.range(0, output.size())
        .mapToObj(index -> output.get(index).at(assignments.get(index).value()))
        .toList();
  }

  /** The names given with AS, as later items and QUALIFY see them. */
  List<Attribute> aliases() {
    return aliases;
  }

  List<Generator> generators() {
    return generators;
  }

  /**
   * Whether an alias stands for this result column itself, since its value must not be recomputed.
   */
  boolean isComputedEarly(Column column) {
    return computedEarly.contains(column);
  }

  /** Whether an expression uses what a generator of this list yields. */
  boolean isGenerated(Expr expr) {
    return generators.stream()
        .anyMatch(generator -> Exprs.columns(expr).contains(generator.element()));
  }

  /** An expression with result columns replaced by their values, where that changes nothing. */
  Expr expand(Expr expr) {
    Map<Column, Expr> values = new HashMap<>();
    for (Assignment item : assignments) {
      if (Exprs.isDeterministic(item.value()) && !Exprs.isConstant(item.value())) {
        values.put(item.column(), item.value());
      }
    }
    return Exprs.replace(expr, values);
  }

  private void add(Expression item, ExpressionAnalyzer expressions) {
    if (item instanceof Expression.Star star) {
      Stars.expand(star, expressions).forEach(this::addColumn);
      return;
    }
    List<String> names = item instanceof Expression.Alias alias ? alias.names() : List.of();
    Expression value = item instanceof Expression.Alias alias ? alias.value() : item;
    Optional<Generator> generator =
        value instanceof Expression.Call call ? Generator.of(call, expressions) : Optional.empty();
    if (generator.isPresent()) {
      generators.add(generator.get());
      generator.get().columns(names).forEach(this::addAliased);
    } else if (names.size() > 1) {
      throw Condition.MULTI_ALIAS_WITHOUT_GENERATOR.error(
          "Only a generator, such as explode, can have several names.");
    } else if (names.size() == 1) {
      addAliased(expressions.attribute(value).aliased(names.get(0)));
    } else {
      Attribute attribute = expressions.attribute(value);
      addColumn(
          attribute.name().isEmpty()
              ? attribute.aliased(Labels.ofItem(value, expressions))
              : attribute);
      // A field is selected under an alias, though none is written.
      if (value instanceof Expression.Name
          && !(attribute.value() instanceof Column)
          && expressions.scope().find(List.of(attribute.name())).isEmpty()) {
        aliases.add(attribute);
      }
    }
  }

  private void addAliased(Attribute attribute) {
    Column column = addColumn(attribute);
    boolean early =
        !Exprs.isDeterministic(attribute.value()) && !WindowStage.occursIn(attribute.value());
    if (early) {
      computedEarly.add(column);
    }
    aliases.add(early ? attribute.at(column) : attribute);
  }

  private Column addColumn(Attribute attribute) {
    Assignment assignment = Assignment.of(attribute.value());
    assignments.add(assignment);
    output.add(attribute.at(assignment.column()).as(Attribute.Role.COLUMN));
    return assignment.column();
  }
}
