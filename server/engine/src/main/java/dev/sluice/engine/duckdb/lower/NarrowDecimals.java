package dev.sluice.engine.duckdb.lower;

import dev.sluice.api.type.DecimalType;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the sums and products that fit in 64 bits although their type does not. Spark types price
 * times quantity with 31 digits, and DuckDB takes twice as long over those. What a scan knows of
 * its values shows when 18 will do. Should a file's statistics lie, DuckDB's overflow check still
 * holds.
 */
public final class NarrowDecimals {
  /** DuckDB keeps decimals of up to this many digits in 64 bits. */
  public static final int DIGITS = 18;

  private final Map<Column, Integer> digitsOfColumns = new HashMap<>();

  /** Takes note that no value of a column has more digits before the point. */
  void note(Column column, int integerDigits) {
    digitsOfColumns.merge(column, integerDigits, Math::max);
  }

  void note(Assignment assignment) {
    if (assignment.value() instanceof Column source && digitsOfColumns.containsKey(source)) {
      note(assignment.column(), digitsOfColumns.get(source));
    }
  }

  /** SQL of the same value and scale in at most 18 digits, for a call whose type has more. */
  Optional<String> print(Expr expr, ExprPrinter printer) {
    boolean isWide = expr.type() instanceof DecimalType type && type.precision() > DIGITS;
    return isWide && integerDigits(expr).isPresent()
        ? Optional.of(sql(expr, printer))
        : Optional.empty();
  }

  private static String sql(Expr expr, ExprPrinter printer) {
    return expr instanceof Expr.Call call
        ? call.arguments().stream()
            .map(operand -> sql(operand, printer))
            .collect(Collectors.joining(" " + call.function().name() + " ", "(", ")"))
        : printer.print(expr);
  }

  /** Empty unless the value fits, and is computed from narrow values that cannot fail. */
  private OptionalInt integerDigits(Expr expr) {
    if (!(expr.type() instanceof DecimalType type)) {
      return OptionalInt.empty();
    }
    if (expr instanceof Expr.Call call) {
      return call.is("+") || call.is("-") || call.is("*")
          ? ofOperation(call, type)
          : OptionalInt.empty();
    }
    if (type.precision() > DIGITS || !isPlain(expr)) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        expr instanceof Column column
            ? digitsOfColumns.getOrDefault(column, type.integerDigits())
            : type.integerDigits());
  }

  private static boolean isPlain(Expr expr) {
    if (expr instanceof Expr.Cast cast && cast.value().type().isIntegral()) {
      return cast.value() instanceof Literal
          || (cast.value() instanceof Column column
              && cast.type().equals(Coercion.asDecimal(column.type())));
    }
    return expr instanceof Column || expr instanceof Literal;
  }

  private OptionalInt ofOperation(Expr.Call call, DecimalType result) {
    OptionalInt left = integerDigits(call.arguments().get(0));
    OptionalInt right = integerDigits(call.arguments().get(1));
    if (left.isEmpty() || right.isEmpty()) {
      return OptionalInt.empty();
    }
    IntStream scales =
        call.arguments().stream().mapToInt(operand -> ((DecimalType) operand.type()).scale());
    int scale = call.is("*") ? scales.sum() : scales.max().orElseThrow();
    int digits =
        call.is("*")
            ? left.getAsInt() + right.getAsInt()
            : Math.max(left.getAsInt(), right.getAsInt()) + 1;
    return scale == result.scale() && digits + scale <= DIGITS
        ? OptionalInt.of(digits)
        : OptionalInt.empty();
  }
}
