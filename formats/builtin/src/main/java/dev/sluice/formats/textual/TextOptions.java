package dev.sluice.formats.textual;

import static dev.sluice.api.option.Option.Scope.READ;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.DatetimePattern;
import dev.sluice.api.internal.text.Zones;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.formats.columnar.Codecs;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The options that several text formats have in common. */
public final class TextOptions {
  public static final Option<Compression> COMPRESSION =
      Codecs.option("compression", Compression.byName(), Condition.CODEC_NOT_AVAILABLE)
          .alias("codec")
          .defaultsTo("none")
          .doc(
              "The codec of the files that are written. A file is read by the codec that its name"
                  + " ends in.");
  public static final Option<Charset> ENCODING =
      Option.of("encoding", "the name of a character set, such as UTF-8", Charset::forName)
          .alias("charset")
          .doc(
              "The character set. Unless it is stated, reading detects it and writing uses UTF-8.");
  public static final Option<String> LINE_SEP =
      nonEmpty("lineSep")
          .doc(
              "Ends a line. Unless it is stated, reading takes LF, CR LF and CR, and writing uses"
                  + " LF.");
  public static final Option<ParseMode> MODE =
      Option.choice("mode", ParseMode.class)
          .defaultsTo("permissive")
          .scope(READ)
          .doc(
              "Whether a malformed record is kept with NULLs, dropped, or fails the query. The"
                  + " first two warn.");
  static final Option<String> CORRUPT_COLUMN =
      Option.text("columnNameOfCorruptRecord")
          .scope(READ)
          .doc(
              "The STRING column that gets the text of a malformed record. By default the session's"
                  + " setting names it.");
  public static final Option<String> CORRUPT_COLUMN_SETTING =
      Option.text("spark.sql.columnNameOfCorruptRecord")
          .defaultsTo("_corrupt_record")
          .doc("The column that gets the text of a malformed CSV, JSON or XML record.");
  public static final Option<String> DATE_FORMAT =
      pattern("dateFormat")
          .doc(
              "The pattern of dates. Unless it is stated, reading takes what CAST takes, and"
                  + " writing uses `yyyy-MM-dd`.");
  static final Option<String> TIMESTAMP_FORMAT =
      pattern("timestampFormat")
          .doc(
              "The pattern of timestamps. Unless it is stated, reading takes what CAST takes, and"
                  + " writing uses `yyyy-MM-dd'T'HH:mm:ss[.SSS][XXXXX]`, which drops"
                  + " microseconds.");
  static final Option<String> TIMESTAMP_NTZ_FORMAT =
      pattern("timestampNTZFormat")
          .doc(
              "The pattern of timestamps without a zone. Unless it is stated, reading takes what"
                  + " CAST takes, and writing uses `yyyy-MM-dd'T'HH:mm:ss[.SSS]`.");
  static final Option<Boolean> PARSING_FALLBACK =
      Option.flag("enableDateTimeParsingFallback")
          .scope(READ)
          .doc(
              "Whether a date or timestamp that does not fit its stated pattern is read as CAST"
                  + " reads it.");
  public static final Option<ZoneId> TIME_ZONE =
      Option.of("timeZone", "a time zone", Zones::parse)
          .doc("The zone of timestamps that name none. By default it is the session's.");
  public static final Option<Locale> LOCALE =
      Option.of("locale", "a language tag, such as de-DE", Locale::forLanguageTag)
          .defaultsTo("en-US")
          .doc("The language of month names, and the notation of decimals.");
  static final Option<Double> SAMPLING_RATIO =
      Option.of("samplingRatio", "a number above 0", TextOptions::positive)
          .scope(READ)
          .doc("Accepted for Spark's sake. Types are always inferred from every record.");

  private TextOptions() {}

  /** The options of every format with typed records, followed by a format's own. */
  public static List<Option<?>> withCommon(Option<?>... own) {
    Stream<Option<?>> common =
        Stream.of(
            COMPRESSION,
            ENCODING,
            MODE,
            CORRUPT_COLUMN,
            DATE_FORMAT,
            TIMESTAMP_FORMAT,
            TIMESTAMP_NTZ_FORMAT,
            PARSING_FALLBACK,
            TIME_ZONE,
            LOCALE,
            SAMPLING_RATIO);
    return Stream.concat(Stream.of(own), common).toList();
  }

  public static Option<String> nonEmpty(String name) {
    return Option.of(
        name,
        "at least one character",
        text -> {
          if (text.isEmpty()) {
            throw new IllegalArgumentException();
          }
          return text;
        });
  }

  /** The options, with a value for this one unless it has been stated. */
  public static Options withDefault(Options options, Option<?> option, String value) {
    return options.stated(option).isPresent() ? options : options.with(option.name(), value);
  }

  public static String corruptColumn(Options options, Options settings) {
    return options.stated(CORRUPT_COLUMN).orElseGet(() -> settings.get(CORRUPT_COLUMN_SETTING));
  }

  private static Option<String> pattern(String name) {
    return Option.of(
        name,
        "a datetime pattern",
        text -> {
          DatetimePattern.forFormatting(text);
          return text;
        });
  }

  private static double positive(String text) {
    double value = Double.parseDouble(text);
    if (value > 0) {
      return value;
    }
    throw new IllegalArgumentException(text);
  }
}
