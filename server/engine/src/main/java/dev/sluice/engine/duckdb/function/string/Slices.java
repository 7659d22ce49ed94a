package dev.sluice.engine.duckdb.function.string;

import static dev.sluice.api.type.Primitive.BINARY;
import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.api.type.Primitive.STRING;
import static dev.sluice.engine.duckdb.function.string.StringFunctions.TEXT_OR_BYTES;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.duckdb.function.CallLabels;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.plan.Literal;
import java.util.List;

/** Functions that cut a text, or pad it. */
final class Slices {
  private Slices() {}

  static void declare(Family functions) {
    functions
        .scalar("substring", "substr")
        .doc(
            "The `len` characters from position `pos`, which counts from the end if it is"
                + " negative.")
        .arg("str", TEXT_OR_BYTES)
        .arg("pos", INT)
        .stopsAtNull()
        .optional("len", Literal.of(Integer.MAX_VALUE))
        .returns(call -> call.type(0))
        .sql(Slices::substring);
    functions
        .scalar("left")
        .doc("The first `len` characters.")
        .arg("str", TEXT_OR_BYTES)
        .arg("len", INT)
        .rewrite(call -> call.call("substring", call.argument(0), Literal.of(1), call.argument(1)));
    functions
        .scalar("right")
        .doc("The last `len` characters.")
        .arg("str", STRING)
        .arg("len", INT)
        .returns(STRING)
        .sql(call -> call.sql("right({0}, {})", notNegative(call, 1)));
    functions
        .scalar("overlay")
        .doc("The text with `len` characters from position `pos` replaced.")
        .arg("input", TEXT_OR_BYTES)
        .arg("replace", TEXT_OR_BYTES)
        .arg("pos", INT)
        .stopsAtNull()
        .optional("len", Literal.of(-1))
        .adjust(Slices::requireSameType)
        .returns(call -> call.type(0))
        .sql(call -> inJava(call, Slices::overlay));
    functions
        .scalar("substring_index")
        .doc(
            "What precedes the delimiter number `count`, or follows it if that counts from the"
                + " end.")
        .arg("str", STRING)
        .arg("delimiter", STRING)
        .arg("count", INT)
        .stopsAtNull()
        .returns(STRING)
        .java(StrictKernels.of(String.class, String.class, Integer.class, Slices::upToDelimiter));
    functions
        .scalar("split_part")
        .doc("The part number `n` between delimiters, from the end if it is negative.")
        .arg("str", STRING)
        .arg("delimiter", STRING)
        .arg("n", INT)
        .returns(STRING)
        .sql(Slices::splitPart);
    trim(functions, "trim", "BOTH", "both ends");
    trim(functions, "ltrim", "LEADING", "the start");
    trim(functions, "rtrim", "TRAILING", "the end");
    functions
        .scalar("btrim")
        .doc("The text without blanks, or any of the characters, at both ends.")
        .arg("str", STRING)
        .optional("characters", STRING)
        .returns(STRING)
        .sql(call -> call.sql(call.size() == 1 ? "trim({0}, ' ')" : "trim({0}, {1})"));
    pad(functions, "lpad", "start");
    pad(functions, "rpad", "end");
  }

  private static String substring(CallSite call) {
    if (call.type(0) == BINARY) {
      return inJava(
          call, StrictKernels.of(String.class, Integer.class, Integer.class, Slices::substring));
    }
    String position =
        call.literal(1).filter(value -> (Integer) value != 0).isPresent()
            ? "{1}"
            : "CASE WHEN {1} = 0 THEN 1 ELSE {1} END";
    String length =
        call.literal(2).filter(value -> (Integer) value >= 0).isPresent()
            ? "{2}"
            : "CASE WHEN {2} < 0 THEN 0 ELSE {2} END";
    return call.sql("substring({0}, " + position + ", " + length + ")");
  }

  private static String notNegative(CallSite call, int index) {
    return call.let(
        call.arg(index), value -> "CASE WHEN " + value + " < 0 THEN 0 ELSE " + value + " END");
  }

