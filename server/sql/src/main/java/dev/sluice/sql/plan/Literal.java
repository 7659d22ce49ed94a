package dev.sluice.sql.plan;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A constant, as the object that {@link TypeKind} lists for its type. */
public record Literal(@Nullable Object value, DataType type) implements Expr {
  public static final Literal NULL = new Literal(null, Primitive.NULL);
  public static final Literal TRUE = new Literal(true, Primitive.BOOLEAN);
  public static final Literal FALSE = new Literal(false, Primitive.BOOLEAN);

  public static Literal of(int value) {
    return new Literal(value, Primitive.INT);
  }

  public static Literal of(long value) {
    return new Literal(value, Primitive.BIGINT);
  }

  public static Literal of(double value) {
    return new Literal(value, Primitive.DOUBLE);
  }

  public static Literal of(String value) {
    return new Literal(value, Primitive.STRING);
  }

  /** A decimal of the narrowest type that holds all of its digits. */
  public static Literal of(BigDecimal value) {
    BigDecimal plain = value.scale() < 0 ? value.setScale(0) : value;
    return new Literal(
        plain, new DecimalType(Math.max(plain.precision(), plain.scale()), plain.scale()));
  }

  public static Literal nullOf(DataType type) {
    return new Literal(null, type);
  }

  @Override
  public Literal mapChildren(UnaryOperator<Expr> change) {
    return this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Literal literal
        && type.equals(literal.type)
        && Objects.deepEquals(value, literal.value);
  }

  @Override
  public int hashCode() {
    return value instanceof byte[] bytes ? Arrays.hashCode(bytes) : Objects.hashCode(value);
  }
}
