package dev.sluice.engine.duckdb.function.time;

import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.time.ZoneId;
import java.util.List;
import java.util.function.LongUnaryOperator;

/** Buckets of equal size, counted from an origin. */
final class TimeBuckets {
  /** The mean length of a month, which gives a first guess of the bucket. */
  private static final double MICROS_PER_MONTH = 30.436875 * Epoch.MICROS_PER_DAY;

  private static final TypeFamily ONLY_TIMESTAMP =
      TypeFamily.strict("a timestamp", DataType::isTimestamp, Primitive.NULL);

  private TimeBuckets() {}

  static void declare(Family functions) {
    functions
        .scalar("time_bucket")
        .doc(
            "The start of the timestamp's bucket. Buckets are counted from `origin`, by default"
                + " 1970-01-01.")
        .arg("bucketSize", TypeFamily.DAY_TIME.or(TypeFamily.YEAR_MONTH))
        .arg("ts", ONLY_TIMESTAMP)
        .optional("origin", ONLY_TIMESTAMP)
        .constant(0)
        .constant(2)
        .adjust(TimeBuckets::complete)
        .returns(call -> call.type(1))
        .sql(
            call -> {
              ZoneId zone = Kernels.zone(call, call.resultType());
              return Kernels.checked(
                  call,
                  arguments ->
                      start(
                          arguments.get(0),
                          Kernels.number(arguments, 1),
                          Kernels.number(arguments, 2),
                          zone));
            });
  }

  private static Invocation complete(Invocation call) {
    if (call.constant(0).value() instanceof Number size && size.longValue() <= 0) {
      throw call.mismatch("the size of a bucket must be positive");
    }
    List<DataType> types = call.types().stream().filter(DataType::isTimestamp).distinct().toList();
    if (types.size() > 1) {
      throw call.mismatch("the origin must be of the timestamp's type");
    }
    DataType type = types.isEmpty() ? Primitive.TIMESTAMP : types.get(0);
    Expr origin = call.size() == 3 ? call.argument(2) : new Literal(0, Primitive.DATE);
    return call.withArguments(List.of(call.argument(0), call.argument(1), origin))
        .cast(1, type)
        .cast(2, type);
  }

  private static long start(Object size, long timestamp, long origin, ZoneId zone) {
    long elapsed = Math.subtractExact(timestamp, origin);
    if (size instanceof Long micros) {
      return micros < Epoch.MICROS_PER_DAY
          ? timestamp - Math.floorMod(elapsed, micros)
          : search(
              elapsed / micros,
              bucket -> Step.of(Math.multiplyExact(bucket, micros)).after(origin, zone),
              timestamp);
    }
    long guess = (long) (elapsed / MICROS_PER_MONTH / (Integer) size);
    return search(guess, bucket -> Step.of(size).times(bucket).after(origin, zone), timestamp);
  }

  private static long search(long guess, LongUnaryOperator startOfBucket, long timestamp) {
    long bucket = guess;
    while (startOfBucket.applyAsLong(bucket) > timestamp) {
      bucket--;
    }
    while (startOfBucket.applyAsLong(bucket + 1) <= timestamp) {
      bucket++;
    }
    return startOfBucket.applyAsLong(bucket);
  }
}
