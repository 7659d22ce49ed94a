package dev.sluice.engine.duckdb.function.string;

import static dev.sluice.api.type.Primitive.BINARY;
import static dev.sluice.api.type.Primitive.BOOLEAN;
import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Option;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.FunctionSettings;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.engine.duckdb.lower.DuckSql;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Literal;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Declares the functions of text. Those that measure, join or respell it are here. */
public final class StringFunctions {
  static final TypeFamily TEXT_OR_BYTES = TypeFamily.of(STRING).or(BINARY);

  /** Outside ASCII, DuckDB's and Java's ideas of case and of a character differ. */
  static final String NOT_ASCII = "strlen({0}) <> length({0})";

  private StringFunctions() {}

  public static void declare(Family functions) {
    lengths(functions);
    joining(functions);
    spelling(functions);
    Slices.declare(functions);
    Searches.declare(functions);
    Likeness.declare(functions);
    Formatting.declare(functions);
  }

  /** Converts the arguments from a position on to text, unless all of them are BINARY. */
  static Invocation toTextOrBytes(Invocation call, int first) {
    return call.types().stream().skip(first).allMatch(BINARY::equals)
        ? call
        : call.castFrom(first, STRING);
  }

  private static Invocation toTextOrBytes(Invocation call, int first, Option<Boolean> alwaysText) {
    return call.settings().all().get(alwaysText)
        ? call.castFrom(first, STRING)
        : toTextOrBytes(call, first);
  }

  private static void lengths(Family functions) {
    functions
        .scalar("length", "len", "char_length", "character_length")
        .doc("The number of characters of a text, or of bytes of a BINARY.")
        .arg("expr", TEXT_OR_BYTES)
        .returns(INT)
        .sql(call -> call.sql(call.type(0) == STRING ? "length({0})" : "octet_length({0})"));
    functions
        .scalar("octet_length")
        .doc("The number of bytes.")
        .arg("expr", TEXT_OR_BYTES)
        .returns(INT)
        .sql(StringFunctions::bytes);
    functions
        .scalar("bit_length")
        .doc("The number of bits.")
        .arg("expr", TEXT_OR_BYTES)
        .returns(INT)
        .sql(call -> bytes(call) + " * 8");
  }

  private static String bytes(CallSite call) {
    return call.sql(call.type(0) == STRING ? "strlen({0})" : "octet_length({0})");
  }

  private static void joining(Family functions) {
    functions
        .scalar("concat")
        .doc("The arguments joined, or NULL if one is NULL: `a || b`.")
        .rest("expr", TEXT_OR_BYTES)
        .adjust(call -> toTextOrBytes(call, 0, FunctionSettings.CONCAT_BINARY_AS_STRING))
        .returns(call -> call.size() == 0 ? STRING : call.type(0))
        .sql(
            call ->
                call.size() == 0
                    ? "''"
                    : IntStream.range(0, call.size())
                        .mapToObj(call::arg)
                        .collect(Collectors.joining(" || ")));
    functions
        .scalar("concat_ws")
        .doc("The texts, and the elements of arrays, joined by a separator. NULLs are left out.")
        .arg("separator", STRING)
        .rest("expr", TypeFamily.of(STRING).or(new ArrayType(STRING)))
        .returns(STRING)
        .sql(StringFunctions::joinWithSeparator);
    functions
        .scalar("elt")
        .doc("The argument at a position among those that follow.")
        .arg("n", INT)
        .arg("input", TEXT_OR_BYTES)
        .rest("more", TEXT_OR_BYTES)
        .adjust(call -> toTextOrBytes(call, 1, FunctionSettings.ELT_OUTPUT_AS_STRING))
        .returns(call -> call.type(1))
        .sql(StringFunctions::element);
    functions
        .scalar("repeat")
        .doc("The text, `n` times over.")
        .arg("str", STRING)
        .arg("n", INT)
        .returns(STRING)
        .stopsAtNull()
        .sql(StringFunctions::repeat);
    functions
        .scalar("space")
        .doc("A text of `n` blanks.")
        .arg("n", INT)
        .returns(STRING)
        .sql("repeat(' ', {0})");
  }

  private static String repeat(CallSite call) {
    return call.sql(
        "CASE WHEN strlen({0}) * {1} > {} THEN {} ELSE repeat({0}, {1}) END",
        String.valueOf(Integer.MAX_VALUE),
        DuckSql.raise(
            Condition.COLLECTION_SIZE_LIMIT_EXCEEDED.error(
                "`repeat` would give a text of more than 2 GB.")));
  }

  private static String joinWithSeparator(CallSite call) {
    StringBuilder template = new StringBuilder("concat_ws({0}, NULL");
    for (int index = 1; index < call.size(); index++) {
      String part = "{" + index + "}";
      if (call.type(index) != STRING) {
        // DuckDB's own way to join a list wants a constant separator.
        String join =
            call.lambda(
                (joined, next) ->
                    "CASE WHEN "
                        + next
                        + " IS NULL THEN "
                        + joined
                        + " ELSE concat_ws({0}, "
                        + joined
                        + ", "
                        + next
                        + ") END");
        part = "list_reduce(" + part + ", " + join + ", CAST(NULL AS VARCHAR))";
      }
      template.append(", ").append(part);
    }
    return call.sql(template + ")");
  }

