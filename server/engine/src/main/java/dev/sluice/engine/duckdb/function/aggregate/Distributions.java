package dev.sluice.engine.duckdb.function.aggregate;

import static dev.sluice.api.type.Primitive.DOUBLE;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.Ordering;
import dev.sluice.sql.cast.NumberConverters;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** Aggregates that describe how often values occur. */
final class Distributions {
  /** With this seed, ties between bins break as in Spark. */
  private static final long TIE_SEED = 31_183;

  private record Bin(double center, double height) {
    Bin merge(Bin next) {
      double total = height + next.height;
      return new Bin(center * (height / total) + next.center / total * next.height, total);
    }
  }

  private Distributions() {}

  static void declare(Family functions) {
    functions
        .aggregate("mode")
        .doc("The most frequent value. Of several, the least.")
        .arg("expr", TypeFamily.ANY)
        .optional("deterministic", Primitive.BOOLEAN)
        .constant(1)
        .allows(Declaration.Clause.WITHIN_GROUP)
        .adjust(Distributions::refuseOrder)
        .adjust(call -> call.withArgument(0, call.call("canonical", call.argument(0))))
        .returns(call -> call.type(0))
        .sql(call -> mode(call, false));
    functions
        .aggregate("mode")
        .doc("The most frequent value of the `WITHIN GROUP` key. Of several, the first.")
        .allows(Declaration.Clause.WITHIN_GROUP)
        .adjust(call -> call.withArguments(List.of(Percentiles.onlyKey(call).value())))
        .returns(call -> call.type(0))
        .sql(call -> mode(call, call.modifiers().order().get(0).descending()));
    TypeFamily datetime =
        TypeFamily.strict("a date or timestamp", DataType::isDatetime, Primitive.DATE);
    functions
        .aggregate("histogram_numeric")
        .doc("The centres `x` and heights `y` of up to `bins` bins of varying width.")
        .arg("expr", Sums.NUMBER_OR_INTERVAL.or(datetime))
        .arg("bins", Primitive.INT)
        .constant(1)
        .adjust(Distributions::checkBins)
        .returns(
            call ->
                new ArrayType(StructType.of(new Field("x", call.type(0)), new Field("y", DOUBLE))))
        .sql(Distributions::histogram);
  }

  private static Invocation refuseOrder(Invocation call) {
    if (!call.modifiers().order().isEmpty()) {
      throw Condition.INVALID_WITHIN_GROUP_EXPRESSION.error(
          "`mode` takes either an argument or WITHIN GROUP.");
    }
    return call;
  }

  private static String mode(CallSite call, boolean prefersGreatest) {
    String ranked =
        call.lambda(
            entry -> {
              String value = "struct_extract(" + entry + ", 'key')";
              String count = "CAST(struct_extract(" + entry + ", 'value') AS BIGINT)";
              return DuckSql.struct(
                  List.of(
                      (prefersGreatest ? "" : "-") + count,
                      Ordering.key(value, call.type(0), call.printer()),
                      value));
            });
    String best = prefersGreatest ? "list_max" : "list_min";
    return DuckSql.field(
        call.sql(
            best + "(list_transform(map_entries(histogram({distinct}{0}){over}), {}))", ranked),
        2);
  }

  private static Invocation checkBins(Invocation call) {
    if (!(call.constant(1).value() instanceof Integer bins) || bins < 2) {
      throw call.mismatch("there must be at least 2 bins");
    }
    return call;
  }

  private static String histogram(CallSite call) {
    DataType type = call.type(0);
    int limit = (Integer) call.literal(1).orElseThrow();
    return call.java(
        Declaration.strict(
            arguments ->
                bins((List<?>) arguments.get(0), limit).stream()
                    .map(bin -> List.of(asType(bin.center(), type), bin.height()))
                    .toList()),
        Collecting.presentValues(call));
  }

  /** Ben-Haim and Tom-Tov's streaming histogram: one bin a value, then the nearest two merge. */
  private static List<Bin> bins(List<?> values, int limit) {
    List<Bin> bins = new ArrayList<>();
    Random ties = new Random(TIE_SEED);
    for (Object value : values) {
      Bin added = new Bin(((Number) value).doubleValue(), 1);
      int at = Collections.binarySearch(bins, added, Comparator.comparingDouble(Bin::center));
      if (at >= 0) {
        bins.set(at, new Bin(added.center(), bins.get(at).height() + 1));
      } else {
        bins.add(-at - 1, added);
      }
      if (bins.size() > limit) {
        int nearest = nearestPair(bins, ties);
        bins.set(nearest, bins.get(nearest).merge(bins.remove(nearest + 1)));
      }
    }
    return bins;
  }

  private static int nearestPair(List<Bin> bins, Random ties) {
    int nearest = 0;
    int equallyNear = 1;
    for (int index = 1; index + 1 < bins.size(); index++) {
      if (gap(bins, index) < gap(bins, nearest)) {
        nearest = index;
        equallyNear = 1;
      } else if (gap(bins, index) == gap(bins, nearest)
          && ties.nextDouble() <= 1.0 / ++equallyNear) {
        nearest = index;
      }
    }
    return nearest;
  }

  private static double gap(List<Bin> bins, int index) {
    return bins.get(index + 1).center() - bins.get(index).center();
  }

  private static Object asType(double center, DataType type) {
    return switch (type.kind()) {
      case DOUBLE -> Double.valueOf(center);
      case FLOAT -> Float.valueOf((float) center);
      case DECIMAL -> NumberConverters.fit(BigDecimal.valueOf(center), (DecimalType) type);
      case DATE, YEAR_MONTH_INTERVAL -> Integer.valueOf((int) center);
      default -> NumberConverters.wrap((long) center, type);
    };
  }
}
