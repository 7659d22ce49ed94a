package dev.sluice.engine.duckdb.function.operator;

import dev.sluice.api.type.DecimalType;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import dev.sluice.engine.duckdb.lower.NarrowDecimals;
import dev.sluice.sql.cast.NumberConverters;
import dev.sluice.sql.plan.CastMode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lowers one operation on decimals. DuckDB computes it for the rows whose exact result stays within
 * its 38 digits, and Java for the few others.
 */
public final class DecimalArithmetic {

  private static final int NARROW_DIGITS = NarrowDecimals.DIGITS;

  /** Leaves room for a carry, and for doubling. */
  private static final int SAFE_DIGITS = DecimalType.MAX_PRECISION - 1;

  /** With fewer digits before the point than this, too few rows would divide in 64 bits. */
  private static final int USEFUL_ROOM = 3;

  private final CallSite call;
  private final Operation operation;
  private final CastMode mode;
  private final DecimalType left;
  private final DecimalType right;
  private final DecimalType result;

  DecimalArithmetic(CallSite call, Operation operation, CastMode mode) {
    this.call = call;
    this.operation = operation;
    this.mode = mode;
    this.left = (DecimalType) call.type(0);
    this.right = (DecimalType) call.type(1);
    this.result = (DecimalType) call.resultType();
  }

  /** The quotient of a call's two decimals, rounded half up to the call's type. */
  public static String quotient(CallSite call, CastMode mode) {
    return new DecimalArithmetic(call, Operation.DIVIDE, mode).lower();
  }

  static Declaration.StrictKernel wholeQuotient(CastMode mode) {
    return failingIn(
        mode,
        StrictKernels.of(
            BigDecimal.class,
            BigDecimal.class,
            (dividend, divisor) -> {
              if (divisor.signum() == 0) {
                throw Operation.DIVIDE.zeroDivisor();
              }
              DecimalType widest = new DecimalType(DecimalType.MAX_PRECISION, 0);
              return NumberConverters.fit(dividend.divideToIntegralValue(divisor), widest)
                  .longValue();
            }));
  }

  String lower() {
    return switch (operation) {
      case ADD, SUBTRACT -> sum();
      case MULTIPLY -> product();
      case DIVIDE -> quotient();
      case REMAINDER -> remainder();
      case POSITIVE_REMAINDER -> call.java(kernel());
    };
  }

  private String sum() {
    String sql = "{0} " + operation.symbol() + " {1}";
    int scale = Math.max(left.scale(), right.scale());
    if (Math.max(left.integerDigits(), right.integerDigits()) + scale <= DecimalType.MAX_PRECISION
        && overflowsAlike(scale)) {
      return call.sql(sql);
    }
    int room = SAFE_DIGITS - scale;
    return unless(Stream.concat(exceeds(0, room), exceeds(1, room)), sql);
  }

  /** Where no digit is rounded away, DuckDB fails on just the results on which Spark does. */
  private boolean overflowsAlike(int exactScale) {
    return mode == CastMode.ANSI && result.scale() == exactScale;
  }

  private String product() {
    int digits = left.precision() + right.precision();
    int scale = left.scale() + right.scale();
    if (scale > SAFE_DIGITS) {
      return call.java(kernel());
    }
    // DuckDB would keep the product of two narrow decimals narrow, and overflow.
    boolean mustWiden =
        digits > NARROW_DIGITS && Math.max(left.precision(), right.precision()) <= NARROW_DIGITS;
    String factor =
        mustWiden ? DuckSql.cast("{0}", new DecimalType(NARROW_DIGITS + 1, left.scale())) : "{0}";
    Stream<String> tooLarge =
        digits <= DecimalType.MAX_PRECISION || overflowsAlike(scale)
            ? Stream.empty()
            : Stream.of(
                "abs(CAST({0} AS DOUBLE) * CAST({1} AS DOUBLE)) >= 1e" + (SAFE_DIGITS - scale));
    return unless(tooLarge, factor + " * {1}");
  }

