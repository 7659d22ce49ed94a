package dev.sluice.formats.csv;

import com.univocity.parsers.csv.UnescapedQuoteHandling;
import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Options;
import dev.sluice.formats.textual.ByteSearch;
import dev.sluice.formats.textual.ByteWindow;
import dev.sluice.formats.textual.LineEnd;
import dev.sluice.formats.textual.TextOptions;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text into records, and skips blank lines and comments. Where a record ends depends on
 * nothing before its start, which is what lets a file be read in splits.
 */
final class CsvScanner implements Closeable {
  private final ByteWindow window;
  private final CsvDialect dialect;
  private final LineEnd lineEnd;
  private final CsvFields fields;
  private final FieldSplitter splitter;
  private final List<FieldSplitter.Escaping> escapings;
  private final byte quote;
  private final byte[] comment;
  private final boolean quotesInAscii;
  private final boolean statesEscapeOfEscape;
  private final boolean isMultiLine;
  private final boolean allowsLineBreaks;
  private final boolean detectsLineEnds;

  /** How far past a position a decision about it may look. */
  private final int lookahead;

  private @Nullable OddRecords oddRecords;
  private Form form = Form.PLAIN;
  private int escapingIndex;
  private int start;
  private int end;
  private int next;
  private int reach;
  private long lineNumber;
  private int innerLineEnds;

  private enum Form {
    SKIPPED,
    PLAIN,
    QUOTED,
    ODD
  }

  CsvScanner(ByteWindow window, CsvDialect dialect) {
    Options options = dialect.options();
    this.window = window;
    this.dialect = dialect;
    this.lineEnd = LineEnd.of(options);
    this.fields = new CsvFields(options);
    this.splitter = new FieldSplitter(dialect, lineEnd, fields);
    this.escapings =
        dialect.escapes().stream()
            .map(
                escape ->
                    new FieldSplitter.Escaping(
                        (byte) escape.charValue(), (byte) dialect.escapeOf(escape)))
            .toList();
    this.quote = String.valueOf(dialect.quote()).getBytes(StandardCharsets.UTF_8)[0];
    this.comment =
        options
            .stated(CsvOptions.COMMENT)
            .filter(mark -> mark != CsvOptions.NONE)
            .map(String::valueOf)
            .orElse("")
            .getBytes(StandardCharsets.UTF_8);
    this.quotesInAscii = dialect.quotesInAscii();
    this.statesEscapeOfEscape = options.stated(CsvOptions.ESCAPE_ESCAPE).isPresent();
    this.isMultiLine = dialect.isMultiLine();
    this.allowsLineBreaks = dialect.allowsLineBreaks();
    this.detectsLineEnds = options.stated(TextOptions.LINE_SEP).isEmpty();
    this.lookahead =
        lineEnd.maxLength() + dialect.separator().getBytes(StandardCharsets.UTF_8).length;
    if (isMultiLine && !quotesInAscii) {
      throw Condition.UNSUPPORTED_FEATURE.error(
          "With `multiLine`, the quote and its escapes must be ASCII characters.");
    }
  }

  /** Moves to the next record and finds its fields. Returns false at the end. */
  boolean next() throws IOException {
    if (!skip()) {
      return false;
    }
    byte[] bytes = window.bytes();
    if (form == Form.PLAIN) {
      splitter.splitPlain(bytes, start, end);
    } else if (form == Form.QUOTED && !statesEscapeOfEscape) {
      splitter.unescape(
          escapings.get(escapingIndex), detectsLineEnds && innerLineEnds > 0 && next - end != 1);
    } else {
      if (oddRecords == null) {
        oddRecords = new OddRecords(dialect);
      }
      oddRecords.split(text(), fields);
    }
    fields.checkLengths();
    return true;
  }