  private static String substring(String text, long position, long length) {
    int size = text.codePointCount(0, text.length());
    long start = position < 0 ? size + position : Math.max(position - 1, 0);
    long from = Math.max(start, 0);
    long to = Math.min(start + length, size);
    return from >= to
        ? ""
        : text.substring(
            text.offsetByCodePoints(0, (int) from), text.offsetByCodePoints(0, (int) to));
  }

  private static String overlay(List<Object> arguments) {
    String text = (String) arguments.get(0);
    String replacement = (String) arguments.get(1);
    int position = (Integer) arguments.get(2);
    int length = (Integer) arguments.get(3);
    int replaced = length < 0 ? replacement.codePointCount(0, replacement.length()) : length;
    return substring(text, 1, position - 1)
        + replacement
        + substring(text, position + replaced, Integer.MAX_VALUE);
  }

  private static Invocation requireSameType(Invocation call) {
    if (call.type(0) != call.type(1)) {
      throw call.mismatch("the input and its replacement must have the same type");
    }
    return call;
  }

  private static String upToDelimiter(String text, String delimiter, int count) {
    if (delimiter.isEmpty() || count == 0) {
      return "";
    }
    int at = count > 0 ? -1 : text.length();
    for (long found = 0; found < Math.abs((long) count); found++) {
      at = count > 0 ? text.indexOf(delimiter, at + 1) : text.lastIndexOf(delimiter, at - 1);
      if (at < 0) {
        return text;
      }
    }
    return count > 0 ? text.substring(0, at) : text.substring(at + delimiter.length());
  }

  private static String splitPart(CallSite call) {
    return call.sql(
        "CASE WHEN {0} IS NULL OR {1} IS NULL OR {2} IS NULL THEN NULL WHEN {2} = 0 THEN {} WHEN"
            + " {1} <> '' THEN split_part({0}, {1}, {2}) WHEN {2} IN (1, -1) THEN {0} ELSE '' END",
        DuckSql.raise(
            Condition.INVALID_INDEX_OF_ZERO.error(
                "The parts of `split_part` count from 1, or back from -1.")));
  }

  private static void trim(Family functions, String name, String side, String where) {
    functions
        .scalar(name)
        .doc("The text without blanks at " + where + ".")
        .arg("str", STRING)
        .returns(STRING)
        .sql(name + "({0}, ' ')");
    functions
        .scalar(name)
        .doc("The text without any of the characters at " + where + ".")
        .arg("characters", STRING)
        .arg("str", STRING)
        .label(CallLabels.format("TRIM(" + side + " %s FROM %s)"))
        .returns(STRING)
        .sql(name + "({1}, {0})");
  }

  private static void pad(Family functions, String name, String side) {
    String doc = "The text or BINARY, cut to `len` or padded at its " + side + ".";
    functions
        .scalar(name)
        .doc(doc)
        .arg("str", STRING)
        .arg("len", INT)
        .optional("pad", Literal.of(" "))
        .stopsAtNull()
        .returns(STRING)
        .sql(
            "CASE WHEN {2} = '' THEN left({0}, CASE WHEN {1} < 0 THEN 0 ELSE {1} END) ELSE "
                + name
                + "({0}, {1}, {2}) END");
    functions
        .scalar(name)
        .doc(doc)
        .arg("str", BINARY)
        .arg("len", INT)
        .optional("pad", new Literal(new byte[1], BINARY))
        .when(call -> call.type(0) == BINARY && (call.size() == 2 || call.type(2) == BINARY))
        .returns(BINARY)
        .java(
            Bytes.adapt(
                StrictKernels.of(
                    String.class,
                    Integer.class,
                    String.class,
                    (text, length, pad) -> {
                      String kept = substring(text, 1, length);
                      String filling = filling(pad, length - kept.length());
                      return name.equals("lpad") ? filling + kept : kept + filling;
                    })));
  }

  private static String filling(String pad, int length) {
    return pad.isEmpty() || length <= 0
        ? ""
        : pad.repeat(length / pad.length() + 1).substring(0, length);
  }

  private static String inJava(CallSite call, Declaration.StrictKernel forText) {
    return call.java(Declaration.strict(call.type(0) == BINARY ? Bytes.adapt(forText) : forText));
  }
}
