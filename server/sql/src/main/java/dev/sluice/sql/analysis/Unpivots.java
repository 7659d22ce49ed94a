package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Analyzes UNPIVOT, as a generator over one struct for each group of columns. */
final class Unpivots {
  private Unpivots() {}

  static Relation analyze(Environment environment, Query.Unpivot unpivot) {
    Binder binder = environment.binder();
    Relation input = environment.analyze(unpivot.input());
    ExpressionAnalyzer expressions = environment.expressions(input);
    List<List<Attribute>> groups =
        unpivot.groups().stream()
            .map(group -> group.columns().stream().map(expressions::attribute).toList())
            .toList();
    int width = unpivot.valueColumns().size();
    if (groups.stream().anyMatch(group -> group.size() != width)) {
      throw Condition.UNPIVOT_VALUE_SIZE_MISMATCH.error(
          "Each group of UNPIVOT must have %d columns.", width);
    }
    List<DataType> types =
        IntStream.range(0, width).mapToObj(index -> commonType(groups, index, binder)).toList();
    List<Expr> rows = new ArrayList<>();
    for (List<Attribute> group : groups) {
      rows.add(rowOf(group, unpivot.groups().get(rows.size()).label(), types, unpivot, binder));
    }
    Generator generator = new Generator(binder.call("array", rows), false);
    List<Attribute> generated = generator.columns(List.of());
    Plan plan = generator.applyTo(input.plan());
    if (!unpivot.includeNulls()) {
      plan = new Plan.Filter(plan, anyIsNotNull(generated.subList(1, generated.size()), binder));
    }
    Set<Expr> consumed =
        groups.stream().flatMap(List::stream).map(Attribute::value).collect(Collectors.toSet());
    Stream<Attribute> kept =
        input.columns().stream().filter(column -> !consumed.contains(column.value()));
    return Relation.project(plan, Stream.concat(kept, generated.stream()).toList());
  }

  /** A struct of the group's name and its values. */
  private static Expr rowOf(
      List<Attribute> group,
      Optional<String> label,
      List<DataType> types,
      Query.Unpivot unpivot,
      Binder binder) {
    String name =
        label.orElseGet(() -> group.stream().map(Attribute::name).collect(Collectors.joining("_")));
    List<Attribute> fields = new ArrayList<>();
    fields.add(Attribute.of(unpivot.nameColumn(), Literal.of(name)));
    for (int index = 0; index < group.size(); index++) {
      Expr value = binder.cast(group.get(index).value(), types.get(index));
      fields.add(Attribute.of(unpivot.valueColumns().get(index), value));
    }
    return Fields.struct(fields, binder);
  }

  private static Expr anyIsNotNull(List<Attribute> values, Binder binder) {
    return values.stream()
        .map(value -> binder.call("isnotnull", value.value()))
        .reduce((left, right) -> binder.call("or", left, right))
        .orElseThrow();
  }

  private static DataType commonType(List<List<Attribute>> groups, int index, Binder binder) {
    DataType common = Primitive.NULL;
    for (List<Attribute> group : groups) {
      Attribute column = group.get(index);
      Optional<DataType> wider = binder.coercion().commonWithoutText(common, column.type());
      if (wider.isEmpty()) {
        throw Condition.UNPIVOT_VALUE_DATA_TYPE_MISMATCH.error(
            "UNPIVOT cannot put %s, of the type %s, into one column with %s.",
            column.quoted(), column.type().sql(), common.sql());
      }
      common = wider.get();
    }
    return common;
  }
}
