package dev.sluice.formats.csv;

import com.univocity.parsers.csv.CsvFormat;
import dev.sluice.api.option.Options;
import java.util.List;

/**
 * How the text of one file is cut into records and fields.
 *
 * @param options what the user stated
 * @param escapes the characters that may escape a quote, in the order in which they are tried
 */
record CsvDialect(Options options, String separator, List<Character> escapes) {

  /** The dialect as Spark has it, in which nothing is detected. */
  static CsvDialect stated(Options options) {
    return new CsvDialect(
        options, options.get(CsvOptions.SEP), List.of(options.get(CsvOptions.ESCAPE)));
  }

  CsvDialect withSeparator(String other) {
    return new CsvDialect(options, other, escapes);
  }

  CsvDialect withEscapes(char first, char second) {
    return new CsvDialect(options, separator, List.of(first, second));
  }

  char quote() {
    return options.get(CsvOptions.QUOTE);
  }

  /** What escapes the given escape character, or {@link CsvOptions#NONE}. */
  char escapeOf(char escape) {
    return options
        .stated(CsvOptions.ESCAPE_ESCAPE)
        .filter(stated -> stated != CsvOptions.NONE)
        .orElse(escape == quote() ? CsvOptions.NONE : escape);
  }

  /** Whether each character that has a part in quoting is one byte of UTF-8. */
  boolean quotesInAscii() {
    return quote() < 0x80
        && escapes.stream().allMatch(escape -> escape < 0x80 && escapeOf(escape) < 0x80);
  }

  boolean isMultiLine() {
    return options.stated(CsvOptions.MULTI_LINE).orElse(false);
  }

  boolean allowsLineBreaks() {
    return options.stated(CsvOptions.MULTI_LINE).orElse(true);
  }

  boolean trimsLeading() {
    return options.stated(CsvOptions.TRIM_LEADING).orElse(false);
  }

  boolean trimsTrailing() {
    return options.stated(CsvOptions.TRIM_TRAILING).orElse(false);
  }

  /** Tells univocity the separator, the quote, the first escape and the mark of a comment. */
  void applyTo(CsvFormat format) {
    format.setDelimiter(separator);
    format.setQuote(quote());
    format.setQuoteEscape(escapes.get(0));
    options
        .stated(CsvOptions.ESCAPE_ESCAPE)
        .filter(stated -> stated != CsvOptions.NONE)
        .ifPresent(format::setCharToEscapeQuoteEscaping);
    options
        .stated(CsvOptions.COMMENT)
        .filter(stated -> stated != CsvOptions.NONE)
        .ifPresent(format::setComment);
  }
}
