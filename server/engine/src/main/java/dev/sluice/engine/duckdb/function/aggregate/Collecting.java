package dev.sluice.engine.duckdb.function.aggregate;

import static dev.sluice.api.type.Primitive.BINARY;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import dev.sluice.sql.cast.Converter;
import dev.sluice.sql.cast.Converters;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.SortKey;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Aggregates that keep the values: as an array, or joined into one text. */
final class Collecting {
  private static final TypeFamily HASHABLE =
      TypeFamily.strict(
          "a type without a map",
          type -> !type.contains(MapType.class::isInstance),
          Primitive.NULL);
  private static final TypeFamily TEXT_OR_BYTES = TypeFamily.of(STRING).or(BINARY);

  private Collecting() {}

  static void declare(Family functions) {
    functions
        .aggregate("collect_list", "array_agg")
        .doc("The values that are not NULL, as an array.")
        .arg("expr", TypeFamily.ANY)
        .allows(Declaration.Clause.IGNORE_NULLS)
        .orderSensitive()
        .label(CallLabels.call("collect_list"))
        .returns(call -> new ArrayType(call.type(0)))
        .sql(call -> call.sql("coalesce(list({distinct}{0}{order}){}, [])", rows(call)));
    functions
        .aggregate("collect_set")
        .doc("The distinct values that are not NULL, as an array.")
        .arg("expr", HASHABLE)
        .adjust(call -> call.withArgument(0, call.call("canonical", call.argument(0))))
        .allows(Declaration.Clause.IGNORE_NULLS)
        .returns(call -> new ArrayType(call.type(0)))
        .sql(
            call ->
                call.sql(
                    "coalesce(list_sort(list(DISTINCT {0}){}, 'ASC', 'NULLS FIRST'), [])",
                    rows(call)));
    functions
        .aggregate("collect_union")
        .doc("The distinct elements of the arrays that are not NULL, as an array.")
        .arg("expr", TypeFamily.ARRAY)
        .allows(Declaration.Clause.IGNORE_NULLS)
        .returns(call -> call.type(0))
        .sql("coalesce(list_sort(list_distinct(flatten(list(DISTINCT {0}){over}))), [])");
    functions
        .aggregate("listagg", "string_agg")
        .doc("The values that are not NULL, joined by a delimiter.")
        .arg("expr", TypeFamily.ANY)
        .optional("delimiter", TypeFamily.ANY, Literal.NULL)
        .constant(1)
        .allows(Declaration.Clause.WITHIN_GROUP)
        .orderSensitive()
        .adjust(Collecting::checkOrder)
        .adjust(Collecting::toJoinedType)
        .returns(call -> call.type(1))
        .sql(Collecting::join);
  }

  /** The values of a call's first argument that are not NULL, or NULL if there are none. */
  static JavaCalls.Operand presentValues(CallSite call) {
    String values =
        call.sql("list({distinct}{0}{order}){}", call.over(call.arg(0) + " IS NOT NULL"));
    return new JavaCalls.Operand(values, new ArrayType(call.type(0)));
  }

  private static String rows(CallSite call) {
    return call.modifiers().respectNulls() ? call.over() : call.over(call.arg(0) + " IS NOT NULL");
  }

  private static Invocation checkOrder(Invocation written) {
    List<SortKey> order = written.modifiers().order();
    Invocation call = written;
    // The values are joined as text anyway, so a cast of the order's key is as good as the key.
    if (call.argument(0) instanceof Expr.Cast cast
        && cast.type() == STRING
        && cast.value().type() != BINARY
        && !order.isEmpty()
        && order.get(0).value().equals(cast.value())) {
      call = call.withArgument(0, cast.value());
    }
    Expr value = call.argument(0);
    if (call.modifiers().distinct() && !order.stream().allMatch(key -> key.value().equals(value))) {
      throw Condition.INVALID_WITHIN_GROUP_EXPRESSION.error(
          "With DISTINCT, `%s` can be ordered only by its argument.", call.name());
    }
    if (!order.isEmpty()
        && call.modifiers().window().filter(window -> !window.order().isEmpty()).isPresent()) {
      throw Condition.INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC.error(
          "`%s` cannot have an ORDER BY both in WITHIN GROUP and in OVER.", call.name());
    }
    return call;
  }

  /**
   * The values keep their type under DISTINCT, where DuckDB must see that they are the order's key.
   */
  private static Invocation toJoinedType(Invocation call) {
    DataType type =
        TEXT_OR_BYTES
            .fit(call.type(0))
            .orElseThrow(() -> call.mismatch("the values must be text or BINARY"));
    if (call.type(1) != Primitive.NULL
        && !TEXT_OR_BYTES.fit(call.type(1)).equals(Optional.of(type))) {
      throw call.mismatch("the delimiter must have the type of the values");
    }
    Invocation typed = call.cast(1, type);
    return call.modifiers().distinct() && !call.modifiers().order().isEmpty()
        ? typed
        : typed.cast(0, type);
  }

  private static String join(CallSite call) {
    if (call.type(0) == STRING) {
      return call.sql(
          "string_agg({distinct}{0}, {}{order}){over}",
          DuckSql.string((String) call.literal(1).orElse("")));
    }
    if (call.type(0) == BINARY) {
      byte[] delimiter = (byte[]) call.literal(1).orElse(new byte[0]);
      return call.java(
          Declaration.strict(arguments -> joinBytes((List<?>) arguments.get(0), delimiter)),
          presentValues(call));
    }
    Converter text =
        Converters.of(call.type(0), STRING, call.settings().castMode(), call.settings().zone());
    String delimiter = (String) call.literal(1).orElse("");
    return call.java(
        Declaration.strict(
            arguments ->
                ((List<?>) arguments.get(0))
                    .stream()
                        .map(value -> (String) text.apply(value))
                        .collect(Collectors.joining(delimiter))),
        presentValues(call));
  }

  private static byte[] joinBytes(List<?> values, byte[] delimiter) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (int index = 0; index < values.size(); index++) {
      if (index > 0) {
        joined.writeBytes(delimiter);
      }
      joined.writeBytes((byte[]) values.get(index));
    }
    return joined.toByteArray();
  }
}
