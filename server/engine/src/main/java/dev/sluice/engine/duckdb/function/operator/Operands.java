package dev.sluice.engine.duckdb.function.operator;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.DOUBLE;
import static dev.sluice.api.type.Primitive.NULL;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.math.BigDecimal;
import java.util.stream.Stream;

/** Converts the two operands of an arithmetic operator: to one type, or to two decimal types. */
final class Operands {
  private Operands() {}

  static Invocation numeric(Invocation call) {
    return meet(call, DOUBLE);
  }

  static Invocation integral(Invocation call) {
    Invocation met = meet(call, Primitive.INT);
    if (!met.type(0).isIntegral()) {
      throw call.mismatch("both operands must be integers");
    }
    return met;
  }

  /** For {@code /}. */
  static Invocation fractional(Invocation call) {
    Invocation met = numeric(call);
    // An integer beside a FLOAT goes straight to DOUBLE, and so keeps its digits.
    return met.type(0) instanceof DecimalType
        ? met
        : withoutText(call).cast(0, DOUBLE).cast(1, DOUBLE);
  }

  /** For {@code div}. */
  static Invocation exact(Invocation call) {
    Invocation widened = call;
    for (int index = 0; index < 2; index++) {
      if (call.type(index).isIntegral()) {
        widened = widened.cast(index, BIGINT);
      }
    }
    Invocation met = meet(widened, BIGINT);
    if (met.type(0).isFloatingPoint()) {
      throw call.mismatch("both operands must be integers or decimals");
    }
    return met;
  }

  private static Invocation meet(Invocation written, DataType forNulls) {
    Invocation call = withoutText(written);
    DataType left = call.type(0);
    DataType right = call.type(1);
    if (!Stream.of(left, right).allMatch(type -> type.isNumeric() || type == NULL)) {
      throw written.mismatch("the operator does not work on these types");
    }
    DataType common = call.commonType(call.types());
    if (common instanceof DecimalType && left != NULL && right != NULL) {
      return call.cast(0, decimalType(call.argument(0))).cast(1, decimalType(call.argument(1)));
    }
    DataType type = common == NULL ? forNulls : common;
    return call.cast(0, type).cast(1, type);
  }

  private static Invocation withoutText(Invocation call) {
    Invocation converted = call;
    for (int index = 0; index < 2; index++) {
      DataType other = call.type(1 - index);
      if (call.type(index) == STRING && (other.isNumeric() || !call.settings().ansi())) {
        DataType type = other.isIntegral() && call.settings().ansi() ? BIGINT : DOUBLE;
        CastMode mode =
            call.name().startsWith("try_") && call.settings().ansi()
                ? CastMode.TRY
                : call.settings().castMode();
        converted =
            converted.withArgument(index, call.binder().cast(call.argument(index), type, mode));
      }
    }
    return converted;
  }

  /** An integer literal counts with just the digits that it has, unless it is a TINYINT. */
  private static DecimalType decimalType(Expr operand) {
    if (operand instanceof Literal literal
        && literal.type().isIntegral()
        && literal.type() != Primitive.TINYINT
        && literal.value() instanceof Number number) {
      return new DecimalType(BigDecimal.valueOf(number.longValue()).precision(), 0);
    }
    return Coercion.asDecimal(operand.type());
  }
}
