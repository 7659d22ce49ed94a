package dev.sluice.engine.duckdb.function.aggregate;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.DOUBLE;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.ScalarText;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.operator.DecimalArithmetic;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import dev.sluice.sql.cast.NumberConverters;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.math.BigDecimal;
import java.util.List;

/** Sums and averages, of numbers and of intervals. */
final class Sums {
  static final TypeFamily NUMBER_OR_INTERVAL =
      TypeFamily.NUMERIC.or(TypeFamily.YEAR_MONTH).or(TypeFamily.DAY_TIME);

  /** A TIMESTAMP counts as its seconds since 1970. */
  private static final TypeFamily TERMS =
      new TypeFamily(
          NUMBER_OR_INTERVAL.description(),
          NUMBER_OR_INTERVAL.accepts(),
          actual -> NUMBER_OR_INTERVAL.fit(actual == Primitive.TIMESTAMP ? DOUBLE : actual));

  private static final int EXTRA_SUM_DIGITS = 10;
  private static final int EXTRA_AVERAGE_DIGITS = 4;

  /** Spark averages decimals in doubles where the result has at most this many digits. */
  private static final int DOUBLE_DIGITS = 15;

  private Sums() {}

  static void declare(Family functions) {
    functions
        .aggregate("sum")
        .doc("The sum of the values.")
        .arg("expr", TERMS)
        .returns(call -> sumType(call.type(0)))
        .sql(call -> sum(call, call.settings().castMode()));
    functions
        .aggregate("try_sum")
        .doc("Like `sum`, but NULL if the sum overflows.")
        .arg("expr", TERMS)
        .returns(call -> sumType(call.type(0)))
        .sql(call -> sum(call, CastMode.TRY));
    functions
        .aggregate("avg", "mean")
        .doc("The mean of the values.")
        .arg("expr", TERMS)
        .rewrite(call -> average(call, "sum"));
    functions
        .aggregate("try_avg")
        .doc("Like `avg`, but NULL if the sum overflows.")
        .arg("expr", TERMS)
        .rewrite(call -> average(call, "try_sum"));
    functions
        .aggregate("sum_as_double")
        .arg("expr", TypeFamily.NUMERIC)
        .returns(DOUBLE)
        .sql("sum({distinct}{0}){over}");
    decimalMean(functions.scalar("sum_per_row"))
        .sql(call -> DecimalArithmetic.quotient(call.only(0, 1), call.settings().castMode()));
    decimalMean(functions.scalar("try_sum_per_row"))
        .sql(call -> DecimalArithmetic.quotient(call.only(0, 1), CastMode.TRY));
  }

  /** Divides a sum by a count. The third argument is a NULL of the result's type. */
  private static Declaration decimalMean(Declaration declaration) {
    return declaration
        .arg("sum", TypeFamily.DECIMAL)
        .arg("count", Coercion.asDecimal(BIGINT))
        .arg("type", TypeFamily.DECIMAL)
        .returns(call -> call.type(2));
  }

  private static DataType sumType(DataType values) {
    if (values instanceof DecimalType decimal) {
      return DecimalType.bounded(decimal.precision() + EXTRA_SUM_DIGITS, decimal.scale());
    }
    if (values.isAnsiInterval()) {
      return values;
    }
    return values.isIntegral() ? BIGINT : DOUBLE;
  }

  private static String sum(CallSite call, CastMode mode) {
    DataType values = call.type(0);
    String sum = call.sql("sum({distinct}{}){over}", call.printer().printNarrow(call.argument(0)));
    if (values instanceof DecimalType decimal) {
      boolean canOverflow = decimal.precision() + EXTRA_SUM_DIGITS > DecimalType.MAX_PRECISION;
      return canOverflow && mode != CastMode.ANSI ? decimalSumOrNull(call, decimal) : sum;
    }
    if (values.isFloatingPoint()) {
      return sum;
    }
    if (mode == CastMode.LEGACY && !values.isAnsiInterval()) {
      return DuckSql.wrap(sum, BIGINT);
    }
    if (mode == CastMode.TRY) {
      return "TRY_CAST(" + sum + " AS " + DuckSql.type(call.resultType()) + ")";
    }
    String overflow =
        DuckSql.raise(
            Condition.ARITHMETIC_OVERFLOW.error(
                "The sum does not fit in %s. Use try_sum to get NULL instead.",
                call.resultType().sql()));
    String range =
        NumberConverters.minimum(call.resultType())
            + " AND "
            + NumberConverters.maximum(call.resultType());
    return call.let(
        sum,
        total ->
            "CASE WHEN "
                + total
                + " NOT BETWEEN "
                + range
                + " THEN "
                + overflow
                + " ELSE "
                + total
                + " END");
  }

  /** DuckDB fails on overflow, so it adds only values too small for that. Java adds the others. */
  private static String decimalSumOrNull(CallSite call, DecimalType values) {
    DecimalType type = (DecimalType) call.resultType();
    String isSmall =
        "abs(" + call.arg(0) + ") < " + DuckSql.powerOfTen(type.integerDigits() - EXTRA_SUM_DIGITS);
    JavaCalls.Operand small =
        new JavaCalls.Operand(call.sql("sum({distinct}{0}){}", call.over(isSmall)), type);
    JavaCalls.Operand large =
        new JavaCalls.Operand(
            call.sql("list({distinct}{0}){}", call.over("NOT " + isSmall)), new ArrayType(values));
    return call.java(
        parts -> {
          if (!(parts.get(1) instanceof List<?> terms)) {
            return parts.get(0);
          }
          BigDecimal start = parts.get(0) instanceof BigDecimal sum ? sum : BigDecimal.ZERO;
          return ScalarText.fit(
              terms.stream().map(BigDecimal.class::cast).reduce(start, BigDecimal::add), type);
        },
        small,
        large);
  }

  private static Expr average(Invocation call, String sumFunction) {
    Expr value = call.argument(0);
    Expr count = call.aggregate("count", value);
    if (value.type().isAnsiInterval()) {
      return call.call("/", call.aggregate(sumFunction, value), call.call("nullifzero", count));
    }
    if (!(value.type() instanceof DecimalType decimal)) {
      return call.call("try_divide", call.aggregate("sum_as_double", value), count);
    }
    DecimalType type =
        DecimalType.bounded(
            decimal.precision() + EXTRA_AVERAGE_DIGITS, decimal.scale() + EXTRA_AVERAGE_DIGITS);
    Expr sum = call.aggregate(sumFunction, value);
    if (type.precision() > DOUBLE_DIGITS) {
      return call.call(sumFunction + "_per_row", sum, count, Literal.nullOf(type));
    }
    Literal unit = Literal.of(BigDecimal.ONE.scaleByPowerOfTen(decimal.scale()));
    Expr digits = call.binder().cast(call.call("*", sum, unit), DOUBLE);
    return call.binder().cast(call.call("/", call.call("try_divide", digits, count), unit), type);
  }
}
