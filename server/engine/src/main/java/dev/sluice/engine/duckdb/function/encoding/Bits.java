package dev.sluice.engine.duckdb.function.encoding;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.BINARY;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import dev.sluice.sql.cast.NumberConverters;
import dev.sluice.sql.function.TypeFamily;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;

/** The bits of integers, and bitmaps that count distinct integers. */
final class Bits {
  private static final int BITMAP_BYTES = 4096;
  private static final int BITMAP_BITS = BITMAP_BYTES * Byte.SIZE;
  private static final TypeFamily BITMAP = TypeFamily.strict("BINARY", BINARY::equals, BINARY);

  private Bits() {}

  static void declare(Family functions) {
    functions
        .scalar("bit_count")
        .doc("The number of bits that are set in the value as a BIGINT.")
        .arg(
            "value",
            TypeFamily.INTEGRAL.or(
                TypeFamily.strict("BOOLEAN", Primitive.BOOLEAN::equals, Primitive.BOOLEAN)))
        .returns(Primitive.INT)
        .sql("bit_count(CAST({0} AS BIGINT))");
    functions
        .scalar("bit_get", "getbit")
        .doc("The bit at a position, from 0 for the lowest.")
        .arg("value", TypeFamily.INTEGRAL)
        .arg("pos", Primitive.INT)
        .returns(Primitive.TINYINT)
        .sql(Bits::bit);
    functions
        .scalar("bitmap_bucket_number")
        .doc("The number of the bitmap in which an integer belongs.")
        .arg("value", BIGINT)
        .returns(BIGINT)
        .sql(
            "CASE WHEN {0} > 0 THEN ({0} - 1) // "
                + BITMAP_BITS
                + " + 1 ELSE {0} // "
                + BITMAP_BITS
                + " END");
    functions
        .scalar("bitmap_bit_position")
        .doc("The position of an integer in its bitmap.")
        .arg("value", BIGINT)
        .returns(BIGINT)
        .sql(
            "CASE WHEN {0} > 0 THEN ({0} - 1) % "
                + BITMAP_BITS
                + " ELSE -({0} % "
                + BITMAP_BITS
                + ") END");
    functions
        .scalar("bitmap_count")
        .doc("The number of bits that are set in a bitmap.")
        .arg("bitmap", BITMAP)
        .returns(BIGINT)
        .java(arguments -> (long) BitSet.valueOf((byte[]) arguments.get(0)).cardinality());
    functions
        .aggregate("bitmap_construct_agg")
        .doc("The bitmap in which the positions are set.")
        .arg("position", BIGINT)
        .returns(BINARY)
        .sql(
            call ->
                fold(call, false, (bits, position) -> bits.set(checkPosition((Long) position))));
    functions
        .aggregate("bitmap_or_agg")
        .doc("The bits that are set in any of the bitmaps.")
        .arg("bitmap", BITMAP)
        .returns(BINARY)
        .sql(call -> fold(call, false, (bits, other) -> bits.or(BitSet.valueOf((byte[]) other))));
    functions
        .aggregate("bitmap_and_agg")
        .doc("The bits that are set in all of the bitmaps.")
        .arg("bitmap", BITMAP)
        .returns(BINARY)
        .sql(call -> fold(call, true, (bits, other) -> bits.and(BitSet.valueOf((byte[]) other))));
  }

  private static String bit(CallSite call) {
    int width = NumberConverters.bits(call.type(0));
    String failure =
        DuckSql.raise(
            Condition.INVALID_PARAMETER_VALUE,
            "concat('The position of a bit must lie from 0 to "
                + (width - 1)
                + ", and is ', {1}, '.')");
    return call.sql(
        "CASE WHEN {0} IS NOT NULL AND {1} NOT BETWEEN 0 AND "
            + (width - 1)
            + " THEN "
            + failure
            + " ELSE ({0} >> {1}) & 1 END");
  }

  private static int checkPosition(long position) {
    if (position < 0 || position >= BITMAP_BITS) {
      throw Condition.INVALID_BITMAP_POSITION.error(
          "A position in a bitmap must lie from 0 to %d, and is %d.", BITMAP_BITS - 1, position);
    }
    return (int) position;
  }

  private static String fold(CallSite call, boolean startsFull, BiConsumer<BitSet, Object> add) {
    JavaCalls.Kernel kernel =
        arguments -> {
          BitSet bits = new BitSet();
          bits.set(0, BITMAP_BITS, startsFull);
          if (arguments.get(0) instanceof List<?> values) {
            values.stream().filter(Objects::nonNull).forEach(value -> add.accept(bits, value));
          }
          return Arrays.copyOf(bits.toByteArray(), BITMAP_BYTES);
        };
    JavaCalls.Operand values =
        new JavaCalls.Operand(call.sql("list(DISTINCT {0}){over}"), new ArrayType(call.type(0)));
    return call.printer().javaCalls().call(kernel, List.of(values), BINARY);
  }
}
