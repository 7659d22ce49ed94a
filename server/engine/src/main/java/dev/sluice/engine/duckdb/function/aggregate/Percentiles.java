package dev.sluice.engine.duckdb.function.aggregate;

import static dev.sluice.api.type.Primitive.DOUBLE;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.YearMonthIntervalType;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.SortKey;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The values at given ranks. */
final class Percentiles {
  private static final ArrayType DOUBLES = new ArrayType(DOUBLE);
  private static final TypeFamily FRACTIONS = TypeFamily.of(DOUBLE).or(DOUBLES);
  private static final String INTERPOLATING = "quantile_cont";
  private static final int DEFAULT_ACCURACY = 10_000;

  private Percentiles() {}

  static void declare(Family functions) {
    functions
        .aggregate("percentile")
        .doc(
            "The value at a fraction of the sorted values, interpolated; an array for an array of"
                + " fractions.")
        .arg("expr", Sums.NUMBER_OR_INTERVAL)
        .arg("percentage", FRACTIONS)
        .optional("frequency", TypeFamily.INTEGRAL, Literal.of(1L))
        .adjust(call -> checkFractions(call, 1))
        .returns(call -> shaped(call, interpolatedType(call.type(0))))
        .sql(
            call ->
                call.argument(2).equals(Literal.of(1L))
                    ? ranked(call, INTERPOLATING, false)
                    : weighted(call));
    functions
        .aggregate("median")
        .doc("The middle value, or the mean of the two in the middle.")
        .arg("expr", Sums.NUMBER_OR_INTERVAL)
        .rewrite(call -> call.aggregate("percentile", call.argument(0), Literal.of(0.5)));
    withinGroup(
        functions, "cont", "The value at a fraction of the `WITHIN GROUP` order, interpolated.");
    withinGroup(
        functions, "disc", "The first value at or past a fraction of the `WITHIN GROUP` order.");
    TypeFamily datetime =
        TypeFamily.strict("a date or timestamp", DataType::isDatetime, Primitive.DATE);
    functions
        .aggregate("percentile_approx", "approx_percentile")
        .doc(
            "The first value at or past a fraction of the sorted values. Spark estimates it; here"
                + " it is exact.")
        .arg("expr", Sums.NUMBER_OR_INTERVAL.or(datetime))
        .arg("percentage", FRACTIONS)
        .optional("accuracy", TypeFamily.INTEGRAL, Literal.of(DEFAULT_ACCURACY))
        .adjust(call -> checkFractions(call, 1))
        .adjust(Percentiles::checkAccuracy)
        .returns(call -> shaped(call, call.type(0)))
        .sql(call -> quantile(call, "quantile_disc", call.arg(0)));
  }

  private static void withinGroup(Family functions, String kind, String doc) {
    functions
        .aggregate("percentile_" + kind)
        .doc(doc)
        .arg("percentage", FRACTIONS)
        .allows(Declaration.Clause.WITHIN_GROUP)
        .adjust(Percentiles::orderAsArguments)
        .adjust(call -> checkFractions(call, 1))
        .returns(call -> shaped(call, interpolatedType(call.type(0))))
        .sql(call -> ranked(call, "quantile_" + kind, call.argument(2).equals(Literal.TRUE)));
  }

  /** The one key of a call's WITHIN GROUP clause. */
  static SortKey onlyKey(Invocation call) {
    List<SortKey> order = call.modifiers().order();
    if (order.size() != 1 || call.modifiers().distinct()) {
      throw Condition.INVALID_WITHIN_GROUP_EXPRESSION.error(
          "`%s` needs WITHIN GROUP (ORDER BY ...) with one key, and takes no DISTINCT.",
          call.name());
    }
    return order.get(0);
  }

  /** The call with the arguments: value, fraction, and whether the order descends. */
  private static Invocation orderAsArguments(Invocation call) {
    SortKey key = onlyKey(call);
    DataType type =
        Sums.NUMBER_OR_INTERVAL
            .fit(key.value().type())
            .orElseThrow(() -> call.mismatch("the order must be by a number or an interval"));
    return call.withArguments(
        List.of(
            call.binder().cast(key.value(), type),
            call.argument(0),
            key.descending() ? Literal.TRUE : Literal.FALSE));
  }

  private static Invocation checkFractions(Invocation call, int index) {
    Literal fractions = call.constant(index);
    for (Object fraction : asList(fractions.value())) {
      if (!(fraction instanceof Double number) || !(number >= 0 && number <= 1)) {
        throw call.mismatch("each percentage must lie between 0 and 1");
      }
    }
    return call.withArgument(index, fractions);
  }

  private static Invocation checkAccuracy(Invocation call) {
    if (!(call.constant(2).value() instanceof Number accuracy)
        || accuracy.longValue() < 1
        || accuracy.longValue() > Integer.MAX_VALUE) {
      throw call.mismatch("the accuracy must be a positive INT");
    }
    return call;
  }

  private static List<?> asList(@Nullable Object fractions) {
    return fractions instanceof List<?> list ? list : Collections.singletonList(fractions);
  }

  private static DataType interpolatedType(DataType values) {
    return switch (values.kind()) {
      case YEAR_MONTH_INTERVAL -> YearMonthIntervalType.YEAR_TO_MONTH;
      case DAY_TIME_INTERVAL -> DayTimeIntervalType.DAY_TO_SECOND;
      default -> DOUBLE;
    };
  }

  private static DataType shaped(Invocation call, DataType element) {
    return call.type(1) instanceof ArrayType ? new ArrayType(element) : element;
  }

