package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Position;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.BooleanLiteralContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.ConstantContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.IntervalLiteralContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.NamedParameterLiteralContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.NumberContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.NumericLiteralContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.PosParameterLiteralContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.StringLiteralContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.TypeConstructorContext;

/** Adapts constants and parameter markers. */
final class LiteralBuilder {
  private LiteralBuilder() {}

  static Expression constant(ConstantContext node) {
    Position position = Tokens.position(node);
    if (node instanceof PosParameterLiteralContext) {
      return new Expression.Parameter(Optional.empty(), position);
    }
    if (node instanceof NamedParameterLiteralContext marker) {
      String name = Tokens.identifier(marker.namedParameterMarker().simpleIdentifier());
      return new Expression.Parameter(Optional.of(name), position);
    }
    try {
      if (node instanceof IntervalLiteralContext interval) {
        return IntervalBuilder.interval(interval.interval());
      }
      return node instanceof TypeConstructorContext typed
          ? typed(typed)
          : new Expression.Constant(literal(node));
    } catch (SluiceException e) {
      throw e.at(position);
    }
  }

  private static Literal literal(ConstantContext node) {
    if (node instanceof NumericLiteralContext numeric) {
      return number(numeric.number());
    }
    if (node instanceof StringLiteralContext string) {
      return Literal.of(Tokens.string(string.stringLit()));
    }
    if (node instanceof BooleanLiteralContext truth) {
      return truth.booleanValue().TRUE() != null ? Literal.TRUE : Literal.FALSE;
    }
    return Literal.NULL;
  }

  private static Expression typed(TypeConstructorContext node) {
    String type = node.literalType().getText().toUpperCase(Locale.ROOT);
    String text = Tokens.string(node.singleStringLitWithoutMarker());
    return switch (type) {
      case "DATE", "TIMESTAMP", "TIMESTAMP_LTZ", "TIMESTAMP_NTZ" ->
          new Expression.DatetimeConstant(type, text, Tokens.position(node));
      case "INTERVAL" -> IntervalBuilder.ofText(text, Tokens.position(node));
      case "X" -> new Expression.Constant(binary(text));
      default ->
          throw Condition.UNSUPPORTED_TYPED_LITERAL.error(
              "Literals of the type %s are not supported.", type);
    };
  }

  private static Literal binary(String digits) {
    try {
      return new Literal(
          HexFormat.of().parseHex(digits.length() % 2 == 0 ? digits : "0" + digits),
          Primitive.BINARY);
    } catch (IllegalArgumentException e) {
      throw Condition.INVALID_TYPED_LITERAL
          .error("X'%s' holds other than hexadecimal digits.", digits)
          .causedBy(e);
    }
  }

  private static Literal number(NumberContext node) {
    String text = node.getText();
    try {
      BigDecimal value = new BigDecimal(text.replaceFirst("(?i)(BD|[LSYDF])$", ""));
      return switch (node.getStop().getType()) {
        case SqlBaseParser.INTEGER_VALUE -> integer(value);
        case SqlBaseParser.TINYINT_LITERAL ->
            new Literal(value.byteValueExact(), Primitive.TINYINT);
        case SqlBaseParser.SMALLINT_LITERAL ->
            new Literal(value.shortValueExact(), Primitive.SMALLINT);
        case SqlBaseParser.BIGINT_LITERAL -> Literal.of(value.longValueExact());
        case SqlBaseParser.FLOAT_LITERAL -> finite(Float.valueOf(text), Primitive.FLOAT);
        case SqlBaseParser.DOUBLE_LITERAL, SqlBaseParser.EXPONENT_VALUE ->
            finite(Double.valueOf(text), Primitive.DOUBLE);
        default -> decimal(value);
      };
    } catch (ArithmeticException | NumberFormatException e) {
      throw Condition.INVALID_NUMERIC_LITERAL_RANGE
          .error("The number %s does not fit its type.", text)
          .causedBy(e);
    }
  }

  private static Literal integer(BigDecimal value) {
    int bits = value.toBigInteger().bitLength();
    if (bits < Integer.SIZE) {
      return Literal.of(value.intValue());
    }
    return bits < Long.SIZE ? Literal.of(value.longValue()) : decimal(value);
  }

  private static Literal decimal(BigDecimal value) {
    // Checked first, since 1E999999999BD must not be written out.
    if (value.scale() < -DecimalType.MAX_PRECISION) {
      throw new ArithmeticException();
    }
    return Literal.of(value);
  }

  private static Literal finite(Number value, DataType type) {
    if (Double.isInfinite(value.doubleValue())) {
      throw new ArithmeticException();
    }
    return new Literal(value, type);
  }
}
