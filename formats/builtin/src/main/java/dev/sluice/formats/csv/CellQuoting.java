package dev.sluice.formats.csv;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import dev.sluice.api.option.Options;
import dev.sluice.formats.textual.ByteSearch;
import dev.sluice.formats.textual.TextBuffer;
import dev.sluice.formats.textual.TextOptions;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Writes a text as one field, trimmed and quoted as Spark's writer does it. For one thread. */
final class CellQuoting {
  private static final String FILLER = "x";

  private final CsvDialect dialect;
  private final CsvWriter univocity;
  private final boolean trimsLeading;
  private final boolean trimsTrailing;
  private final boolean quotesAll;
  private final boolean isUsual;
  private final byte quote;
  private final byte escape;
  private final byte comment;

  /** Univocity looks for the mark before it trims, which would turn a row into a comment. */
  private final boolean readsComments;

  /** The bytes whose presence may change how a text is written. */
  private final boolean[] isSpecial = new boolean[256];

  private final byte[] nullCell;
  private final byte[] emptyCell;

  CellQuoting(Options options) {
    this.dialect = CsvDialect.stated(options);
    CsvWriterSettings settings = settings(options);
    this.trimsLeading = settings.getIgnoreLeadingWhitespaces();
    this.trimsTrailing = settings.getIgnoreTrailingWhitespaces();
    this.quotesAll = options.get(CsvOptions.QUOTE_ALL);
    this.quote = (byte) dialect.quote();
    this.escape = (byte) dialect.escapes().get(0).charValue();
    this.comment =
        String.valueOf(settings.getFormat().getComment()).getBytes(StandardCharsets.UTF_8)[0];
    this.readsComments = options.stated(CsvOptions.COMMENT).isPresent();
    this.univocity = new CsvWriter(settings);
    String lineEnd = options.stated(TextOptions.LINE_SEP).orElse("\n");
    String special = dialect.separator() + dialect.quote() + lineEnd + "\r\n";
    for (byte value : special.getBytes(StandardCharsets.UTF_8)) {
      isSpecial[value & 0xFF] = true;
    }
    this.isUsual =
        dialect.quotesInAscii()
            && quote != CsvOptions.NONE
            && escape != CsvOptions.NONE
            && options.get(CsvOptions.ESCAPE_QUOTES)
            && options.stated(CsvOptions.ESCAPE_ESCAPE).isEmpty()
            && dialect.separator().length() == 1
            && dialect.separator().charAt(0) < 0x80
            && comment >= 0;
    this.nullCell = byUnivocity(null, false);
    this.emptyCell = byUnivocity("", false);
  }

  /** Whether a number or a date never needs quotes. */
  boolean leavesNumbersBare() {
    return !quotesAll
        && "0123456789.-".chars().noneMatch(digit -> isSpecial[digit] || digit == comment);
  }

  void writeNull(TextBuffer out) {
    out.append(nullCell);
  }

  /** What stands for a row that would otherwise be an empty line, and so be lost. */
  void writeEmptyQuotes(TextBuffer out) {
    out.append(String.valueOf(dialect.quote()).repeat(2));
  }

  void write(String text, boolean isFirst, TextBuffer out) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    write(bytes, 0, bytes.length, isFirst, out);
  }

  void write(byte[] bytes, int from, int to, boolean isFirst, TextBuffer out) {
    int start = from;
    int end = to;
    while (trimsLeading && start < end && ByteSearch.isBlank(bytes[start])) {
      start++;
    }
    while (trimsTrailing && start < end && ByteSearch.isBlank(bytes[end - 1])) {
      end--;
    }
    if (start == end) {
      out.append(emptyCell);
      return;
    }
    boolean needsCare = quotesAll || (isFirst && bytes[readsComments ? start : from] == comment);
    // As in univocity, a line break among the trailing blanks calls for quotes, though it is
    // dropped.
    for (int at = start; at < to; at++) {
      needsCare |= isSpecial[bytes[at] & 0xFF];
    }
    if (!needsCare) {
      out.append(bytes, start, end);
    } else if (isUsual) {
      writeQuoted(bytes, start, end, out);
    } else {
      out.append(byUnivocity(new String(bytes, from, to - from, StandardCharsets.UTF_8), isFirst));
    }
  }

  private void writeQuoted(byte[] bytes, int start, int end, TextBuffer out) {
    out.append(quote);
    int done = start;
    for (int at = ByteSearch.find(bytes, start, end, quote, escape, quote);
        at < end;
        at = ByteSearch.find(bytes, at + 1, end, quote, escape, quote)) {
      out.append(bytes, done, at);
      out.append(escape);
      done = at;
    }
    out.append(bytes, done, end);
    out.append(quote);
  }

  /** Writes a row of the text and a filler, and cuts the filler off. */
  private byte[] byUnivocity(@Nullable String text, boolean isFirst) {
    String row =
        isFirst
            ? univocity.writeRowToString(text, FILLER)
            : univocity.writeRowToString(FILLER, text);
    int filler = univocity.writeRowToString(FILLER).length() + dialect.separator().length();
    return (isFirst ? row.substring(0, row.length() - filler) : row.substring(filler))
        .getBytes(StandardCharsets.UTF_8);
  }

  static CsvWriterSettings settings(Options options) {
    CsvWriterSettings settings = new CsvWriterSettings();
    CsvDialect.stated(options).applyTo(settings.getFormat());
    settings.getFormat().setLineSeparator("\n");
    options
        .stated(TextOptions.LINE_SEP)
        .ifPresent(lineEnd -> settings.setQuotationTriggers(lineEnd.toCharArray()));
    settings.setIgnoreLeadingWhitespaces(options.stated(CsvOptions.TRIM_LEADING).orElse(true));
    settings.setIgnoreTrailingWhitespaces(options.stated(CsvOptions.TRIM_TRAILING).orElse(true));
    settings.setNullValue(options.get(CsvOptions.NULL_VALUE));
    settings.setEmptyValue(options.stated(CsvOptions.EMPTY_VALUE).orElse("\"\""));
    settings.setQuoteAllFields(options.get(CsvOptions.QUOTE_ALL));
    settings.setQuoteEscapingEnabled(options.get(CsvOptions.ESCAPE_QUOTES));
    return settings;
  }
}
