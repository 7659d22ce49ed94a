package dev.sluice.engine.duckdb.lower;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.cast.IntervalConverters;
import java.time.ZoneOffset;

/** The casts of dates, timestamps and intervals that DuckDB can do, and Java for the others. */
final class TimeCasts {
  private final CallSite cast;
  private final DataType from;
  private final DataType to;
  private final JavaCalls.Kernel kernel;

  TimeCasts(CallSite cast, JavaCalls.Kernel kernel) {
    this.cast = cast;
    this.from = cast.type(0).unbounded();
    this.to = cast.resultType();
    this.kernel = kernel;
  }

  String lower() {
    if (from.isAnsiInterval()) {
      return fromInterval();
    }
    boolean isZoned = from == Primitive.TIMESTAMP || to == Primitive.TIMESTAMP;
    if (from == Primitive.TIMESTAMP && to == Primitive.BIGINT) {
      return cast.sql("epoch_us(date_trunc('second', {0})) // 1000000");
    }
    if (from.isIntegral() && to == Primitive.TIMESTAMP) {
      return cast.sqlUnless(
          "abs(CAST({0} AS DOUBLE)) > 9e12",
          "make_timestamp(CAST({0} AS BIGINT) * 1000000)", kernel);
    }
    return WallClock.fixed(isZoned ? cast.settings().zone() : ZoneOffset.UTC)
        .map(this::onClock)
        .orElseGet(() -> cast.java(kernel));
  }

  private String onClock(WallClock clock) {
    if (from.isDatetime() && to.isDatetime()) {
      return cast.sql(
          from == Primitive.TIMESTAMP
              ? DuckSql.cast(clock.read("{0}"), to)
              : clock.instant(DuckSql.cast("{0}", to)));
    }
    if (from.isDatetime() && to == Primitive.STRING) {
      return cast.sqlUnless("NOT " + WallClock.hasOrdinaryYear("{0}"), clock.read("{0}"), kernel);
    }
    if (from == Primitive.STRING && to.isDatetime()) {
      // Text that DuckDB would write in the same way means the same to Spark.
      String parsed = "TRY_CAST({0} AS " + DuckSql.type(to) + ")";
      String isPlain =
          "CAST(" + parsed + " AS VARCHAR) = {0} AND " + WallClock.hasOrdinaryYear(parsed);
      return cast.sqlUnless("(" + isPlain + ") IS NOT TRUE", clock.instant(parsed), kernel);
    }
    return cast.java(kernel);
  }

  private String fromInterval() {
    IntervalUnit unit = IntervalConverters.lastField(from);
    if (to.kind() == from.kind() && IntervalConverters.lastField(to).compareTo(unit) >= 0) {
      return cast.arg(0);
    }
    boolean alwaysFits =
        to == Primitive.BIGINT || (to == Primitive.INT && unit.compareTo(IntervalUnit.DAY) <= 0);
    return alwaysFits ? DuckSql.cast(cast.sql("{0} // " + unit.size()), to) : cast.java(kernel);
  }
}
