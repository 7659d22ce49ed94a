package dev.sluice.engine.duckdb.lower;

import dev.sluice.api.type.BoundedStringType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.cast.Converter;
import dev.sluice.sql.cast.Converters;
import dev.sluice.sql.cast.NumberConverters;
import dev.sluice.sql.function.CastRules;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;

/**
 * Lowers conversions between types. {@link Converters} defines them; native SQL stands in for it on
 * the values for which both give the same.
 */
final class Casts {
  /** A double holds every integer of this many digits. */
  private static final int EXACT_DOUBLE_DIGITS = 15;

  /** The largest power of ten that a double holds exactly. */
  private static final int EXACT_DOUBLE_EXPONENT = 22;

  /** Below this power of ten, Java prints a decimal with an exponent. */
  private static final int MAX_PLAIN_SCALE = 6;

  private final CallSite cast;
  private final CastMode mode;
  private final DataType from;
  private final DataType to;
  private final JavaCalls.Kernel kernel;

  private Casts(CallSite cast, CastMode mode) {
    this.cast = cast;
    this.mode = mode;
    this.from = cast.type(0).unbounded();
    this.to = cast.resultType();
    Converter converter = Converters.of(from, to, mode, cast.settings().zone());
    this.kernel = arguments -> converter.applyOrNull(arguments.get(0));
  }

  static String lower(CallSite cast, CastMode mode) {
    Expr whole = new Expr.Cast(cast.argument(0), cast.resultType(), mode);
    return Converters.fold(whole, cast.settings().zone()) instanceof Literal literal
        ? DuckSql.literal(literal.value(), literal.type())
        : new Casts(cast, mode).lower();
  }

  private String lower() {
    if (from == Primitive.NULL) {
      // The value is still computed, since it may be a raise_error.
      return DuckSql.cast(cast.sql("invoke(lambda nothing: NULL, {0})"), to);
    }
    if (CastRules.widens(from, to)) {
      return plain();
    }
    if (from.isDatetime() || to.isDatetime() || from.isAnsiInterval()) {
      return new TimeCasts(cast, kernel).lower();
    }
    if (from == Primitive.STRING) {
      return fromText();
    }
    if (to == Primitive.STRING) {
      return printsAlike() ? plain() : java();
    }
    if (!from.isNumeric() && from != Primitive.BOOLEAN) {
      return java();
    }
    return switch (to.kind()) {
      case BOOLEAN -> cast.sql("{0} <> 0");
      case TINYINT, SMALLINT, INT, BIGINT -> toIntegral();
      case FLOAT, DOUBLE -> toFloatingPoint();
      case DECIMAL -> toDecimal((DecimalType) to);
      default -> java();
    };
  }

  private boolean printsAlike() {
    if (from instanceof DecimalType decimal) {
      return decimal.integerDigits() > 0
          && (mode != CastMode.LEGACY || decimal.scale() <= MAX_PLAIN_SCALE);
    }
    return from.isIntegral() || from == Primitive.BOOLEAN;
  }

  private String fromText() {
    if (to instanceof BoundedStringType bounded) {
      boolean pads = bounded.style() == BoundedStringType.Style.CHAR;
      return unless(
          "length({0}) > " + bounded.length(),
          pads ? "rpad({0}, " + bounded.length() + ", ' ')" : "{0}");
    }
    return switch (to.kind()) {
      case BINARY -> cast.sql("encode({0})");
      case BOOLEAN -> unless("{0} NOT IN ('true', 'false')", "{0} = 'true'");
      case TINYINT, SMALLINT, INT, BIGINT ->
          unless(
              "CAST(TRY_CAST({0} AS "
                  + DuckSql.type(to)
                  + ") AS VARCHAR) IS DISTINCT FROM {0} AND "
                  + isNotNumber(Long.toString(NumberConverters.maximum(to)).length() - 1, 0),
              "{0}");
      case FLOAT, DOUBLE -> unless(isNotNumber(30, 30), "{0}");
      case DECIMAL ->
          unless(
              isNotNumber(((DecimalType) to).integerDigits(), ((DecimalType) to).scale()), "{0}");
      default -> java();
    };
  }

  /** The condition that a text is no plain number of at most so many digits. */
  private static String isNotNumber(int beforePoint, int afterPoint) {
    String whole = beforePoint == 0 ? "0" : "[0-9]{1," + beforePoint + "}";
    String fraction = afterPoint == 0 ? "" : "(\\.[0-9]{1," + afterPoint + "})?";
    return "NOT regexp_full_match({0}, '-?" + whole + fraction + "')";
  }

  private String toIntegral() {
    if (from == Primitive.BOOLEAN) {
      return plain();
    }
    if (from.isIntegral() && mode == CastMode.LEGACY) {
      return DuckSql.wrap(cast.arg(0), to);
    }
    if (from.isIntegral()) {
      return mode == CastMode.TRY
          ? cast.sql("TRY_CAST({0} AS {})", DuckSql.type(to))
          : unless(
              "{0} NOT BETWEEN "
                  + NumberConverters.minimum(to)
                  + " AND "
                  + NumberConverters.maximum(to),
              "{0}");
    }
    return unless(
        "abs(CAST({0} AS DOUBLE)) >= " + 0.99 * NumberConverters.maximum(to), "trunc({0})");
  }

  private String toFloatingPoint() {
    if (from instanceof DecimalType decimal) {
      // DuckDB rounds twice when it divides digits that a double cannot hold, but parses exactly.
      String parsed = DuckSql.cast("CAST({0} AS VARCHAR)", to);
      if (to == Primitive.FLOAT || decimal.scale() > EXACT_DOUBLE_EXPONENT) {
        return cast.sql(parsed);
      }
      return decimal.precision() <= EXACT_DOUBLE_DIGITS
          ? plain()
          : cast.sql(
              "CASE WHEN abs({0}) < {} THEN CAST({0} AS DOUBLE) ELSE " + parsed + " END",
              DuckSql.powerOfTen(EXACT_DOUBLE_DIGITS - decimal.scale()));
    }
    return from == Primitive.DOUBLE ? unless("abs({0}) > 3e38", "{0}") : plain();
  }

  private String toDecimal(DecimalType type) {
    if (from == Primitive.BOOLEAN) {
      return type.integerDigits() > 0 ? plain() : java();
    }
    String nearLimit = "abs(CAST({0} AS DOUBLE)) >= 0.94e" + type.integerDigits();
    if (from.isFloatingPoint()) {
      return type.scale() > EXACT_DOUBLE_EXPONENT || type.precision() == 1
          ? java()
          : unless(
              nearLimit + " OR " + DuckSql.isNearTie("{0}", type.scale()), "CAST({0} AS DOUBLE)");
    }
    // Rounding can add a digit.
    boolean alwaysFits = Coercion.asDecimal(from).integerDigits() < type.integerDigits();
    return alwaysFits ? plain() : unless(nearLimit, "{0}");
  }

  private String plain() {
    return DuckSql.cast(cast.arg(0), to);
  }

  private String java() {
    return cast.java(kernel);
  }

  private String unless(String isSpecial, String template) {
    return cast.sqlUnless(isSpecial, template, kernel);
  }
}
