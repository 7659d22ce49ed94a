package dev.sluice.engine.duckdb.function.time;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/** What the Java kernels of this package share. */
final class Kernels {
  private Kernels() {}

  static String checked(CallSite call, Declaration.StrictKernel kernel) {
    return checked(call, Condition.DATETIME_OVERFLOW, kernel);
  }

  /** A lowering to Java in which a result beyond the range of its type raises a condition. */
  static String checked(CallSite call, Condition overflow, Declaration.StrictKernel kernel) {
    return call.java(guarded(call.resultType(), overflow, kernel));
  }

  /** Native SQL, and a checked kernel for the rows that meet a condition. Both are templates. */
  static String sqlUnless(
      CallSite call, String isSpecial, String template, Declaration.StrictKernel kernel) {
    return call.sqlUnless(
        isSpecial, template, guarded(call.resultType(), Condition.DATETIME_OVERFLOW, kernel));
  }

  private static JavaCalls.Kernel guarded(
      DataType type, Condition overflow, Declaration.StrictKernel kernel) {
    return Declaration.strict(
        arguments -> {
          try {
            return kernel.apply(arguments);
          } catch (ArithmeticException | DateTimeException e) {
            throw overflow.error("The result is beyond the range of %s.", type.sql()).causedBy(e);
          }
        });
  }

  /** The zone in which values of a type have their fields. */
  static ZoneId zone(CallSite call, DataType type) {
    return type == Primitive.TIMESTAMP_NTZ ? ZoneOffset.UTC : call.settings().zone();
  }

  /** An integer argument of any width, or a date, timestamp or interval as its number. */
  static long number(List<Object> arguments, int index) {
    return ((Number) arguments.get(index)).longValue();
  }

  static int integer(List<Object> arguments, int index) {
    return ((Number) arguments.get(index)).intValue();
  }
}
