package dev.sluice.engine.duckdb.function.aggregate;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.INT;

import dev.sluice.api.type.ArrayType;
import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Estimates the number of distinct values as Spark does. The first bits of a value's hash pick a
 * register, which keeps the longest run of zeros that it has seen at the start of the other bits.
 */
final class HyperLogLog {
  private static final double DEFAULT_DEVIATION = 0.05;
  private static final int MIN_BITS = 4;
  private static final int MAX_BITS = 24;

  /** In multiples of the number of registers: where counting the empty ones stops being better. */
  private static final double SPARSE_LIMIT = 2.5;

  /** In the same unit: where the raw estimate stops being too high. */
  private static final double BIASED_LIMIT = 5;

  private static final int CORRECTION_ROUNDS = 8;

  private HyperLogLog() {}

  static void declare(Family functions) {
    functions
        .aggregate("approx_count_distinct")
        .doc("An estimate of the number of distinct values, by HyperLogLog++.")
        .arg("expr", TypeFamily.ANY)
        .optional("relativeSD", Literal.of(DEFAULT_DEVIATION))
        .constant(1)
        .label((name, labels) -> CallLabels.call(name, labels.subList(0, 1)))
        .rewrite(HyperLogLog::define);
    functions
        .scalar("register_update")
        .arg("hash", BIGINT)
        .arg("bits", INT)
        .returns(INT)
        .java(StrictKernels.of(Long.class, Integer.class, HyperLogLog::update));
    functions
        .aggregate("register_estimate")
        .arg("update", INT)
        .arg("bits", INT)
        .returns(BIGINT)
        .sql(HyperLogLog::lower);
  }

  private static Expr define(Invocation call) {
    double deviation = call.constant(1).value() instanceof Double given ? given : Double.NaN;
    int bits = (int) Math.ceil(2 * Math.log(1.106 / deviation) / Math.log(2));
    if (bits < MIN_BITS || bits > MAX_BITS) {
      throw call.mismatch("`relativeSD` must lie between 0.0003 and 0.39");
    }
    Expr value = call.argument(0);
    Expr hash = call.call("when", call.call("isnotnull", value), call.call("xxhash64", value));
    return call.aggregate(
        "register_estimate",
        call.call("register_update", hash, Literal.of(bits)),
        Literal.of(bits));
  }

  /** The register and the rank of the first set bit, in one number. */
  private static int update(long hash, int bits) {
    int register = (int) (hash >>> (Long.SIZE - bits));
    int rank = Long.numberOfLeadingZeros((hash << bits) | (1L << (bits - 1))) + 1;
    return register * Long.SIZE + rank;
  }

  private static String lower(CallSite call) {
    int bits = (Integer) call.literal(1).orElseThrow();
    String updates = call.sql("list(DISTINCT {0}){}", call.over(call.arg(0) + " IS NOT NULL"));
    return call.java(
        arguments -> arguments.get(0) instanceof List<?> seen ? estimate(seen, 1 << bits) : 0L,
        new JavaCalls.Operand(updates, new ArrayType(INT)));
  }

  private static long estimate(List<?> updates, int size) {
    Map<Integer, Integer> ranks = new TreeMap<>();
    for (Object update : updates) {
      ranks.merge((Integer) update / Long.SIZE, (Integer) update % Long.SIZE, Math::max);
    }
    double empty = size - ranks.size();
    double inverseSum =
        empty + ranks.values().stream().mapToDouble(rank -> Math.scalb(1.0, -rank)).sum();
    double raw = alpha(size) * size * size / inverseSum;
    if (empty > 0 && raw <= SPARSE_LIMIT * size) {
      return Math.round(size * Math.log(size / empty));
    }
    return Math.round(raw < BIASED_LIMIT * size ? withoutBias(raw, size) : raw);
  }

  private static double alpha(int size) {
    return switch (size) {
      case 16 -> 0.673;
      case 32 -> 0.697;
      case 64 -> 0.709;
      default -> 0.7213 / (1 + 1.079 / size);
    };
  }

  /**
   * The count whose expected raw estimate is the given one. Spark looks it up in measured tables.
   */
  private static double withoutBias(double raw, int size) {
    double count = raw;
    for (int round = 0; round < CORRECTION_ROUNDS; round++) {
      double load = count / size;
      double expectedInverse = Math.exp(-load);
      for (int rank = 1; rank < Long.SIZE; rank++) {
        double share = Math.scalb(1.0, -rank);
        expectedInverse += share * (Math.exp(-load * share) - Math.exp(-load * share * 2));
      }
      count += raw - size / (2 * Math.log(2) * expectedInverse);
    }
    return count;
  }
}