  private String quotient() {
    if (shift() < 0
        || room(0, DecimalType.MAX_PRECISION) < 0
        || room(1, DecimalType.MAX_PRECISION) < 0) {
      return call.java(kernel());
    }
    String sql = integerQuotient(DecimalType.MAX_PRECISION);
    if (Math.min(room(0, NARROW_DIGITS), room(1, NARROW_DIGITS)) >= USEFUL_ROOM) {
      String isWide = exceedRoom(NARROW_DIGITS).collect(Collectors.joining(" OR "));
      String narrow = integerQuotient(NARROW_DIGITS);
      sql =
          isWide.isEmpty()
              ? narrow
              : "CASE WHEN " + isWide + " THEN " + sql + " ELSE " + narrow + " END";
    }
    return unless(Stream.concat(Stream.of("{1} = 0"), exceedRoom(DecimalType.MAX_PRECISION)), sql);
  }

  /** The zeros to append to the dividend's digits, for those of the quotient to have its scale. */
  private int shift() {
    return result.scale() + right.scale() - left.scale();
  }

  /** The digits that an operand may have before the point, in a division of integers of a width. */
  private int room(int index, int width) {
    return width
        - 1
        - (index == 0 ? left.scale() + Math.max(left.scale(), shift()) : 2 * right.scale());
  }

  private Stream<String> exceedRoom(int width) {
    return Stream.concat(exceeds(0, room(0, width)), exceeds(1, room(1, width)));
  }

  /** Divides the digits as integers. Adding half the divisor first makes that round half up. */
  private String integerQuotient(int width) {
    String dividend =
        digits("{0}", left, width)
            + " * "
            + integer(BigInteger.TEN.pow(shift()).shiftLeft(1).toString(), width);
    String divisor = digits("{1}", right, width);
    String rounded =
        "(" + dividend + " + sign({0}) * abs(" + divisor + ")) // (2 * " + divisor + ")";
    return DuckSql.cast(
        DuckSql.cast(rounded, new DecimalType(width, 0))
            + " * "
            + DuckSql.powerOfTen(-result.scale()),
        result);
  }

  private String remainder() {
    int digits =
        Math.max(left.integerDigits(), right.integerDigits())
            + Math.max(left.scale(), right.scale());
    // Past 38 digits, DuckDB would turn to doubles.
    return digits > DecimalType.MAX_PRECISION
        ? call.java(kernel())
        : unless(Stream.of("{1} = 0"), "{0} % {1}");
  }

  /** The digits of a decimal as an integer. */
  private static String digits(String value, DecimalType type, int width) {
    int precision = type.precision() + type.scale() < NARROW_DIGITS ? NARROW_DIGITS : width;
    String shifted =
        DuckSql.cast(value, new DecimalType(precision, type.scale()))
            + " * "
            + DuckSql.powerOfTen(type.scale());
    return integer(type.scale() == 0 ? value : shifted, width);
  }

  private static String integer(String sql, int width) {
    return "CAST(" + sql + (width <= NARROW_DIGITS ? " AS BIGINT)" : " AS HUGEINT)");
  }

  /** The condition that an operand has more digits before the point, if its type allows that. */
  private Stream<String> exceeds(int index, int integerDigits) {
    return ((DecimalType) call.type(index)).integerDigits() <= integerDigits
        ? Stream.empty()
        : Stream.of("abs(CAST({" + index + "} AS DOUBLE)) >= 0.99e" + integerDigits);
  }

  private String unless(Stream<String> conditions, String template) {
    String isSpecial = conditions.collect(Collectors.joining(" OR "));
    return isSpecial.isEmpty() ? call.sql(template) : call.sqlUnless(isSpecial, template, kernel());
  }

  private JavaCalls.Kernel kernel() {
    return Declaration.strict(
        failingIn(
            mode,
            StrictKernels.of(
                BigDecimal.class,
                BigDecimal.class,
                (first, second) ->
                    NumberConverters.fit(operation.apply(first, second, result.scale()), result))));
  }

  private static Declaration.StrictKernel failingIn(
      CastMode mode, Declaration.StrictKernel kernel) {
    return mode == CastMode.ANSI ? kernel : StrictKernels.orNull(kernel);
  }
}
