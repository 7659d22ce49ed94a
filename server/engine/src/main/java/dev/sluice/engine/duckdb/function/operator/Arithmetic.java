package dev.sluice.engine.duckdb.function.operator;

import static dev.sluice.sql.function.TypeFamily.ANY;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.sql.cast.NumberConverters;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.CastMode;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Arithmetic on numbers. A {@link CastMode} says what overflow and a zero divisor do: fail (ANSI),
 * wrap or give NULL (LEGACY), or give NULL (TRY).
 */
final class Arithmetic {
  /** Spark rounds a decimal to so many digits when it changes its sign. */
  private static final int NEGATED_DIGITS = MathContext.DECIMAL128.getPrecision();

  private Arithmetic() {}

  static void declare(Family functions) {
    declare(functions, Operation.ADD, "try_add", "The sum");
    declare(functions, Operation.SUBTRACT, "try_subtract", "The difference");
    declare(functions, Operation.MULTIPLY, "try_multiply", "The product");
    declare(functions, Operation.DIVIDE, "try_divide", "The quotient, a DOUBLE or a DECIMAL");
    declare(
        functions, Operation.REMAINDER, "try_mod", "The remainder, with the sign of the dividend");
    binary(functions.scalar("mod"), Operation.REMAINDER)
        .doc("The same as `%`.")
        .sql(call -> lower(call, Operation.REMAINDER, call.settings().castMode()));
    binary(functions.scalar("pmod"), Operation.POSITIVE_REMAINDER)
        .doc("The remainder, made positive by adding the divisor.")
        .sql(call -> lower(call, Operation.POSITIVE_REMAINDER, call.settings().castMode()));
    functions
        .scalar("div")
        .doc("The whole part of the quotient, as a BIGINT.")
        .arg("left", ANY)
        .arg("right", ANY)
        .stopsAtNull(1)
        .adjust(Operands::exact)
        .label(CallLabels::infix)
        .returns(Primitive.BIGINT)
        .sql(Arithmetic::wholeQuotient);
    functions
        .scalar("negative")
        .doc("The number with the opposite sign: `-expr`.")
        .arg("expr", TypeFamily.NUMERIC)
        .label(CallLabels.format("(- %s)"))
        .returns(call -> call.type(0))
        .sql(call -> signed(call, "-"));
    functions
        .scalar("positive")
        .doc("The number itself: `+expr`.")
        .arg("expr", TypeFamily.NUMERIC)
        .label(CallLabels.format("(+ %s)"))
        .returns(call -> call.type(0))
        .sql("{0}");
    functions
        .scalar("abs")
        .doc("The number without its sign.")
        .arg("expr", TypeFamily.NUMERIC)
        .returns(call -> call.type(0))
        .sql(call -> signed(call, "abs"));
  }

  private static void declare(Family functions, Operation operation, String tryName, String doc) {
    binary(functions.scalar(operation.symbol()), operation)
        .doc(doc + ".")
        .label(CallLabels::infix)
        .sql(call -> lower(call, operation, call.settings().castMode()));
    binary(functions.scalar(tryName), operation)
        .doc("Like `" + operation.symbol() + "`, but NULL where that would fail.")
        .sql(call -> lower(call, operation, CastMode.TRY));
  }

  private static Declaration binary(Declaration declaration, Operation operation) {
    return declaration
        .stopsAtNull(operation.divides() ? 1 : 0)
        .arg("left", ANY)
        .arg("right", ANY)
        .adjust(operation == Operation.DIVIDE ? Operands::fractional : Operands::numeric)
        .returns(
            call ->
                call.type(0) instanceof DecimalType left
                    ? operation.resultType(left, (DecimalType) call.type(1), call.settings())
                    : call.type(0));
  }

  private static String lower(CallSite call, Operation operation, CastMode mode) {
    DataType type = call.resultType();
    if (type instanceof DecimalType) {
      return new DecimalArithmetic(call, operation, mode).lower();
    }
    if (operation.divides()) {
      return divide(call, operation, mode);
    }
    if (type.isFloatingPoint() || mode == CastMode.ANSI) {
      return call.sql("{0} " + operation.symbol() + " {1}");
    }
    String wide = call.sql("{} " + operation.symbol() + " {1}", widen(call));
    return mode == CastMode.TRY
        ? "TRY_CAST(" + wide + " AS " + DuckSql.type(type) + ")"
        : DuckSql.wrap(wide, type);
  }

