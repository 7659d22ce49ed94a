package dev.sluice.engine.duckdb.function.string;

import static dev.sluice.api.type.Primitive.BINARY;
import static dev.sluice.api.type.Primitive.BOOLEAN;
import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.api.type.Primitive.STRING;
import static dev.sluice.engine.duckdb.function.string.StringFunctions.TEXT_OR_BYTES;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.sql.plan.Literal;
import java.util.function.BiPredicate;

/** Functions that look for one text in another. */
final class Searches {
  private Searches() {}

  static void declare(Family functions) {
    test(functions, "contains", "Whether `str` holds `part`.", "contains", String::contains);
    test(
        functions,
        "startswith",
        "Whether `str` starts with `part`.",
        "starts_with",
        String::startsWith);
    test(functions, "endswith", "Whether `str` ends with `part`.", "ends_with", String::endsWith);
    functions
        .scalar("instr")
        .doc("The position of `substr` in `str`, or 0.")
        .arg("str", STRING)
        .arg("substr", STRING)
        .returns(INT)
        .stopsAtNull()
        .sql("instr({0}, {1})");
    functions
        .scalar("instr")
        .doc(
            "The position of an occurrence, searching from `start`, and backwards if that is"
                + " negative.")
        .arg("str", STRING)
        .arg("substr", STRING)
        .arg("start", INT)
        .optional("occurrence", Literal.of(1))
        .returns(INT)
        .java(
            arguments ->
                find(
                    (String) arguments.get(0),
                    (String) arguments.get(1),
                    (Integer) arguments.get(2),
                    (Integer) arguments.get(3)));
    functions
        .scalar("locate", "position")
        .doc("The position of `substr` in `str`, from `pos` on, or 0.")
        .arg("substr", STRING)
        .arg("str", STRING)
        .optional("pos", Literal.of(1))
        .returns(INT)
        .sql(Searches::locate);
    functions
        .scalar("find_in_set")
        .doc("The position of a text in a list that commas separate, or 0.")
        .arg("str", STRING)
        .arg("list", STRING)
        .returns(INT)
        .sql(
            "CASE WHEN {0} IS NOT NULL AND {1} IS NOT NULL THEN"
                + " coalesce(list_position(string_split({1}, ','), {0}), 0) END");
  }

  private static void test(
      Family functions,
      String name,
      String doc,
      String function,
      BiPredicate<String, String> test) {
    functions
        .scalar(name)
        .doc(doc)
        .arg("str", TEXT_OR_BYTES)
        .arg("part", TEXT_OR_BYTES)
        .stopsAtNull()
        .adjust(call -> StringFunctions.toTextOrBytes(call, 0))
        .returns(BOOLEAN)
        .sql(
            call ->
                call.type(0) == BINARY
                    ? call.java(
                        Declaration.strict(
                            Bytes.adapt(StrictKernels.of(String.class, String.class, test::test))))
                    : call.sql(function + "({0}, {1})"));
  }

  private static String locate(CallSite call) {
    if (call.argument(2).equals(Literal.of(1))) {
      return call.sql("instr({1}, {0})");
    }
    return call.sql(
        "CASE WHEN {2} IS NULL THEN 0 WHEN {0} IS NULL OR {1} IS NULL THEN NULL WHEN {2} < 1 THEN 0"
            + " WHEN {0} = '' THEN 1 ELSE coalesce(nullif(instr(substring({1}, {2}), {0}), 0) + {2}"
            + " - 1, 0) END");
  }

  private static int find(String text, String part, int start, int occurrence) {
    if (occurrence < 1) {
      throw Condition.INVALID_PARAMETER_VALUE.error(
          "The occurrence of `instr` must be positive, and is %d.", occurrence);
    }

    if (part.isEmpty()) {
      return 1;
    }
    int size = text.codePointCount(0, text.length());
    if (start == 0 || Math.abs((long) start) > size) {
      return 0;
    }
    int step = Integer.signum(start);
    int at = text.offsetByCodePoints(0, start > 0 ? start - 1 : size + start) - step;
    for (int found = 0; found < occurrence; found++) {
      at = start > 0 ? text.indexOf(part, at + step) : text.lastIndexOf(part, at + step);
      if (at < 0) {
        return 0;
      }
    }
    return text.codePointCount(0, at) + 1;
  }
}