  /** Moves to the next record without finding its fields. Returns false at the end. */
  boolean skip() throws IOException {
    do {
      start = next;
      lineNumber += 1 + innerLineEnds;
      cut();
      while (!window.ended() && reach + lookahead > window.limit() && !givesUpOnQuote()) {
        window.slideTo(start);
        start = 0;
        cut();
      }
      next = end + lineEnd.lengthAt(window.bytes(), end, window.limit());
    } while (form == Form.SKIPPED && next > start);
    return next > start;
  }

  CsvFields fields() {
    return fields;
  }

  /** The record as it is written, without its line end. */
  String text() {
    return new String(window.bytes(), start, end - start, StandardCharsets.UTF_8);
  }

  int length() {
    return end - start;
  }

  /** How far into the stream the record starts. */
  long offset() {
    return window.offsetOf(start);
  }

  /** Whether a line end follows the record, so that more text could not change it. */
  boolean isTerminated() {
    return next > end;
  }

  /** The line of the stream on which the record starts, from 1. */
  long lineNumber() {
    return lineNumber;
  }

  int lineCount() {
    return 1 + innerLineEnds;
  }

  boolean hasStrayQuotes() {
    return form == Form.ODD && quotesInAscii;
  }

  /** Whether the quotes pair up only with the second of the dialect's escapes. */
  boolean neededSecondEscape() {
    return form == Form.QUOTED && escapingIndex > 0;
  }

  @Override
  public void close() throws IOException {
    window.close();
  }

  /** A quote that nothing closes within the limit of a record is a stray one. */
  private boolean givesUpOnQuote() {
    return window.isFullFrom(start) && end + lookahead <= window.limit();
  }

  /** Finds the end of the record, as if the text ended where the window does. */
  private void cut() throws IOException {
    byte[] bytes = window.bytes();
    int limit = window.limit();
    innerLineEnds = 0;
    end = lineEnd.findOr(quote, bytes, start, limit);
    while (end < limit && bytes[end] != quote && lineEnd.lengthAt(bytes, end, limit) == 0) {
      end = lineEnd.findOr(quote, bytes, end + 1, limit);
    }
    boolean hasQuote = end < limit && bytes[end] == quote;
    if (hasQuote) {
      end = lineEnd.find(bytes, end, limit);
    }
    reach = end;
    boolean isBlank = isMultiLine ? end == start : ByteSearch.isBlank(bytes, start, end);
    if (isBlank || (comment.length > 0 && ByteSearch.startsWith(bytes, start, end, comment))) {
      form = Form.SKIPPED;
    } else if (!hasQuote) {
      form = Form.PLAIN;
    } else if (!quotesInAscii) {
      form = Form.ODD;
    } else {
      int firstLineEnd = end;
      cutQuoted(bytes, allowsLineBreaks ? limit : end);
      for (int at = firstLineEnd;
          at < end;
          at = lineEnd.find(bytes, at + lineEnd.lengthAt(bytes, at, end), end)) {
        innerLineEnds++;
      }
    }
  }

  private void cutQuoted(byte[] bytes, int to) throws IOException {
    for (escapingIndex = 0; escapingIndex < escapings.size(); escapingIndex++) {
      int found =
          splitter.splitQuoted(
              bytes, start, to, escapings.get(escapingIndex), FieldSplitter.Strictness.STRICT);
      reach = Math.max(reach, splitter.reach());
      if (found != FieldSplitter.ILL_FORMED) {
        end = found;
        form = Form.QUOTED;
        return;
      }
    }
    form = Form.ODD;
    if (isMultiLine) {
      boolean seeksQuote =
          dialect.options().get(CsvOptions.STRAY_QUOTES)
              == UnescapedQuoteHandling.STOP_AT_CLOSING_QUOTE;
      end =
          splitter.splitQuoted(
              bytes,
              start,
              to,
              escapings.get(0),
              seeksQuote
                  ? FieldSplitter.Strictness.TO_CLOSING_QUOTE
                  : FieldSplitter.Strictness.TO_SEPARATOR);
      reach = Math.max(reach, end);
    }
  }
}
