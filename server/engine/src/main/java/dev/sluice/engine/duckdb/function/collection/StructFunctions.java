package dev.sluice.engine.duckdb.function.collection;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Functions that make a struct. */
final class StructFunctions {
  private StructFunctions() {}

  static void declare(Family functions) {
    Declaration struct = functions.scalar("struct");
    struct
        .doc(
            "A struct of the values, whose fields are named after their columns, or else `col1`,"
                + " `col2` and so on.")
        .rest("value", TypeFamily.ANY)
        .returns(call -> type(call.arguments(), index -> "col" + (index + 1)))
        .sql(call -> DuckSql.struct(IntStream.range(0, call.size()).mapToObj(call::arg).toList()));
    functions
        .scalar("named_struct")
        .doc("A struct of the arguments, which are constant names and values in turn.")
        .rest("nameOrValue", TypeFamily.ANY)
        .rewrite(
            call -> {
              if (call.size() % 2 != 0) {
                throw Condition.WRONG_NUM_ARGS.error(
                    "The function `named_struct` needs a value for each name, and was given %d"
                        + " arguments.",
                    call.size());
              }
              List<Expr> values =
                  IntStream.range(0, call.size() / 2)
                      .mapToObj(pair -> call.argument(2 * pair + 1))
                      .toList();
              return new Expr.Call(struct, values, type(values, index -> name(call, 2 * index)));
            });
  }

  static StructType type(List<Expr> values, IntFunction<String> name) {
    return new StructType(
        IntStream.range(0, values.size())
            .mapToObj(index -> new Field(name.apply(index), values.get(index).type()))
            .toList());
  }

  private static String name(Invocation call, int index) {
    if (call.constant(index).value() instanceof String name) {
      return name;
    }
    throw call.mismatch("the name of a field must be a string");
  }
}
