package dev.sluice.engine.duckdb.function.aggregate;

import static dev.sluice.api.type.Primitive.DOUBLE;

import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import java.util.List;
import java.util.Locale;

/** Moments, covariance and linear regression. */
final class Statistics {
  private Statistics() {}

  static void declare(Family functions) {
    ofOne(functions, "The standard deviation of a sample.", "stddev_samp", "stddev", "std")
        .sql("stddev_samp({distinct}{0}){over}");
    ofOne(functions, "The standard deviation of a population.", "stddev_pop")
        .sql("stddev_pop({distinct}{0}){over}");
    ofOne(functions, "The variance of a sample.", "var_samp", "variance")
        .sql("var_samp({distinct}{0}){over}");
    ofOne(functions, "The variance of a population.", "var_pop")
        .sql("var_pop({distinct}{0}){over}");
    ofOne(functions, "The skewness of a population.", "skewness")
        .sql(call -> moments(call, 3, "sqrt(%1$s) * %3$s / sqrt(%2$s * %2$s * %2$s)"));
    ofOne(functions, "The excess kurtosis of a population.", "kurtosis")
        .sql(call -> moments(call, 4, "%1$s * %3$s / (%2$s * %2$s) - 3"));
    ofPairs(functions, "covar_pop", "The covariance of a population of pairs.")
        .sql(plain("covar_pop"));
    ofPairs(functions, "covar_samp", "The covariance of a sample of pairs.")
        .sql(plain("covar_samp"));
    ofPairs(functions, "corr", "Pearson's correlation of the pairs.")
        .sql(unlessZero(plain("regr_sxx") + " * " + plain("regr_syy"), "corr"));
    ofPairs(functions, "regr_slope", "The slope of the least-squares line.")
        .sql(unlessZero(plain("regr_sxx"), "regr_slope"));
    ofPairs(functions, "regr_intercept", "Where the least-squares line meets the y axis.")
        .sql(unlessZero(plain("regr_sxx"), "regr_intercept"));
    ofPairs(functions, "regr_r2", "The coefficient of determination.").sql(plain("regr_r2"));
    ofPairs(functions, "regr_sxx", "The sum of the squared deviations of `x`.")
        .sql(plain("regr_sxx"));
    ofPairs(functions, "regr_syy", "The sum of the squared deviations of `y`.")
        .sql(plain("regr_syy"));
    ofPairs(functions, "regr_sxy", "The sum of the products of the deviations.")
        .sql(plain("regr_sxy"));
    ofNumbers(functions, "regr_count", "The number of pairs without a NULL.")
        .rewrite(call -> call.aggregate("count", call.argument(0), call.argument(1)));
    ofNumbers(functions, "regr_avgx", "The mean of `x` in the pairs without a NULL.")
        .rewrite(call -> meanOfPaired(call, 1));
    ofNumbers(functions, "regr_avgy", "The mean of `y` in the pairs without a NULL.")
        .rewrite(call -> meanOfPaired(call, 0));
  }

  private static Declaration ofOne(Family functions, String doc, String... names) {
    return functions.aggregate(names).doc(doc).arg("expr", DOUBLE).returns(DOUBLE);
  }

  private static Declaration ofPairs(Family functions, String name, String doc) {
    return functions.aggregate(name).doc(doc).arg("y", DOUBLE).arg("x", DOUBLE).returns(DOUBLE);
  }

  private static Declaration ofNumbers(Family functions, String name, String doc) {
    return functions
        .aggregate(name)
        .doc(doc)
        .arg("y", TypeFamily.NUMERIC)
        .arg("x", TypeFamily.NUMERIC);
  }

  private static String plain(String function) {
    return function + "({distinct}{0}, {1}){over}";
  }

  private static String unlessZero(String spread, String function) {
    return "CASE WHEN " + spread + " <> 0 THEN " + plain(function) + " END";
  }

  private static Expr meanOfPaired(Invocation call, int index) {
    Expr isPaired = call.call("isnotnull", call.argument(1 - index));
    return call.aggregate("avg", call.call("when", isPaired, call.argument(index)));
  }

  /**
   * A formula of the count, the second central moment and a higher one. DuckDB's own aggregates sum
   * raw powers, which loses all digits when the mean is large.
   */
  @SuppressWarnings("AnnotateFormatMethod")
  private static String moments(CallSite call, int order, String formula) {
    String values = call.sql("list({distinct}{0}){}", call.over(call.arg(0) + " IS NOT NULL"));
    String count = call.sql("count({distinct}{0}){over}");
    String squares = call.sql("(var_pop({distinct}{0}){over} * {})", count);
    String higher =
        call.let(
            DuckSql.struct(List.of(values, call.sql("avg({distinct}{0}){over}"))),
            both -> {
              String power =
                  call.lambda(
                      value ->
                          "pow(" + value + " - " + DuckSql.field(both, 1) + ", " + order + ")");
              return "list_sum(list_transform(" + DuckSql.field(both, 0) + ", " + power + "))";
            });
    return "CASE WHEN "
        + squares
        + " <> 0 THEN "
        + String.format(Locale.ROOT, formula, count, squares, higher)
        + " END";
  }
}
