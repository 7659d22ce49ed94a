package dev.sluice.engine.duckdb.function.aggregate;

import dev.sluice.api.type.DecimalType;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.ExprPrinter;
import dev.sluice.sql.function.CastRules;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Products of decimals in 64 bits. Spark's type for a product nearly always needs 128, and its
 * values nearly never do.
 */
final class NarrowProducts {
  /** DuckDB recovers slowly from overflow, so at least 12 digits must remain before the point. */
  private static final int MAX_SCALE = 6;

  private NarrowProducts() {}

  /** For a wide product of narrow decimals: SQL that gives it in 64 bits, or NULL on overflow. */
  static Optional<String> attempt(Expr value, ExprPrinter printer) {
    if (value instanceof Expr.Call call
        && call.is("*")
        && value.type() instanceof DecimalType type
        && type.precision() > DuckSql.NARROW_DECIMAL_DIGITS
        && type.scale() <= MAX_SCALE) {
      return print(value, printer).map(sql -> "TRY(" + sql + ")");
    }
    return Optional.empty();
  }

  private static Optional<String> print(Expr value, ExprPrinter printer) {
    if (!(value.type() instanceof DecimalType type)) {
      return Optional.empty();
    }
    if (value instanceof Expr.Call call && isExact(call, type)) {
      String operator = " " + call.function().name() + " ";
      return print(call.arguments().get(0), printer)
          .flatMap(
              left ->
                  print(call.arguments().get(1), printer)
                      .map(right -> "(" + left + operator + right + ")"));
    }
    Expr plain =
        value instanceof Expr.Cast cast && CastRules.widens(cast.value().type(), type)
            ? cast.value()
            : value;
    boolean isLeaf = plain instanceof Column || plain instanceof Literal;
    return isLeaf && type.precision() <= DuckSql.NARROW_DECIMAL_DIGITS
        ? Optional.of(printer.print(value))
        : Optional.empty();
  }

  /** Whether a call is arithmetic whose result keeps every digit after the point. */
  private static boolean isExact(Expr.Call call, DecimalType type) {
    if (!call.is("*") && !call.is("+") && !call.is("-")) {
      return false;
    }
    IntStream scales =
        call.arguments().stream().mapToInt(operand -> ((DecimalType) operand.type()).scale());
    return type.scale() == (call.is("*") ? scales.sum() : scales.max().orElseThrow());
  }
}
