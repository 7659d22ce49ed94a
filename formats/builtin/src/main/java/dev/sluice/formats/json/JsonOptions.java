package dev.sluice.formats.json;

import static dev.sluice.api.option.Option.Scope.READ;
import static dev.sluice.api.option.Option.Scope.WRITE;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.formats.columnar.FileLimits;
import dev.sluice.formats.textual.TextLimits;
import dev.sluice.formats.textual.TextOptions;
import java.util.List;

/** The options of the JSON source. */
final class JsonOptions {
  static final Option<Boolean> MULTI_LINE =
      Option.flag("multiLine")
          .scope(READ)
          .doc(
              "Whether a file is a document, rather than one record on each line. Unless it is"
                  + " stated, it is detected.");
  static final Option<Boolean> PRIMITIVES_AS_STRING =
      flag("primitivesAsString", "Whether inference makes every number and boolean a string.");
  static final Option<Boolean> PREFERS_DECIMAL =
      flag(
          "prefersDecimal",
          "Whether inference makes numbers with a fraction DECIMAL rather than DOUBLE.");
  static final Option<Boolean> INFER_TIMESTAMP =
      flag("inferTimestamp", "Whether inference makes strings that are timestamps TIMESTAMP.");
  static final Option<Boolean> DROP_NULL_FIELDS =
      flag(
          "dropFieldIfAllNull",
          "Whether inference leaves out a field that is always null or empty.");
  static final Option<Boolean> COMMENTS =
      flag("allowComments", "Whether `//` and `/* */` comments are skipped.");
  static final Option<Boolean> UNQUOTED_NAMES =
      flag("allowUnquotedFieldNames", "Whether a name needs no quotes.");
  static final Option<Boolean> SINGLE_QUOTES =
      flag("allowSingleQuotes", "Whether strings may be in single quotes.").defaultsTo("true");
  static final Option<Boolean> LEADING_ZEROS =
      flag("allowNumericLeadingZeros", "Whether a number may start with zeros.");
  static final Option<Boolean> NON_NUMBERS =
      flag("allowNonNumericNumbers", "Whether NaN and Infinity are numbers.").defaultsTo("true");
  static final Option<Boolean> ANY_ESCAPE =
      flag("allowBackslashEscapingAnyCharacter", "Whether a backslash may precede any character.");
  static final Option<Boolean> CONTROL_CHARACTERS =
      flag(
          "allowUnquotedControlChars",
          "Whether a string may hold control characters that are not escaped.");
  static final Option<Boolean> IGNORE_NULL_FIELDS =
      Option.flag("ignoreNullFields")
          .scope(WRITE)
          .doc("Whether a field that is NULL is left out. By default the session's setting says.");
  static final Option<Boolean> PRETTY =
      flag("pretty", "Whether records are indented over several lines.").scope(WRITE);
  static final Option<Boolean> SORT_KEYS =
      flag("sortKeys", "Whether the fields of each object are written in the order of their names.")
          .scope(WRITE);
  static final Option<Boolean> ESCAPE_NON_ASCII =
      flag(
              "writeNonAsciiCharacterAsCodePoint",
              "Whether characters outside ASCII are written as escapes.")
          .scope(WRITE);

  static final Option<Boolean> IGNORE_NULL_FIELDS_SETTING =
      Option.flag("spark.sql.jsonGenerator.ignoreNullFields")
          .defaultsTo("true")
          .doc("Whether JSON is written without the fields that are NULL.");

  static final List<Option<?>> ALL =
      TextOptions.withCommon(
          MULTI_LINE,
          TextOptions.LINE_SEP,
          PRIMITIVES_AS_STRING,
          PREFERS_DECIMAL,
          INFER_TIMESTAMP,
          DROP_NULL_FIELDS,
          COMMENTS,
          UNQUOTED_NAMES,
          SINGLE_QUOTES,
          LEADING_ZEROS,
          NON_NUMBERS,
          ANY_ESCAPE,
          CONTROL_CHARACTERS,
          IGNORE_NULL_FIELDS,
          PRETTY,
          SORT_KEYS,
          ESCAPE_NON_ASCII);

  private JsonOptions() {}

  /** Makes the parsers that these options ask for. */
  static JsonFactory parsers(Options options, Manner manner) {
    return new JsonFactoryBuilder()
        .configure(
            JsonReadFeature.ALLOW_JAVA_COMMENTS,
            options.stated(COMMENTS).orElse(manner == Manner.AS_SAVED))
        .configure(JsonReadFeature.ALLOW_TRAILING_COMMA, manner == Manner.AS_SAVED)
        .configure(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES, options.get(UNQUOTED_NAMES))
        .configure(JsonReadFeature.ALLOW_SINGLE_QUOTES, options.get(SINGLE_QUOTES))
        .configure(JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS, options.get(LEADING_ZEROS))
        .configure(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, options.get(NON_NUMBERS))
        .configure(JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER, options.get(ANY_ESCAPE))
        .configure(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS, options.get(CONTROL_CHARACTERS))
        .disable(JsonFactory.Feature.CHARSET_DETECTION)
        .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(FileLimits.MAX_NESTING)
                .maxStringLength(TextLimits.MAX_RECORD_BYTES)
                .build())
        .build();
  }

  /** A flag for reading that is off, unless its declaration goes on to say otherwise. */
  private static Option<Boolean> flag(String name, String doc) {
    return Option.flag(name).defaultsTo("false").scope(READ).doc(doc);
  }
}
