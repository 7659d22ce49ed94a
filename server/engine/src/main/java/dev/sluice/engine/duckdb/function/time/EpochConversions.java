package dev.sluice.engine.duckdb.function.time;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.DATE;
import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.api.type.Primitive.TIMESTAMP;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.DataType;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.sql.function.TypeFamily;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Dates and timestamps as counts since 1970-01-01, and back. */
final class EpochConversions {
  private static final String EPOCH = "DATE '1970-01-01'";

  private EpochConversions() {}

  static void declare(Family functions) {
    functions
        .scalar("unix_date")
        .doc("The days since 1970-01-01.")
        .arg("date", TypeFamily.strict("DATE", DATE::equals, DATE))
        .returns(INT)
        .sql("{0} - " + EPOCH);
    functions
        .scalar("date_from_unix_date")
        .doc("The date some days after 1970-01-01.")
        .arg("days", INT)
        .returns(DATE)
        .sql(EPOCH + " + {0}");
    since(functions, "unix_seconds", "seconds")
        .sql("epoch_us(date_trunc('second', {0})) // 1000000");
    since(functions, "unix_millis", "milliseconds")
        .sql("epoch_us(date_trunc('millisecond', {0})) // 1000");
    since(functions, "unix_micros", "microseconds").sql("epoch_us({0})");
    after(
        functions,
        "timestamp_seconds",
        "seconds",
        TypeFamily.strict("a number", DataType::isNumeric, BIGINT),
        Epoch.MICROS_PER_SECOND);
    after(functions, "timestamp_millis", "milliseconds", TypeFamily.INTEGRAL, 1000);
    after(functions, "timestamp_micros", "microseconds", TypeFamily.INTEGRAL, 1);
  }

  private static Declaration since(Family functions, String name, String unit) {
    return functions
        .scalar(name)
        .doc("The " + unit + " since 1970-01-01 00:00 UTC, rounded down.")
        .arg("timestamp", TypeFamily.strict("a timestamp", DataType::isTimestamp, TIMESTAMP))
        .returns(BIGINT);
  }

  private static void after(
      Family functions, String name, String unit, TypeFamily counts, long microsPerUnit) {
    functions
        .scalar(name)
        .doc("The instant some " + unit + " after 1970-01-01 00:00 UTC.")
        .arg(unit, counts)
        .returns(TIMESTAMP)
        .sql(
            call -> {
              Declaration.StrictKernel exact =
                  arguments -> micros((Number) arguments.get(0), microsPerUnit);
              long limit = Long.MAX_VALUE / microsPerUnit - 1;
              return call.type(0).isIntegral()
                  ? Kernels.sqlUnless(
                      call,
                      "{0} NOT BETWEEN " + -limit + " AND " + limit,
                      "make_timestamp(CAST({0} AS BIGINT) * " + microsPerUnit + ")",
                      exact)
                  : Kernels.checked(call, exact);
            });
  }

  private static @Nullable Long micros(Number count, long microsPerUnit) {
    if (count instanceof BigDecimal decimal) {
      BigDecimal micros = decimal.multiply(BigDecimal.valueOf(microsPerUnit));
      if (micros.stripTrailingZeros().scale() > 0) {
        throw Condition.INVALID_PARAMETER_VALUE.error(
            "A timestamp cannot hold %s seconds: it has only six digits after the point.", decimal);
      }
      return micros.longValueExact();
    }
    if (count instanceof Double || count instanceof Float) {
      return Double.isFinite(count.doubleValue())
          ? (Long) (long) (count.doubleValue() * microsPerUnit)
          : null;
    }
    return Math.multiplyExact(count.longValue(), microsPerUnit);
  }
}
