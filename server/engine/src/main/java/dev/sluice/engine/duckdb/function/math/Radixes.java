package dev.sluice.engine.duckdb.function.math;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.sql.function.TypeFamily;
import java.math.BigInteger;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Integers in other bases than ten. */
final class Radixes {
  private static final long ALL_BITS = -1L;

  private Radixes() {}

  static void declare(Family functions) {
    functions
        .scalar("bin")
        .doc("The bits of a BIGINT, as text.")
        .arg("expr", BIGINT)
        .returns(STRING)
        .sql("bin({0})");
    functions
        .scalar("hex")
        .doc("A BIGINT, or the bytes of a text or BINARY, in hexadecimal.")
        .arg("expr", TypeFamily.of(BIGINT).or(Primitive.BINARY).or(STRING))
        .returns(STRING)
        .sql("hex({0})");
    functions
        .scalar("conv")
        .doc(
            "A number of 64 bits, written in one base, in another. It has a sign only if `toBase`"
                + " is negative.")
        .arg("num", STRING)
        .arg("fromBase", INT)
        .arg("toBase", INT)
        .returns(STRING)
        .sql(
            call ->
                call.java(
                    Declaration.strict(
                        StrictKernels.of(
                            String.class,
                            Integer.class,
                            Integer.class,
                            (text, from, to) -> convert(text, from, to, call.settings().ansi())))));
  }

  private static @Nullable String convert(String written, int from, int to, boolean ansi) {
    String text = written.replaceAll("^ +| +$", "");
    if (text.isEmpty() || !isRadix(from) || !isRadix(Math.abs(to))) {
      return null;
    }
    boolean negative = text.startsWith("-");
    long value = parse(text.substring(negative ? 1 : 0), from, ansi);
    String digits;
    if (to > 0) {
      long signed = value < 0 ? ALL_BITS : -value;
      digits = Long.toUnsignedString(negative ? signed : value, to);
    } else {
      digits = (negative || value < 0 ? "-" : "") + Long.toUnsignedString(Math.abs(value), -to);
    }
    return digits.toUpperCase(Locale.ROOT);
  }

  private static boolean isRadix(int radix) {
    return radix >= Character.MIN_RADIX && radix <= Character.MAX_RADIX;
  }

  /** Reads up to the first character that is no digit. */
  private static long parse(String text, int radix, boolean ansi) {
    int end = 0;
    while (end < text.length()
        && text.charAt(end) <= 'z'
        && Character.digit(text.charAt(end), radix) >= 0) {
      end++;
    }
    BigInteger value = new BigInteger("0" + text.substring(0, end), radix);
    if (value.bitLength() <= Long.SIZE) {
      return value.longValue();
    }
    if (ansi) {
      throw Condition.ARITHMETIC_OVERFLOW.error("The number %s does not fit in 64 bits.", text);
    }
    return ALL_BITS;
  }
}
