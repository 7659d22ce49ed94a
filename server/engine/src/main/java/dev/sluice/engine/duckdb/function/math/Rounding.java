package dev.sluice.engine.duckdb.function.math;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.DOUBLE;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import dev.sluice.sql.cast.NumberConverters;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Literal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Rounding. Spark rounds the shortest decimal spelling of a floating-point number. */
final class Rounding {
  /** No number of any type has a digit this far from the point. */
  private static final int MAX_SCALE = 400;

  /** Up to here, a double holds the power of ten exactly. */
  private static final int MAX_NATIVE_SCALE = 15;

  private Rounding() {}

  static void declare(Family functions) {
    toScale(
        functions,
        "round",
        "The number rounded to `scale` digits after the point, halves away from zero.",
        RoundingMode.HALF_UP);
    toScale(
        functions,
        "bround",
        "The number rounded to `scale` digits after the point, halves to the even digit.",
        RoundingMode.HALF_EVEN);
    directed(functions, RoundingMode.CEILING, "The number rounded up", "ceil", "ceiling");
    directed(functions, RoundingMode.FLOOR, "The number rounded down", "floor");
    functions
        .scalar("rint")
        .doc("The nearest whole number, as a DOUBLE; halves go to the even one.")
        .arg("expr", DOUBLE)
        .returns(DOUBLE)
        .java(StrictKernels.of(Double.class, Math::rint));
  }

  private static void toScale(Family functions, String name, String doc, RoundingMode mode) {
    functions
        .scalar(name)
        .doc(doc)
        .arg("expr", TypeFamily.NUMERIC)
        .optional("scale", Literal.of(0))
        .constant(1)
        .returns(Rounding::roundedType)
        .sql(call -> round(call, mode));
  }

  private static void directed(Family functions, RoundingMode mode, String doc, String... names) {
    functions
        .scalar(names)
        .doc(doc + " to a whole one.")
        .arg("expr", TypeFamily.of(DOUBLE).or(TypeFamily.DECIMAL).or(BIGINT))
        .label(
            (name, labels) ->
                name.equals("ceiling")
                    ? CallLabels.call(name, labels)
                    : CallLabels.upperCase(name, labels))
        .returns(Rounding::wholeType)
        .sql(call -> whole(call, names[0]));
    functions
        .scalar(names)
        .doc(doc + " to `scale` digits after the point, as a DECIMAL.")
        .arg("expr", TypeFamily.DECIMAL)
        .arg("scale", TypeFamily.ANY)
        .adjust(Rounding::requireScale)
        .returns(Rounding::roundedType)
        .sql(call -> round(call, mode));
  }

  private static Invocation requireScale(Invocation call) {
    return call.binder()
        .constant(call.argument(1))
        .filter(scale -> scale.type() == Primitive.INT && scale.value() != null)
        .map(scale -> call.withArgument(1, scale))
        .orElseThrow(
            () ->
                Condition.NON_FOLDABLE_ARGUMENT.error(
                    "The scale of `%s` must be a constant INT.", call.name()));
  }

  private static DataType wholeType(Invocation call) {
    if (call.type(0) instanceof DecimalType decimal) {
      return decimal.scale() == 0 ? decimal : DecimalType.bounded(decimal.integerDigits() + 1, 0);
    }
    return BIGINT;
  }

  private static DataType roundedType(Invocation call) {
    if (!(call.type(0) instanceof DecimalType decimal)) {
      return call.type(0);
    }
    int scale = scale(call.constant(1).value());
    int integerDigits = decimal.integerDigits() + 1;
    int kept = Math.min(scale, decimal.scale());
    return scale < 0
        ? DecimalType.bounded(Math.max(integerDigits, 1 - scale), 0)
        : DecimalType.bounded(integerDigits + kept, kept);
  }

  private static int scale(@Nullable Object written) {
    return written instanceof Integer scale ? Math.max(-MAX_SCALE, Math.min(scale, MAX_SCALE)) : 0;
  }

  private static String whole(CallSite call, String function) {
    if (call.type(0) != DOUBLE) {
      return call.sql(call.type(0) == BIGINT ? "{0}" : function + "({0})");
    }
    boolean ansi = call.settings().ansi();
    return call.sqlUnless(
        "abs({0}) > 9e18",
        function + "({0})",
        Declaration.strict(
            StrictKernels.of(
                Double.class,
                huge -> {
                  if (ansi && (huge >= 0x1p63 || huge < -0x1p63)) {
                    throw overflow(huge, BIGINT);
                  }
                  return huge.longValue();
                })));
  }

  private static String round(CallSite call, RoundingMode mode) {
    if (call.literal(1).isEmpty()) {
      return "NULL";
    }
    int scale = scale(call.literal(1).get());
    DataType from = call.type(0);
    DataType type = call.resultType();
    if (!from.isFloatingPoint() && scale >= Coercion.asDecimal(from).scale()) {
      return call.arg(0);
    }
    boolean ansi = call.settings().ansi();
    JavaCalls.Kernel kernel =
        Declaration.strict(
            StrictKernels.of(Number.class, value -> round(value, scale, mode, type, ansi)));
    if (from instanceof DecimalType && mode == RoundingMode.HALF_UP && scale >= 0) {
      return call.sql("round({0}, {1})");
    }
    if (!from.isFloatingPoint() && mode == RoundingMode.HALF_UP) {
      // Only a number with nearly all the digits of its type can round to one outside it.
      int safeDigits = Coercion.asDecimal(from).integerDigits() - 2;
      if (-scale < safeDigits) {
        return call.sqlUnless(
            "abs(CAST({0} AS DOUBLE)) >= 1e" + safeDigits, "round({0}, {1})", kernel);
      }
    }
    if (from == DOUBLE && scale >= 0 && scale <= MAX_NATIVE_SCALE) {
      // Adding zero turns -0.0 into 0.0.
      return call.sqlUnless(
          DuckSql.isNearTie("{0}", scale),
          "round({0} * 1e" + scale + ") / 1e" + scale + " + 0e0",
          kernel);
    }
    return call.java(kernel);
  }

  private static Object round(
      Number value, int scale, RoundingMode mode, DataType type, boolean ansi) {
    if (type instanceof DecimalType decimal) {
      return NumberConverters.fit(((BigDecimal) value).setScale(scale, mode), decimal);
    }
    if (type.isIntegral()) {
      BigInteger rounded =
          BigDecimal.valueOf(value.longValue()).setScale(scale, mode).toBigInteger();
      if (ansi && rounded.bitLength() >= NumberConverters.bits(type)) {
        throw overflow(value, type);
      }
      return NumberConverters.wrap(rounded.longValue(), type);
    }
    if (!Double.isFinite(value.doubleValue())) {
      return value;
    }
    BigDecimal rounded = BigDecimal.valueOf(value.doubleValue()).setScale(scale, mode);
    return type == DOUBLE ? (Object) rounded.doubleValue() : (Object) rounded.floatValue();
  }

  private static SluiceException overflow(Number value, DataType type) {
    return Condition.ARITHMETIC_OVERFLOW.error(
        "Rounding %s gives a number that does not fit in %s.", value, type.sql());
  }
}