  private static String element(CallSite call) {
    String choices =
        IntStream.range(1, call.size())
            .mapToObj(index -> " WHEN {0} = " + index + " THEN {" + index + "}")
            .collect(Collectors.joining());
    String outside =
        DuckSql.raise(
            Condition.INVALID_ARRAY_INDEX, "concat('`elt` has no input number ', {0}, '.')");
    return call.sql(
        "CASE"
            + choices
            + (call.settings().ansi() ? " WHEN {0} IS NOT NULL THEN " + outside : "")
            + " END");
  }

  private static void spelling(Family functions) {
    functions
        .scalar("upper", "ucase")
        .doc("The text in capitals.")
        .arg("str", STRING)
        .returns(STRING)
        .sqlUnless(
            NOT_ASCII,
            "upper({0})",
            StrictKernels.of(String.class, text -> text.toUpperCase(Locale.ROOT)));
    functions
        .scalar("lower", "lcase")
        .doc("The text in small letters.")
        .arg("str", STRING)
        .returns(STRING)
        .sqlUnless(
            NOT_ASCII,
            "lower({0})",
            StrictKernels.of(String.class, text -> text.toLowerCase(Locale.ROOT)));
    functions
        .scalar("initcap")
        .doc("The text in small letters, but for the first after each blank.")
        .arg("str", STRING)
        .returns(STRING)
        .java(StrictKernels.of(String.class, StringFunctions::capitalizeWords));
    functions
        .scalar("reverse")
        .doc("The characters or bytes in the opposite order.")
        .arg("expr", STRING)
        .returns(STRING)
        .sqlUnless(
            NOT_ASCII,
            "reverse({0})",
            StrictKernels.of(String.class, text -> new StringBuilder(text).reverse().toString()));
    functions
        .scalar("reverse")
        .doc("The characters or bytes in the opposite order.")
        .arg("expr", BINARY)
        .when(call -> call.type(0) == BINARY)
        .returns(BINARY)
        .java(StrictKernels.of(byte[].class, Bytes::reversed));
    functions
        .scalar("replace")
        .doc("The text with each occurrence of `search` replaced.")
        .arg("str", STRING)
        .arg("search", STRING)
        .optional("replacement", Literal.of(""))
        .returns(STRING)
        .stopsAtNull()
        .sql("replace({*})");
    functions
        .scalar("translate")
        .doc(
            "The text with each character of `from` replaced by that of `to` at its position, or"
                + " dropped.")
        .arg("str", STRING)
        .arg("from", STRING)
        .arg("to", STRING)
        .returns(STRING)
        .stopsAtNull()
        .sql("translate({*})");
    functions
        .scalar("ascii")
        .doc("The code point of the first character, or 0.")
        .arg("str", STRING)
        .returns(INT)
        .sql("ascii({0})");
    functions
        .scalar("chr", "char")
        .doc("The character whose code is `n` modulo 256.")
        .arg("n", Primitive.BIGINT)
        .returns(STRING)
        .sql("CASE WHEN {0} < 0 THEN '' ELSE chr(CAST({0} & 255 AS INTEGER)) END");
    functions
        .scalar("quote")
        .doc("The text in single quotes, with a backslash before each one in it.")
        .arg("str", STRING)
        .returns(STRING)
        .sql("'''' || replace({0}, '''', '\\''') || ''''");
    functions
        .scalar("luhn_check")
        .doc("Whether a text of digits ends in the right check digit.")
        .arg("str", STRING)
        .returns(BOOLEAN)
        .java(StrictKernels.of(String.class, StringFunctions::passesLuhnCheck));
  }

  private static String capitalizeWords(String text) {
    StringJoiner result = new StringJoiner(" ");
    for (String word : text.split(" ", -1)) {
      if (word.isEmpty()) {
        result.add(word);
        continue;
      }
      String first = Character.toString(word.codePointAt(0));
      // The whole word is lowered, since a final sigma depends on what stands before it.
      String rest =
          word.toLowerCase(Locale.ROOT).substring(first.toLowerCase(Locale.ROOT).length());
      result.add(titleCase(first) + rest);
    }
    return result.toString();
  }

  /** A letter whose capital is several letters, as that of a ligature is, keeps only the first. */
  private static String titleCase(String letter) {
    String capital = letter.toUpperCase(Locale.ROOT);
    int title = Character.toTitleCase(letter.codePointAt(0));
    if (capital.length() == letter.length() || Character.isTitleCase(title)) {
      return Character.toString(title);
    }
    return capital.charAt(0) + capital.substring(1).toLowerCase(Locale.ROOT);
  }

  private static boolean passesLuhnCheck(String number) {
    int sum = 0;
    for (int index = 0; index < number.length(); index++) {
      int digit = number.charAt(number.length() - 1 - index) - '0';
      if (digit < 0 || digit > 9) {
        return false;
      }
      int weighted = index % 2 == 0 ? digit : 2 * digit;
      sum += weighted / 10 + weighted % 10;
    }
    return !number.isEmpty() && sum % 10 == 0;
  }
}
