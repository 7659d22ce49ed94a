package dev.sluice.formats.csv;

import static dev.sluice.api.option.Option.Scope.READ;
import static dev.sluice.api.option.Option.Scope.WRITE;

import com.univocity.parsers.csv.UnescapedQuoteHandling;
import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Option;
import dev.sluice.formats.columnar.Numbers;
import dev.sluice.formats.textual.Compression;
import dev.sluice.formats.textual.TextLimits;
import dev.sluice.formats.textual.TextOptions;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The options of the CSV source. */
final class CsvOptions {
  static final Option<String> SEP =
      Option.of("sep", "at least one character", CsvOptions::separator)
          .alias("delimiter")
          .defaultsTo(",")
          .doc(
              "Separates fields; `\\t` is a tab. Unless it is stated, reading chooses among comma,"
                  + " semicolon, tab and bar.");
  static final Option<Character> QUOTE =
      character("quote")
          .defaultsTo("\"")
          .doc(
              "Encloses a field that holds a separator or a line break. An empty value turns"
                  + " quoting off.");
  static final Option<Character> ESCAPE =
      character("escape")
          .defaultsTo("\\")
          .doc(
              "Precedes a quote inside quotes. Unless it is stated, reading also detects doubled"
                  + " quotes.");
  static final Option<Character> ESCAPE_ESCAPE =
      character("charToEscapeQuoteEscaping")
          .doc("Precedes the escape character inside quotes. By default that escapes itself.");
  static final Option<Character> COMMENT =
      character("comment").doc("Starts a line that is skipped.");
  static final Option<Boolean> HEADER =
      Option.flag("header")
          .defaultsTo("false")
          .doc("Whether the first row of each file names the columns.");
  static final Option<Boolean> MULTI_LINE =
      Option.flag("multiLine")
          .scope(READ)
          .doc(
              "Whether a field in quotes can hold line breaks. Unless it is stated, it can if it is"
                  + " properly closed.");
  static final Option<Boolean> INFER_SCHEMA =
      Option.flag("inferSchema")
          .defaultsTo("false")
          .scope(READ)
          .doc(
              "Whether to find the types of the columns, in a pass of its own. Otherwise all are"
                  + " strings.");
  static final Option<Boolean> PREFER_DATE =
      Option.flag("preferDate")
          .defaultsTo("true")
          .scope(READ)
          .doc("Whether inference makes dates a DATE rather than a TIMESTAMP.");
  static final Option<Boolean> ENFORCE_SCHEMA =
      Option.flag("enforceSchema")
          .defaultsTo("true")
          .scope(READ)
          .doc("Whether the schema applies by position. If false, each header must agree with it.");
  static final Option<Boolean> TRIM_LEADING =
      Option.flag("ignoreLeadingWhiteSpace")
          .doc(
              "Whether to drop the blanks before a value. By default writing does and reading does"
                  + " not.");
  static final Option<Boolean> TRIM_TRAILING =
      Option.flag("ignoreTrailingWhiteSpace")
          .doc(
              "Whether to drop the blanks after a value. By default writing does and reading does"
                  + " not.");
  static final Option<String> NULL_VALUE =
      Option.text("nullValue").defaultsTo("").doc("The text of NULL.");
  static final Option<String> EMPTY_VALUE =
      Option.text("emptyValue")
          .doc("What `\"\"` is read as, and what an empty string is written as.");
  static final Option<String> NAN_VALUE =
      Option.text("nanValue").defaultsTo("NaN").scope(READ).doc("The text of NaN.");
  static final Option<String> POSITIVE_INF =
      Option.text("positiveInf").defaultsTo("Inf").scope(READ).doc("The text of infinity.");
  static final Option<String> NEGATIVE_INF =
      Option.text("negativeInf")
          .defaultsTo("-Inf")
          .scope(READ)
          .doc("The text of negative infinity.");
  static final Option<Integer> MAX_COLUMNS =
      Numbers.positiveInt("maxColumns")
          .defaultsTo(Integer.toString(TextLimits.MAX_COLUMNS))
          .scope(READ)
          .doc("The most fields that a record may have.");
  static final Option<Integer> MAX_CHARS =
      Option.integer("maxCharsPerColumn")
          .defaultsTo("-1")
          .scope(READ)
          .doc(
              "The most characters that a field may have. With -1, only the limit of a record"
                  + " applies.");
  static final Option<UnescapedQuoteHandling> STRAY_QUOTES =
      Option.choice("unescapedQuoteHandling", UnescapedQuoteHandling.class)
          .defaultsTo("stop_at_delimiter")
          .scope(READ)
          .doc("What a quote does that is inside quotes and not escaped.");
  static final Option<Boolean> COLUMN_PRUNING =
      Option.flag("columnPruning")
          .scope(READ)
          .doc(
              "Whether a record with too few or too many fields counts as malformed only when every"
                  + " column is read. True unless `multiLine` is.");
  static final Option<Boolean> ESCAPE_QUOTES =
      Option.flag("escapeQuotes")
          .defaultsTo("true")
          .scope(WRITE)
          .doc("Whether every value that holds a quote is enclosed in quotes.");
  static final Option<String> EXTENSION =
      Option.of(
              "extension", "letters and digits, and no codec's ending", CsvOptions::parseExtension)
          .defaultsTo("csv")
          .scope(WRITE)
          .doc("Ends the names of the files, before the codec's own ending.");
  static final Option<Boolean> QUOTE_ALL =
      Option.flag("quoteAll")
          .defaultsTo("false")
          .scope(WRITE)
          .doc("Whether every value is enclosed in quotes.");