  private static String divide(CallSite call, Operation operation, CastMode mode) {
    if (operation == Operation.DIVIDE) {
      // On doubles, DuckDB's // is plain division that fails on zero.
      return call.arg(0) + " // " + (mode == CastMode.ANSI ? call.arg(1) : nullIfZero(call));
    }
    return call.share(
        site -> {
          // The least integer modulo -1 overflows in DuckDB.
          String divisor =
              site.resultType().isIntegral() && !isPositiveLiteral(site, 1)
                  ? "CASE WHEN {1} = -1 THEN CAST(1 AS TINYINT) ELSE {1} END"
                  : "{1}";
          String remainder = site.sql("{0} % " + divisor);
          String result =
              operation == Operation.REMAINDER
                  ? remainder
                  : site.let(remainder, rest -> positive(site, rest, site.sql(divisor)));
          return unlessZero(site, result, operation, mode);
        });
  }

  private static String positive(CallSite call, String remainder, String divisor) {
    DataType type = call.resultType();
    String sum = remainder + " + " + call.arg(1);
    if (type.isIntegral()) {
      String wide = "CAST(" + remainder + " AS " + wideType(type) + ") + " + call.arg(1);
      sum = NumberConverters.bits(type) < Integer.SIZE ? wide : DuckSql.wrap(wide, type);
    }
    return "CASE WHEN "
        + remainder
        + " < 0 THEN ("
        + sum
        + ") % "
        + divisor
        + " ELSE "
        + remainder
        + " END";
  }

  /** The result, or what a zero divisor leads to. The arguments must be repeatable. */
  static String unlessZero(CallSite call, String result, Operation operation, CastMode mode) {
    if (isPositiveLiteral(call, 1)) {
      return result;
    }
    String otherwise = mode == CastMode.ANSI ? DuckSql.raise(operation.zeroDivisor()) : "NULL";
    return call.sql(
        "CASE WHEN {1} <> 0 THEN {} WHEN {1} = 0 AND {0} IS NOT NULL THEN {} END",
        result, otherwise);
  }

  private static String wholeQuotient(CallSite call) {
    CastMode mode = call.settings().castMode();
    if (call.type(0) instanceof DecimalType) {
      return call.java(Declaration.strict(DecimalArithmetic.wholeQuotient(mode)));
    }
    if (isPositiveLiteral(call, 1)) {
      return call.sql("{0} // {1}");
    }
    return call.share(
        site -> {
          String overflow =
              mode == CastMode.ANSI ? DuckSql.raise(overflow(Primitive.BIGINT)) : site.arg(0);
          String quotient =
              site.sql(
                  "CASE WHEN {1} = -1 AND {0} = {} THEN {} ELSE {0} // {1} END",
                  String.valueOf(Long.MIN_VALUE), overflow);
          return unlessZero(site, quotient, Operation.DIVIDE, mode);
        });
  }

  /** Negation or the absolute value, which overflow for the least integer of a type. */
  private static String signed(CallSite call, String function) {
    DataType type = call.resultType();
    if (type instanceof DecimalType decimal && decimal.precision() > NEGATED_DIGITS) {
      String tooLong = DuckSql.powerOfTen(NEGATED_DIGITS - decimal.scale());
      return call.sqlUnless(
          (function.equals("abs") ? "-({0})" : "abs({0})") + " >= " + tooLong,
          function + "({0})",
          Declaration.strict(arguments -> negateLong((BigDecimal) arguments.get(0), decimal)));
    }
    if (!type.isIntegral()) {
      return call.sql(function + "({0})");
    }
    return call.sql(
        "CASE WHEN {0} = {} THEN {} ELSE " + function + "({0}) END",
        String.valueOf(NumberConverters.minimum(type)),
        call.settings().ansi()
            ? DuckSql.raise(overflow(type))
            : String.valueOf(NumberConverters.minimum(type)));
  }

  private static BigDecimal negateLong(BigDecimal value, DecimalType type) {
    BigDecimal negated = value.negate(MathContext.DECIMAL128).setScale(type.scale());
    if (negated.precision() > type.precision()) {
      throw Condition.NUMERIC_VALUE_OUT_OF_RANGE.error(
          "The negation of %s, rounded to %d digits, does not fit in %s.",
          value.toPlainString(), NEGATED_DIGITS, type.sql());
    }
    return negated;
  }

  static SluiceException overflow(DataType type) {
    return Condition.ARITHMETIC_OVERFLOW.error("The result does not fit in %s.", type.sql());
  }

  private static String nullIfZero(CallSite call) {
    return isPositiveLiteral(call, 1) ? call.arg(1) : call.sql("CASE WHEN {1} <> 0 THEN {1} END");
  }

  private static boolean isPositiveLiteral(CallSite call, int index) {
    return call.literal(index).filter(value -> ((Number) value).doubleValue() > 0).isPresent();
  }

  private static String widen(CallSite call) {
    return "CAST(" + call.arg(0) + " AS " + wideType(call.resultType()) + ")";
  }

  private static String wideType(DataType integral) {
    return integral == Primitive.BIGINT ? "HUGEINT" : "BIGINT";
  }
}
