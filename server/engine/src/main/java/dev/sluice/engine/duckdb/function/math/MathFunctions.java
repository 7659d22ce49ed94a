package dev.sluice.engine.duckdb.function.math;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.DOUBLE;
import static dev.sluice.api.type.Primitive.INT;

import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Literal;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Declares the mathematical functions. The transcendental ones run in Java, since the C library
 * rounds the last digit of some results otherwise.
 */
public final class MathFunctions {
  private static final int MAX_FACTORIAL = 20;

  /** From here on, adding 1 to the square of a number changes nothing. */
  private static final double DWARFS_ONE = 0x1p28;

  private MathFunctions() {}

  public static void declare(Family functions) {
    Rounding.declare(functions);
    unary(functions, "The sign: -1, 0 or 1.", "signum")
        .sql("CASE WHEN {0} = 0 OR isnan({0}) THEN {0} ELSE sign({0}) END");
    functions
        .scalar("sign")
        .doc("The same as `signum`.")
        .arg("expr", DOUBLE)
        .rewrite(call -> call.call("signum", call.argument(0)));
    functions
        .scalar("e")
        .doc("Euler's number.")
        .label(CallLabels::upperCase)
        .rewrite(call -> Literal.of(Math.E));
    functions
        .scalar("pi")
        .doc("The number pi.")
        .label(CallLabels::upperCase)
        .rewrite(call -> Literal.of(Math.PI));
    powers(functions);
    logarithms(functions);
    trigonometry(functions);
    functions
        .scalar("factorial")
        .doc("The factorial of a number from 0 to 20, and otherwise NULL.")
        .arg("expr", INT)
        .returns(BIGINT)
        .sql("CASE WHEN {0} BETWEEN 0 AND " + MAX_FACTORIAL + " THEN factorial({0}) END");
    widthBucket(functions, TypeFamily.of(DOUBLE));
    widthBucket(functions, TypeFamily.YEAR_MONTH);
    widthBucket(functions, TypeFamily.DAY_TIME);
    Radixes.declare(functions);
    RandomFunctions.declare(functions);
  }

  private static void powers(Family functions) {
    unary(functions, "The square root.", "sqrt").sql("sqrt({0})");
    inJava(functions, "cbrt", "The cube root.", Math::cbrt);
    inJava(functions, "exp", "Euler's number to a power.", StrictMath::exp);
    inJava(functions, "expm1", "Euler's number to a power, less 1.", StrictMath::expm1);
    functions
        .scalar("power", "pow")
        .doc("A number to a power.")
        .arg("base", DOUBLE)
        .arg("exponent", DOUBLE)
        .stopsAtNull()
        .label(
            (name, labels) ->
                name.equals("pow")
                    ? CallLabels.call(name, labels)
                    : CallLabels.upperCase(name, labels))
        .returns(DOUBLE)
        .sql(
            call ->
                call.argument(1).equals(Literal.of(2.0))
                    ? call.sql("{0} * {0}")
                    : call.java(
                        Declaration.strict(
                            StrictKernels.of(Double.class, Double.class, StrictMath::pow))));
    binary(functions, "hypot", "The length of the hypotenuse.", "x", "y")
        .java(StrictKernels.of(Double.class, Double.class, Math::hypot));
  }

  private static void logarithms(Family functions) {
    functions
        .scalar("ln")
        .doc("The natural logarithm, or NULL if there is none.")
        .arg("expr", DOUBLE)
        .returns(DOUBLE)
        .java(above(0, StrictMath::log));
    functions
        .scalar("log")
        .doc("The same as `ln`.")
        .arg("expr", DOUBLE)
        .label(CallLabels.format("LOG(E(), %s)"))
        .returns(DOUBLE)
        .java(above(0, StrictMath::log));
    binary(functions, "log", "The logarithm to a base, or NULL if there is none.", "base", "expr")
        .java(
            StrictKernels.of(
                Double.class,
                Double.class,
                (base, x) ->
                    base <= 0 || x <= 0 ? null : StrictMath.log(x) / StrictMath.log(base)));
    unary(functions, "The logarithm to base 10.", "log10").java(above(0, StrictMath::log10));
    unary(functions, "The logarithm to base 2.", "log2")
        .java(above(0, x -> StrictMath.log(x) / StrictMath.log(2)));
    unary(functions, "The natural logarithm of one more than the number.", "log1p")
        .java(above(-1, StrictMath::log1p));
  }

