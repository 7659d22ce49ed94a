package dev.sluice.engine.duckdb.function.collection;

import static dev.sluice.engine.duckdb.function.collection.Elements.ONLY_ARRAY;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import java.util.List;
import java.util.function.UnaryOperator;

/** Functions that apply a lambda to the elements of an array. */
final class ArrayLambdas {
  private ArrayLambdas() {}

  static void declare(Family functions) {
    functions
        .scalar("transform")
        .doc("The result of `(element[, index])` for each element; the index counts from 0.")
        .arg("array", ONLY_ARRAY)
        .lambda("func", ArrayLambdas::elementAndIndex)
        .returns(call -> new ArrayType(call.type(1)))
        .sql(call -> withIndex(call, "list_transform"));
    functions
        .scalar("filter")
        .doc("The elements for which `(element[, index])` holds.")
        .arg("array", ONLY_ARRAY)
        .lambda("func", ArrayLambdas::elementAndIndex)
        .adjust(call -> Lambdas.requireCondition(call, 1))
        .returns(call -> call.type(0))
        .sql(call -> withIndex(call, "list_filter"));
    quantifier(functions, "exists")
        .doc("Whether the condition holds for some element.")
        .sql(call -> quantify(call, false, "OR"));
    quantifier(functions, "forall")
        .doc("Whether the condition holds for every element.")
        .sql(call -> quantify(call, true, "AND"));
    functions
        .scalar("zip_with")
        .doc("The result of `(x, y)` for each position of two arrays; NULLs fill up the shorter.")
        .arg("left", ONLY_ARRAY)
        .arg("right", ONLY_ARRAY)
        .adjust(call -> Lambdas.requireParameters(call, 2, 2))
        .lambda("func", call -> List.of(Elements.of(call.type(0)), Elements.of(call.type(1))))
        .returns(call -> new ArrayType(call.type(2)))
        .sql(
            call ->
                ListSql.withArguments(
                    call,
                    arrays ->
                        ArrayBuilding.zip(
                            call, arrays, pair -> call.apply(2, pair.get(0), pair.get(1)))));
    fold(functions)
        .doc("Folds the elements into one value with `(accumulator, element)`.")
        .returns(call -> call.type(1))
        .sql(call -> fold(call, UnaryOperator.identity()));
    fold(functions)
        .doc("Folds the elements into one value, and gives what `finish` makes of it.")
        .lambda("finish", call -> List.of(call.type(1)))
        .returns(call -> call.type(3))
        .sql(
            call -> fold(call, folded -> ListSql.let(call, folded, value -> call.apply(3, value))));
  }

  private static List<DataType> elementAndIndex(Invocation call) {
    return List.of(Elements.of(call.type(0)), Primitive.INT);
  }

  private static String withIndex(CallSite call, String function) {
    String lambda =
        ((Expr.Lambda) call.argument(1)).parameters().size() < 2
            ? call.lambda(element -> call.apply(1, element))
            : call.lambda((element, position) -> call.apply(1, element, position + " - 1"));
    return call.sql("{}({0}, {})", function, lambda);
  }

  private static Declaration quantifier(Family functions, String name) {
    return functions
        .scalar(name)
        .arg("array", ONLY_ARRAY)
        .lambda("func", call -> List.of(Elements.of(call.type(0))))
        .adjust(call -> Lambdas.requireCondition(call, 1))
        .returns(Primitive.BOOLEAN);
  }

  /** Stops at the element that decides, so that a later one cannot fail the query. */
  private static String quantify(CallSite call, boolean whenEmpty, String operator) {
    String step =
        call.lambda(
            (soFar, element) ->
                "CASE WHEN "
                    + soFar
                    + " = "
                    + !whenEmpty
                    + " THEN "
                    + soFar
                    + " ELSE "
                    + soFar
                    + " "
                    + operator
                    + " "
                    + call.apply(1, element)
                    + " END");
    return call.sql("list_reduce({0}, {}, {})", step, Boolean.toString(whenEmpty));
  }

  private static Declaration fold(Family functions) {
    return functions
        .scalar("aggregate", "reduce")
        .arg("array", ONLY_ARRAY)
        .arg("start", TypeFamily.ANY)
        .adjust(call -> Lambdas.requireParameters(call, 2, 2))
        .lambda("merge", call -> List.of(call.type(1), Elements.of(call.type(0))))
        .adjust(call -> Lambdas.requireResult(call, 2, call.type(1)));
  }

  private static String fold(CallSite call, UnaryOperator<String> finish) {
    return ListSql.withArguments(
        call,
        arguments -> {
          String merge = call.lambda((accumulator, element) -> call.apply(2, accumulator, element));
          String folded =
              "list_reduce(" + arguments.get(0) + ", " + merge + ", " + arguments.get(1) + ")";
          return "CASE WHEN "
              + arguments.get(0)
              + " IS NOT NULL THEN "
              + finish.apply(folded)
              + " END";
        });
  }
}
