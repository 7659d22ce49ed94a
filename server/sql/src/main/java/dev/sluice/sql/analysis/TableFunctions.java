package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayList;
import java.util.List;

/** Analyzes functions in a FROM clause: {@code range}, generators and lateral views. */
final class TableFunctions {
  private static final int MAX_RANGE_ARGUMENTS = 4;

  private TableFunctions() {}

  static Relation analyze(Environment environment, Expression.Call call) {
    if (call.name().equals("range")) {
      return range(environment, call.arguments());
    }
    Generator generator =
        Generator.of(call, environment.expressions(Relation.ONE_ROW))
            .orElseThrow(
                () ->
                    Condition.UNRESOLVABLE_TABLE_VALUED_FUNCTION.error(
                        "There is no table function `%s`. There are `range` and the generators, such as `explode`.",
                        call.name()));
    Placement.STANDALONE.check(generator.array(), Relation.ONE_ROW);
    return Relation.project(generator.applyTo(Plan.Values.ONE_ROW), generator.columns(List.of()));
  }

  static Relation lateralView(Environment environment, Query.LateralView view) {
    Relation input = environment.analyze(view.input());
    Generator generator =
        Generator.of(view.generator(), environment.expressions(input))
            .orElseThrow(
                () ->
                    Condition.UNSUPPORTED_GENERATOR.error(
                        "`%s` is no generator, such as explode.", view.generator().name()));
    Placement.STANDALONE.check(generator.array(), input);
    List<Attribute> attributes = new ArrayList<>(input.attributes());
    generator
        .columns(view.columns())
        .forEach(column -> attributes.add(column.qualified(List.of(view.name()))));
    return Relation.project(
        (view.outer() ? generator.asOuter() : generator).applyTo(input.plan()), attributes);
  }

  static Relation unnest(Environment environment, Query.Unnest unnest) {
    Binder binder = environment.binder();
    // Among several arrays, a NULL counts as an empty one.
    List<Expr> arrays =
        unnest.arrays().stream()
            .map(environment.expressions(Relation.ONE_ROW)::analyze)
            .map(
                array ->
                    array.type() instanceof ArrayType
                        ? binder.call("coalesce", array, new Literal(List.of(), array.type()))
                        : array)
            .toList();
    Expr rows = binder.call("posexplode", binder.call("arrays_zip", arrays));
    Placement.STANDALONE.check(rows, Relation.ONE_ROW);
    Generator generator = new Generator(rows, false);
    List<Attribute> columns = new ArrayList<>();
    for (int index = 0; index < arrays.size(); index++) {
      Expr value = new Expr.GetField(new Expr.GetField(generator.element(), 1), index);
      columns.add(Attribute.of(arrays.size() == 1 ? "col" : "col" + index, value));
    }
    if (unnest.withOrdinality()) {
      columns.add(
          Attribute.of(
              "ordinality",
              binder.call("+", new Expr.GetField(generator.element(), 0), Literal.of(1L))));
    }
    return Relation.project(generator.applyTo(Plan.Values.ONE_ROW), columns);
  }

  /** The fourth argument is a number of partitions, which changes no row. */
  private static Relation range(Environment environment, List<Expression> arguments) {
    if (arguments.isEmpty() || arguments.size() > MAX_RANGE_ARGUMENTS) {
      throw Condition.WRONG_NUM_ARGS.error(
          "Call `range` as range(end) or range(start, end[, step[, partitions]]).");
    }
    List<Long> values = arguments.stream().map(argument -> bound(environment, argument)).toList();
    long step = values.size() > 2 ? values.get(2) : 1;
    if (step == 0) {
      throw Condition.FAILED_FUNCTION_CALL.error("The step of `range` cannot be 0.");
    }
    long start = values.size() > 1 ? values.get(0) : 0;
    long end = values.get(values.size() > 1 ? 1 : 0);
    return Relation.of(
        new Plan.Range(Column.fresh(Primitive.BIGINT), start, end, step), List.of("id"));
  }

  private static long bound(Environment environment, Expression argument) {
    Binder binder = environment.binder();
    Literal value =
        environment
            .constant(argument)
            .orElseThrow(
                () ->
                    Condition.NON_FOLDABLE_ARGUMENT.error(
                        "The arguments of `range` must be constants."));
    if (value.value() == null && environment.parameters().areUnknown()) {
      return 1;
    }
    if (Coercion.castsImplicitly(value.type(), Primitive.BIGINT)
        && binder.constant(binder.cast(value, Primitive.BIGINT)).map(Literal::value).orElse(null)
            instanceof Long number) {
      return number;
    }
    throw Condition.UNEXPECTED_INPUT_TYPE.error(
        "The arguments of `range` must be whole numbers, and not NULL.");
  }
}
