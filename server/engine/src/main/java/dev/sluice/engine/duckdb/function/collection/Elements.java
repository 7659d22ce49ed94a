package dev.sluice.engine.duckdb.function.collection;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.function.Coercion;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The typing rules that the functions of arrays and maps share. */
final class Elements {
  /** The longest array that Spark can hold. */
  static final int MAX_LENGTH = Integer.MAX_VALUE - 15;

  /** Types that an INT holds without loss. */
  static final TypeFamily POSITION =
      new TypeFamily(
          "INT",
          Primitive.INT::equals,
          actual ->
              Optional.<DataType>of(Primitive.INT)
                  .filter(
                      any ->
                          actual == Primitive.NULL
                              || (actual.isIntegral() && actual != Primitive.BIGINT)));

  /** An array, and not even a bare NULL. */
  static final TypeFamily ONLY_ARRAY =
      new TypeFamily("ARRAY", ArrayType.class::isInstance, actual -> Optional.empty());

  static final TypeFamily ONLY_MAP =
      new TypeFamily("MAP", MapType.class::isInstance, actual -> Optional.empty());

  private Elements() {}

  static DataType of(DataType array) {
    return ((ArrayType) array).element();
  }

  static MapType map(Invocation call, int index) {
    return (MapType) call.type(index);
  }

  /** Brings the elements of the array that comes first, and another argument, to one type. */
  static Invocation matchValue(Invocation call, int valueIndex) {
    DataType element = tightest(call, of(call.type(0)), call.type(valueIndex));
    return call.cast(0, new ArrayType(element)).cast(valueIndex, element);
  }

  /** Brings two arrays to one type. */
  static Invocation matchArrays(Invocation call) {
    DataType array = tightest(call, call.type(0), call.type(1));
    return call.cast(0, array).cast(1, array);
  }

  /** Requires that the elements of the first argument can be compared. */
  static Invocation comparable(Invocation call) {
    if (!Coercion.isOrderable(call.type(0))) {
      throw call.mismatch("the elements cannot be compared");
    }
    return call;
  }

  /** The one of two types that holds the other: no text is parsed and no decimal is widened. */
  static DataType tightest(Invocation call, DataType left, DataType right) {
    return call.binder()
        .coercion()
        .commonWithoutText(left, right)
        .filter(common -> keepsDecimals(left, common) && keepsDecimals(right, common))
        .orElseThrow(() -> call.mismatch(left.sql() + " and " + right.sql() + " do not match"));
  }

  private static boolean keepsDecimals(DataType from, DataType to) {
    if (from instanceof ArrayType array) {
      return keepsDecimals(array.element(), of(to));
    }
    if (from instanceof MapType map && to instanceof MapType target) {
      return keepsDecimals(map.key(), target.key()) && keepsDecimals(map.value(), target.value());
    }
    if (from instanceof StructType struct && to instanceof StructType target) {
      return IntStream.range(0, struct.size())
          .allMatch(at -> keepsDecimals(struct.field(at).type(), target.field(at).type()));
    }
    return !(from instanceof DecimalType) || from.equals(to);
  }

  /** A value whose {@code equals} is SQL's equality. */
  static @Nullable Object identity(@Nullable Object value) {
    if (value instanceof List<?> parts) {
      return parts.stream().map(Elements::identity).toList();
    }
    return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : withoutNegativeZero(value);
  }

  static @Nullable Object withoutNegativeZero(@Nullable Object value) {
    if (value instanceof Double number) {
      return number + 0d;
    }
    return value instanceof Float number ? (Object) (number + 0f) : value;
  }
}