  static final List<Option<?>> ALL =
      TextOptions.withCommon(
          SEP,
          QUOTE,
          ESCAPE,
          ESCAPE_ESCAPE,
          COMMENT,
          HEADER,
          MULTI_LINE,
          TextOptions.LINE_SEP,
          INFER_SCHEMA,
          PREFER_DATE,
          ENFORCE_SCHEMA,
          TRIM_LEADING,
          TRIM_TRAILING,
          NULL_VALUE,
          EMPTY_VALUE,
          NAN_VALUE,
          POSITIVE_INF,
          NEGATIVE_INF,
          MAX_COLUMNS,
          MAX_CHARS,
          STRAY_QUOTES,
          COLUMN_PRUNING,
          ESCAPE_QUOTES,
          QUOTE_ALL,
          EXTENSION);

  /** What an empty value of a one-character option stands for. */
  static final char NONE = '\0';

  private static final Pattern ESCAPE_SEQUENCE = Pattern.compile("\\\\(u0000|.?)", Pattern.DOTALL);

  private CsvOptions() {}

  /** A reader takes the ending of a name for the file's codec, so none of those will do. */
  private static String parseExtension(String text) {
    if (!text.matches("[A-Za-z0-9]+") || Compression.ofName("." + text) != Compression.NONE) {
      throw new IllegalArgumentException(text);
    }
    return text;
  }

  private static Option<Character> character(String name) {
    return Option.of(
        name,
        "one character",
        text -> {
          if (text.length() > 1) {
            throw Condition.OPTION_VALUE_EXCEEDS_ONE_CHARACTER.error(
                "The option `%s` must be one character, but it is '%s'.", name, text);
          }
          return text.isEmpty() ? NONE : text.charAt(0);
        });
  }

  private static String separator(String text) {
    if (text.isEmpty()) {
      throw Condition.INVALID_DELIMITER_VALUE.error("The option `sep` cannot be empty.");
    }
    return ESCAPE_SEQUENCE
        .matcher(text)
        .replaceAll(sequence -> Matcher.quoteReplacement(unescaped(sequence.group(1))));
  }

  private static String unescaped(String letter) {
    return switch (letter) {
      case "t" -> "\t";
      case "r" -> "\r";
      case "b" -> "\b";
      case "f" -> "\f";
      case "u0000" -> "\0";
      case "\"", "'", "\\" -> letter;
      default ->
          throw Condition.INVALID_DELIMITER_VALUE.error(
              "The option `sep` has the unknown escape '\\%s'. For a backslash, write two.",
              letter);
    };
  }
}