  private static void trigonometry(Family functions) {
    inJava(functions, "sin", "The sine.", Math::sin);
    inJava(functions, "cos", "The cosine.", Math::cos);
    inJava(functions, "tan", "The tangent.", Math::tan);
    inJava(functions, "cot", "The cotangent.", x -> 1 / Math.tan(x));
    inJava(functions, "sec", "The secant.", x -> 1 / Math.cos(x));
    inJava(functions, "csc", "The cosecant.", x -> 1 / Math.sin(x));
    inJava(functions, "asin", "The inverse sine.", Math::asin);
    inJava(functions, "acos", "The inverse cosine.", Math::acos);
    inJava(functions, "atan", "The inverse tangent.", Math::atan);
    // Adding zero turns -0.0 into 0.0.
    binary(functions, "atan2", "The angle of the point (x, y).", "y", "x")
        .java(StrictKernels.of(Double.class, Double.class, (y, x) -> Math.atan2(y + 0.0, x + 0.0)));
    inJava(functions, "sinh", "The hyperbolic sine.", Math::sinh);
    inJava(functions, "cosh", "The hyperbolic cosine.", Math::cosh);
    inJava(functions, "tanh", "The hyperbolic tangent.", Math::tanh);
    inJava(functions, "asinh", "The inverse hyperbolic sine.", MathFunctions::asinh);
    inJava(functions, "acosh", "The inverse hyperbolic cosine.", MathFunctions::acosh);
    inJava(
        functions,
        "atanh",
        "The inverse hyperbolic tangent.",
        x -> 0.5 * (StrictMath.log1p(x) - StrictMath.log1p(-x)));
    inJava(functions, "degrees", "Radians as degrees.", Math::toDegrees);
    inJava(functions, "radians", "Degrees as radians.", Math::toRadians);
  }

  /** Each range has a form of ln(x + sqrt(x * x + 1)) that neither overflows nor cancels. */
  private static double asinh(double x) {
    double size = Math.abs(x);
    if (size < 1 / DWARFS_ONE) {
      return x;
    }
    double root = Math.sqrt(x * x + 1);
    if (size <= 2) {
      return Math.copySign(StrictMath.log1p(size + x * x / (1 + root)), x);
    }
    return Math.copySign(
        size > DWARFS_ONE ? logOfTwice(size) : StrictMath.log(2 * size + 1 / (root + size)), x);
  }

  private static double acosh(double x) {
    if (x < 1) {
      return Double.NaN;
    }
    if (x <= 2) {
      double excess = x - 1;
      return StrictMath.log1p(excess + Math.sqrt(2 * excess + excess * excess));
    }
    return x >= DWARFS_ONE ? logOfTwice(x) : StrictMath.log(2 * x - 1 / (x + Math.sqrt(x * x - 1)));
  }

  private static double logOfTwice(double x) {
    return StrictMath.log(x) + StrictMath.log(2);
  }

  private static void widthBucket(Family functions, TypeFamily values) {
    functions
        .scalar("width_bucket")
        .doc("The number of a value's bucket, of `buckets` equally wide ones between two bounds.")
        .arg("value", values)
        .arg("min", values)
        .arg("max", values)
        .arg("buckets", BIGINT)
        .returns(BIGINT)
        .java(
            arguments ->
                bucket(
                    number(arguments, 0),
                    number(arguments, 1),
                    number(arguments, 2),
                    (Long) arguments.get(3)));
  }

  private static double number(List<Object> arguments, int index) {
    return ((Number) arguments.get(index)).doubleValue();
  }

  private static @Nullable Long bucket(double value, double from, double to, long buckets) {
    if (buckets <= 0
        || buckets == Long.MAX_VALUE
        || Double.isNaN(value)
        || from == to
        || !Double.isFinite(from)
        || !Double.isFinite(to)) {
      return null;
    }
    if (from < to ? value < from : value > from) {
      return 0L;
    }
    if (from < to ? value >= to : value <= to) {
      return buckets + 1;
    }
    return (long) (buckets * Math.abs(value - from) / Math.abs(to - from)) + 1;
  }

  private static Declaration.StrictKernel above(double limit, DoubleUnaryOperator function) {
    return StrictKernels.of(Double.class, x -> x <= limit ? null : function.applyAsDouble(x));
  }

  private static void inJava(
      Family functions, String name, String doc, DoubleUnaryOperator function) {
    unary(functions, doc, name).java(StrictKernels.of(Double.class, function::applyAsDouble));
  }

  private static Declaration unary(Family functions, String doc, String name) {
    return functions
        .scalar(name)
        .doc(doc)
        .arg("expr", DOUBLE)
        .label(CallLabels::upperCase)
        .returns(DOUBLE);
  }

  private static Declaration binary(
      Family functions, String name, String doc, String first, String second) {
    return functions
        .scalar(name)
        .doc(doc)
        .arg(first, DOUBLE)
        .arg(second, DOUBLE)
        .stopsAtNull()
        .label(CallLabels::upperCase)
        .returns(DOUBLE);
  }
}
