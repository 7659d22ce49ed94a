package dev.sluice.engine.duckdb.function.time;

import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.internal.text.IntervalParser;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.ArrayList;
import java.util.List;

/** The spans of time that grouping by a time window starts from. Analysis does the grouping. */
final class WindowSpans {
  private static final int MAX_WINDOWS_OF_A_ROW = 100_000;
  private static final TypeFamily DURATION =
      TypeFamily.of(Primitive.STRING).or(TypeFamily.DAY_TIME).or(Primitive.CALENDAR_INTERVAL);

  private WindowSpans() {}

  static void declare(Family functions) {
    functions
        .scalar("window")
        .doc(
            "As a grouping key, each window of this length that holds the time, as a struct of"
                + " `start` and `end`.")
        .arg("timeColumn", TypeFamily.ANY_TIMESTAMP)
        .arg("windowDuration", DURATION)
        .optional("slideDuration", DURATION)
        .optional("startTime", DURATION)
        .adjust(WindowSpans::inMicroseconds)
        .returns(call -> new ArrayType(span(call.type(0))))
        .java(
            arguments ->
                windows(
                    Kernels.number(arguments, 0),
                    Kernels.number(arguments, 1),
                    Kernels.number(arguments, 2),
                    Kernels.number(arguments, 3)));
    functions
        .scalar("session_window")
        .doc(
            "As a grouping key, the run of rows that are at most the gap apart, as a struct of"
                + " `start` and `end`.")
        .arg("timeColumn", TypeFamily.ANY_TIMESTAMP)
        .arg("gapDuration", DURATION)
        .rewrite(
            call -> {
              Expr gap =
                  call.type(1) == Primitive.STRING
                      ? call.cast(1, Primitive.CALENDAR_INTERVAL).argument(1)
                      : call.argument(1);
              Expr end = call.call("+", call.argument(0), gap);
              return call.call(
                  "named_struct", Literal.of("start"), call.argument(0), Literal.of("end"), end);
            });
    functions
        .scalar("window_time")
        .doc("The last microsecond of a time window.")
        .arg(
            "windowColumn",
            TypeFamily.strict("a time window", WindowSpans::isSpan, span(Primitive.TIMESTAMP)))
        .returns(call -> ((StructType) call.type(0)).field(1).type())
        .sql(call -> DuckSql.field(call.arg(0), 1) + " - to_microseconds(1)");
  }

  private static StructType span(DataType time) {
    return StructType.of(new Field("start", time), new Field("end", time));
  }

  private static boolean isSpan(DataType type) {
    return type.equals(span(Primitive.TIMESTAMP)) || type.equals(span(Primitive.TIMESTAMP_NTZ));
  }

  private static Invocation inMicroseconds(Invocation call) {
    long length = microseconds(call, 1);
    long slide = call.size() > 2 ? microseconds(call, 2) : length;
    long offset = call.size() > 3 ? microseconds(call, 3) : 0;
    if (slide <= 0 || slide > length || offset <= -slide || offset >= slide) {
      throw call.mismatch(
          "the slide must be positive, at most the window's length, and longer than the start"
              + " time");
    }
    if (length / slide > MAX_WINDOWS_OF_A_ROW) {
      throw call.mismatch("a row would fall in more than " + MAX_WINDOWS_OF_A_ROW + " windows");
    }
    return call.withArguments(
        List.of(call.argument(0), Literal.of(length), Literal.of(slide), Literal.of(offset)));
  }

  private static long microseconds(Invocation call, int index) {
    Object value = call.constant(index).value();
    if (value instanceof Long micros) {
      return micros;
    }
    Object interval = value instanceof String text ? IntervalParser.calendar(text) : value;
    if (interval instanceof CalendarInterval parts && parts.months() == 0) {
      return parts.days() * Epoch.MICROS_PER_DAY + parts.micros();
    }
    throw call.mismatch("a duration must be given in weeks or smaller units");
  }

  private static List<List<Long>> windows(long time, long length, long slide, long offset) {
    List<List<Long>> windows = new ArrayList<>();
    for (long start = time - Math.floorMod(time - offset, slide);
        time - start < length;
        start -= slide) {
      windows.add(List.of(start, start + length));
    }
    return windows;
  }
}
