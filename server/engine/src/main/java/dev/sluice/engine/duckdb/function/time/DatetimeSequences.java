package dev.sluice.engine.duckdb.function.time;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.sql.function.TypeFamily;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** The {@code sequence} of dates or timestamps. */
final class DatetimeSequences {
  private static final long MICROS_PER_SHORT_MONTH = 28 * Epoch.MICROS_PER_DAY;

  /** Far below Spark's limit: each element is an object here, and all of them are on the heap. */
  private static final int MAX_LENGTH = 10_000_000;

  private DatetimeSequences() {}

  static void declare(Family functions) {
    functions
        .scalar("sequence")
        .doc("The dates or timestamps from `start` to `stop`, by default a day apart.")
        .when(call -> call.type(0).isDatetime() || call.type(1).isDatetime())
        .arg("start", TypeFamily.ANY)
        .arg("stop", TypeFamily.ANY)
        .optional("step", IntervalArithmetic.ANY_INTERVAL)
        .adjust(
            call -> {
              DataType type = call.commonType(call.types().subList(0, 2));
              if (!type.isDatetime()) {
                throw call.mismatch("`start` and `stop` must be of one type");
              }
              return call.cast(0, type).cast(1, type);
            })
        .returns(call -> new ArrayType(call.type(0)))
        .sql(
            call -> {
              ZoneId zone = Kernels.zone(call, call.type(0));
              boolean ofDates = call.type(0) == Primitive.DATE;
              return Kernels.checked(
                  call,
                  arguments -> {
                    long start = Kernels.number(arguments, 0);
                    long stop = Kernels.number(arguments, 1);
                    Step step =
                        arguments.size() == 3
                            ? Step.of(arguments.get(2))
                            : new Step(0, start <= stop ? 1 : -1, 0);
                    return ofDates
                        ? dates((int) start, (int) stop, step, zone)
                        : timestamps(start, stop, step, zone);
                  });
            });
  }

  private static List<Integer> dates(int start, int stop, Step step, ZoneId sessionZone) {
    if (step.months() == 0 && step.days() == 0) {
      throw Condition.INVALID_PARAMETER_VALUE.error(
          "The step of a sequence of dates must be a day or more.");
    }
    ZoneId zone = step.micros() == 0 ? ZoneOffset.UTC : sessionZone;
    return timestamps(Epoch.startOfDay(start, zone), Epoch.startOfDay(stop, zone), step, zone)
        .stream()
        .map(timestamp -> Epoch.dayOf(timestamp, zone))
        .toList();
  }

  private static List<Long> timestamps(long start, long stop, Step step, ZoneId zone) {
    if (start == stop) {
      return List.of(start);
    }
    double stride =
        (double) step.months() * MICROS_PER_SHORT_MONTH
            + (double) step.days() * Epoch.MICROS_PER_DAY
            + step.micros();
    int direction = Long.compare(stop, start);
    if (stride * direction <= 0) {
      throw Condition.INVALID_PARAMETER_VALUE.error(
          "The step of a sequence must lead from its start to its stop.");
    }
    if (((double) stop - start) / stride > MAX_LENGTH) {
      throw Condition.COLLECTION_SIZE_LIMIT_EXCEEDED.error(
          "A sequence of dates or timestamps cannot have more than %d elements.", MAX_LENGTH);
    }
    List<Long> values = new ArrayList<>();
    for (long next = start;
        Long.compare(next, stop) != direction;
        next = step.times(values.size()).after(start, zone)) {
      values.add(next);
    }
    return values;
  }
}