  private static String ranked(CallSite call, String function, boolean descending) {
    String result;
    if (function.equals(INTERPOLATING) && call.modifiers().window().isEmpty()) {
      result = interpolated(call, descending);
    } else {
      result = descending ? fromTop(call, function) : quantile(call, function, asDouble(call));
    }
    if (!call.type(0).isAnsiInterval()) {
      return result;
    }
    return call.resultType() instanceof ArrayType
        ? "list_transform(" + result + ", " + call.lambda(value -> "trunc(" + value + ")") + ")"
        : "trunc(" + result + ")";
  }

  /**
   * DuckDB's own formula rounds the last digit otherwise. Over a window, only it is fast enough.
   */
  private static String interpolated(CallSite call, boolean descending) {
    String sorted =
        call.sql(
            "list_sort(list({distinct}{}){}, '{}')",
            asDouble(call),
            call.over(call.arg(0) + " IS NOT NULL"),
            descending ? "DESC" : "ASC");
    List<?> fractions = asList(call.literal(1).orElseThrow());
    return call.let(
        sorted,
        values -> {
          String results =
              fractions.stream()
                  .map(fraction -> between(values, (Double) fraction))
                  .collect(Collectors.joining(", "));
          return call.resultType() instanceof ArrayType
              ? "CASE WHEN "
                  + values
                  + " IS NOT NULL AND "
                  + !fractions.isEmpty()
                  + " THEN ["
                  + results
                  + "] END"
              : results;
        });
  }

  private static String between(String values, double fraction) {
    String position = "((len(" + values + ") - 1) * " + DuckSql.literal(fraction, DOUBLE) + ")";
    return ("CASE WHEN $low = $high THEN $low"
            + " ELSE (ceil($at) - $at) * $low + ($at - floor($at)) * $high END")
        .replace("$low", "list_extract($values, CAST(floor($at) AS BIGINT) + 1)")
        .replace("$high", "list_extract($values, CAST(ceil($at) AS BIGINT) + 1)")
        .replace("$at", position)
        .replace("$values", values);
  }

  /** DuckDB counts a negative fraction from the top. */
  private static String fromTop(CallSite call, String function) {
    String values =
        asList(call.literal(1).orElseThrow()).stream()
            .map(fraction -> (Double) fraction == 0 ? 1 : -(Double) fraction)
            .map(
                fraction ->
                    call.sql(
                        function + "({}, {}){over}",
                        asDouble(call),
                        DuckSql.literal(fraction, DOUBLE)))
            .collect(Collectors.joining(", "));
    return call.resultType() instanceof ArrayType
        ? call.sql("CASE WHEN count({0}){over} > 0 THEN [{}] END", values)
        : values;
  }

  private static String asDouble(CallSite call) {
    return call.type(0).isAnsiInterval()
        ? DuckSql.cast(call.arg(0), DOUBLE)
        : call.printer().print(new Expr.Cast(call.argument(0), DOUBLE, CastMode.ANSI));
  }

  private static String quantile(CallSite call, String function, String value) {
    return asList(call.literal(1).orElseThrow()).isEmpty()
        ? call.sql("CASE WHEN count(*){over} < 0 THEN [] END")
        : call.sql(function + "({distinct}{}, {1}){over}", value);
  }

  private static String weighted(CallSite call) {
    StructType row =
        StructType.of(new Field("value", DOUBLE), new Field("frequency", call.type(2)));
    String rows =
        call.sql(
            "list({distinct}{}){}",
            DuckSql.struct(List.of(asDouble(call), call.arg(2))),
            call.over(call.arg(0) + " IS NOT NULL", call.arg(2) + " <> 0"));
    Object fractions = call.literal(1).orElseThrow();
    DataType type = interpolatedType(call.type(0));
    return call.java(
        Declaration.strict(
            arguments -> {
              NavigableMap<Long, Double> byRank = byLastRank((List<?>) arguments.get(0));
              List<Object> values =
                  asList(fractions).stream()
                      .map(fraction -> asType(interpolate(byRank, (Double) fraction), type))
                      .toList();
              return fractions instanceof List ? values : values.get(0);
            }),
        new JavaCalls.Operand(rows, new ArrayType(row)));
  }

  /** Each distinct value under the last rank that it takes, counted from 0. */
  private static NavigableMap<Long, Double> byLastRank(List<?> rows) {
    Map<Double, Long> counts = new TreeMap<>();
    for (Object row : rows) {
      long frequency = ((Number) ((List<?>) row).get(1)).longValue();
      if (frequency < 0) {
        throw Condition.NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION.error(
            "The frequency %d is negative.", frequency);
      }
      counts.merge((Double) ((List<?>) row).get(0), frequency, Long::sum);
    }
    NavigableMap<Long, Double> byRank = new TreeMap<>();
    long rank = -1;
    for (Map.Entry<Double, Long> entry : counts.entrySet()) {
      rank += entry.getValue();
      byRank.put(rank, entry.getKey());
    }
    return byRank;
  }

  private static double interpolate(NavigableMap<Long, Double> byRank, double fraction) {
    double position = byRank.lastKey() * fraction;
    double below = Math.floor(position);
    double above = Math.ceil(position);
    double low = byRank.ceilingEntry((long) below).getValue();
    double high = byRank.ceilingEntry(Math.min((long) above, byRank.lastKey())).getValue();
    return low == high ? low : (above - position) * low + (position - below) * high;
  }

  private static Object asType(double value, DataType type) {
    return switch (type.kind()) {
      case YEAR_MONTH_INTERVAL -> Integer.valueOf((int) value);
      case DAY_TIME_INTERVAL -> Long.valueOf((long) value);
      default -> Double.valueOf(value);
    };
  }
}
