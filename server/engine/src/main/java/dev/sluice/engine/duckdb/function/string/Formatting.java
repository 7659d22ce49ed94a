package dev.sluice.engine.duckdb.function.string;

import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Literal;
import java.text.BreakIterator;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.IllegalFormatException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Functions that lay out, mask or break up a text by Java's rules. */
final class Formatting {
  private static final String GROUPED_DIGITS = "#,###,###,###,###,###,##0";
  private static final TypeFamily NUMBER =
      TypeFamily.strict("a number", DataType::isNumeric, Primitive.DOUBLE);
  private static final TypeFamily PLACES_OR_PATTERN =
      TypeFamily.strict("INT or STRING", type -> type == INT || type == STRING, INT);

  /** Spark prints other values in an internal form. */
  private static final TypeFamily PRINTABLE =
      TypeFamily.strict(
          "of a simple type; cast it to STRING",
          type ->
              !type.isNested() && type != Primitive.BINARY && type != Primitive.CALENDAR_INTERVAL,
          STRING);

  private Formatting() {}

  static void declare(Family functions) {
    functions
        .scalar("format_number")
        .doc(
            "The number with commas and so many decimal places, or in a pattern of Java's"
                + " DecimalFormat.")
        .arg("expr", NUMBER)
        .arg("format", PLACES_OR_PATTERN)
        .returns(STRING)
        .sql(Formatting::formatNumber);
    functions
        .scalar("format_string", "printf")
        .doc("The arguments in a format of Java's Formatter.")
        .arg("format", STRING)
        .rest("value", PRINTABLE)
        .adjust(Formatting::refuseIndexZero)
        .returns(STRING)
        .sql(call -> call.java(Formatting::formatString));
    functions
        .scalar("mask")
        .doc("The text with each kind of character replaced by one. NULL keeps a kind.")
        .arg("str", STRING)
        .optional("upperChar", Literal.of("X"))
        .optional("lowerChar", Literal.of("x"))
        .optional("digitChar", Literal.of("n"))
        .optional("otherChar", Literal.nullOf(STRING))
        .adjust(Formatting::checkMasks)
        .returns(STRING)
        .sql(call -> call.java(Formatting::mask));
    functions
        .scalar("sentences")
        .doc("The sentences of a text, each as an array of its words.")
        .arg("str", STRING)
        .optional("language", Literal.of(""))
        .optional("country", Literal.of(""))
        .returns(new ArrayType(new ArrayType(STRING)))
        .sql(call -> call.java(Formatting::sentences));
  }

  private static String formatNumber(CallSite call) {
    Function<String, DecimalFormat> formats =
        StrictKernels.rememberingLast(Formatting::decimalFormat);
    return call.java(
        Declaration.strict(
            arguments -> {
              String pattern = pattern(arguments.get(1));
              // A DecimalFormat serves one thread only.
              return pattern == null
                  ? null
                  : ((DecimalFormat) formats.apply(pattern).clone()).format(arguments.get(0));
            }));
  }

  private static @Nullable String pattern(Object format) {
    if (format instanceof Integer places) {

      return places < 0 ? null : GROUPED_DIGITS + (places == 0 ? "" : "." + "0".repeat(places));
    }
    return format.equals("") ? GROUPED_DIGITS : (String) format;
  }

  private static DecimalFormat decimalFormat(String pattern) {
    try {
      return new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.US));
    } catch (IllegalArgumentException e) {
      throw Condition.INVALID_PARAMETER_VALUE
          .error("'%s' is no pattern for `format_number`.", pattern)
          .causedBy(e);
    }
  }

  private static Invocation refuseIndexZero(Invocation call) {
    if (call.argument(0) instanceof Literal format
        && format.value() instanceof String text
        && text.contains("%0$")) {
      throw Condition.INVALID_PARAMETER_VALUE.error(
          "The arguments of `%s` are numbered from 1.", call.name());
    }
    return call;
  }

  private static @Nullable String formatString(List<@Nullable Object> arguments) {
    if (!(arguments.get(0) instanceof String format)) {
      return null;
    }
    try {
      return String.format(Locale.US, format, arguments.subList(1, arguments.size()).toArray());
    } catch (IllegalFormatException e) {
      throw Condition.INVALID_PARAMETER_VALUE
          .error("The format '%s' does not fit its arguments: %s.", format, e.getMessage())
          .causedBy(e);
    }
  }

  private static Invocation checkMasks(Invocation call) {
    for (int index = 1; index < call.size(); index++) {
      if (call.constant(index).value() instanceof String mask
          && mask.codePointCount(0, mask.length()) != 1) {
        throw call.mismatch("argument " + (index + 1) + " must be one character");
      }
    }
    return call;
  }

  private static @Nullable String mask(List<@Nullable Object> arguments) {
    if (!(arguments.get(0) instanceof String text)) {
      return null;
    }
    StringBuilder masked = new StringBuilder();
    text.codePoints()
        .forEach(
            character -> {
              int kind =
                  switch (Character.getType(character)) {
                    case Character.UPPERCASE_LETTER -> 1;
                    case Character.LOWERCASE_LETTER -> 2;
                    case Character.DECIMAL_DIGIT_NUMBER -> 3;
                    default -> 4;
                  };
              masked.appendCodePoint(
                  arguments.get(kind) instanceof String mask ? mask.codePointAt(0) : character);
            });
    return masked.toString();
  }

  private static @Nullable List<List<String>> sentences(List<@Nullable Object> arguments) {
    if (!(arguments.get(0) instanceof String text)) {
      return null;
    }
    Locale locale =
        arguments.get(1) instanceof String language
            ? new Locale(language, Objects.toString(arguments.get(2), ""))
            : Locale.US;
    return pieces(text, BreakIterator.getSentenceInstance(locale)).stream()
        .map(
            sentence ->
                pieces(sentence, BreakIterator.getWordInstance(locale)).stream()
                    .filter(word -> Character.isLetterOrDigit(word.charAt(0)))
                    .toList())
        .toList();
  }

  private static List<String> pieces(String text, BreakIterator breaks) {
    breaks.setText(text);
    List<String> pieces = new ArrayList<>();
    for (int start = 0; breaks.next() != BreakIterator.DONE; start = breaks.current()) {
      pieces.add(text.substring(start, breaks.current()));
    }
    return pieces;
  }
}
