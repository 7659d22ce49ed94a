package dev.sluice.engine.duckdb.function.conditional;

import static dev.sluice.api.type.Primitive.BOOLEAN;
import static dev.sluice.api.type.Primitive.DOUBLE;
import static dev.sluice.api.type.Primitive.FLOAT;
import static dev.sluice.sql.function.TypeFamily.ANY;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.Sharing;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.Ordering;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Declares CASE and the functions that are short for one. */
public final class Conditionals {
  private static final TypeFamily CONDITION =
      TypeFamily.strict("BOOLEAN", BOOLEAN::equals, BOOLEAN);

  private Conditionals() {}

  public static void declare(Family functions) {
    functions
        .scalar("when")
        .doc("`CASE`: the value after the first condition that holds, or else the last argument.")
        .arg("condition", ANY)
        .arg("value", ANY)
        .rest("more", ANY)
        .adjust(Conditionals::typeBranches)
        .label((name, parts) -> caseText(parts))
        .returns(call -> call.type(1))
        .sql(Conditionals::caseSql);
    functions
        .scalar("if")
        .doc("One value if the condition holds, and otherwise the other.")
        .arg("condition", CONDITION)
        .arg("then", ANY)
        .arg("otherwise", ANY)
        .label(CallLabels.format("(IF(%s, %s, %s))"))
        .rewrite(call -> call.binder().call("when", call.arguments()));
    functions
        .scalar("coalesce")
        .doc("The first argument that is not NULL.")
        .arg("expr", ANY)
        .rest("more", ANY)
        .sameType()
        .returns(call -> call.type(0))
        .sql("coalesce({*})");
    functions
        .scalar("nvl", "ifnull")
        .doc("The first value, or the second if the first is NULL.")
        .arg("expr", ANY)
        .arg("fallback", ANY)
        .rewrite(call -> call.binder().call("coalesce", call.arguments()));
    functions
        .scalar("nvl2")
        .doc("The second value if the first is not NULL, and otherwise the third.")
        .arg("expr", ANY)
        .arg("then", ANY)
        .arg("otherwise", ANY)
        .rewrite(
            call ->
                call.call(
                    "when",
                    call.call("isnotnull", call.argument(0)),
                    call.argument(1),
                    call.argument(2)));
    functions
        .scalar("nullif")
        .doc("The first value, or NULL if it equals the second.")
        .arg("expr", ANY)
        .arg("other", ANY)
        .rewrite(call -> nullIf(call, call.argument(1)));
    functions
        .scalar("nullifzero")
        .doc("The value, or NULL if it is zero.")
        .arg("expr", ANY)
        .rewrite(call -> nullIf(call, Literal.of(0)));
    functions
        .scalar("zeroifnull")
        .doc("The value, or zero if it is NULL.")
        .arg("expr", ANY)
        .rewrite(call -> call.call("coalesce", call.argument(0), Literal.of(0)));
    functions
        .scalar("decode")
        .doc(
            "The result that follows the first search value equal to `expr`, or else the last"
                + " argument.")
        .arg("expr", ANY)
        .arg("search", ANY)
        .arg("result", ANY)
        .rest("more", ANY)
        .rewrite(call -> Sharing.let(call.argument(0), value -> decode(call, value)));
    TypeFamily floatingPoint = TypeFamily.of(DOUBLE).or(FLOAT);
    functions
        .scalar("isnan")
        .doc("Whether the number is NaN.")
        .arg("expr", floatingPoint)
        .returns(BOOLEAN)
        .sql("coalesce(isnan({0}), false)");
    functions
        .scalar("nanvl")
        .doc("The first number, or the second if the first is NaN.")
        .arg("expr", floatingPoint)
        .arg("fallback", floatingPoint.or(Primitive.NULL))
        .sameType()
        .returns(call -> call.type(0))
        .sql("CASE WHEN isnan({0}) THEN {1} ELSE {0} END");
    extreme(functions, "greatest", "max");
    extreme(functions, "least", "min");
  }

  private static void extreme(Family functions, String name, String aggregate) {
    functions
        .scalar(name)
        .doc("The " + name + " of the arguments that are not NULL.")
        .arg("first", ANY)
        .arg("second", ANY)
        .rest("more", ANY)
        .adjust(Conditionals::toOrderableType)
        .returns(call -> call.type(0))
        .sql(
            call ->
                call.resultType().isNested()
                    ? nestedExtreme(call, aggregate)
                    : call.sql(name + "({*})"));
  }

  private static String nestedExtreme(CallSite call, String aggregate) {
    String keyed =
        call.lambda(
            value ->
                "CASE WHEN "
                    + value
                    + " IS NOT NULL THEN "
                    + DuckSql.struct(
                        List.of(Ordering.key(value, call.resultType(), call.printer()), value))
                    + " END");
    return DuckSql.field(call.sql("list_" + aggregate + "(list_transform([{*}], {}))", keyed), 1);
  }

  private static Invocation toOrderableType(Invocation call) {
    DataType common = Primitive.NULL;
    for (DataType type : call.types()) {
      common =
          call.binder()
              .coercion()
              .commonWithoutText(common, type)
              .filter(Coercion::isOrderable)
              .orElseThrow(() -> call.mismatch("the arguments must have one type with an order"));
    }
    return call.castFrom(0, common);
  }

  private static Expr nullIf(Invocation call, Expr other) {
    return Sharing.let(
        call.argument(0),
        value -> call.call("when", call.call("=", value, other), Literal.NULL, value));
  }

  private static Expr decode(Invocation call, Expr value) {
    List<Expr> branches = new ArrayList<>(call.arguments().subList(1, call.size()));
    for (int index = 0; index + 1 < branches.size(); index += 2) {
      branches.set(index, call.call("<=>", value, branches.get(index)));
    }
    if (branches.size() % 2 == 0) {
      branches.add(Literal.nullOf(Primitive.STRING));
    }
    return call.binder().call("when", branches);
  }

  private static boolean isCondition(int index, int count) {
    return index % 2 == 0 && index < count - 1;
  }

  private static Invocation typeBranches(Invocation call) {
    DataType type =
        call.commonType(
            IntStream.range(0, call.size())
                .filter(index -> !isCondition(index, call.size()))
                .mapToObj(call::type)
                .toList());
    List<Expr> typed = new ArrayList<>();
    for (int index = 0; index < call.size(); index++) {
      boolean isCondition = isCondition(index, call.size());
      if (isCondition && call.type(index) != BOOLEAN) {
        throw call.mismatch("each condition must be BOOLEAN");
      }
      typed.add(
          isCondition ? call.argument(index) : call.binder().cast(call.argument(index), type));
    }
    return call.withArguments(typed);
  }

  private static String caseSql(CallSite call) {
    return caseText(IntStream.range(0, call.size()).mapToObj(call::arg).toList());
  }

  private static String caseText(List<String> parts) {
    StringBuilder text = new StringBuilder("CASE");
    for (int index = 0; index < parts.size(); index++) {
      String keyword = index % 2 == 1 ? " THEN " : " ELSE ";
      text.append(isCondition(index, parts.size()) ? " WHEN " : keyword).append(parts.get(index));
    }
    return text + " END";
  }
}
