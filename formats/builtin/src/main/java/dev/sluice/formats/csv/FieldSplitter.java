package dev.sluice.formats.csv;

import dev.sluice.formats.columnar.ByteValues;
import dev.sluice.formats.textual.ByteSearch;
import dev.sluice.formats.textual.LineEnd;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;

/** Finds the fields of a record. Positions are those of the array that was last given. */
final class FieldSplitter {
  /** The result of {@link #splitQuoted} for a record whose quotes do not pair up. */
  static final int ILL_FORMED = -1;

  private final CsvFields fields;
  private final LineEnd lineEnd;
  private final byte[] separator;
  private final byte quote;
  private final boolean trimsLeading;
  private final boolean trimsTrailing;
  private final byte[] emptyValue;
  private final BitSet quoted = new BitSet();
  private final ByteValues rewritten = new ByteValues();
  private byte[] bytes = new byte[0];
  private int limit;
  private int reach;
  private boolean needsRewriting;

  /** The character that escapes a quote, and the one that escapes that. */
  record Escaping(byte escape, byte escapeOfEscape) {}

  /** What a stray quote does. */
  enum Strictness {
    /** It makes the record ill-formed. */
    STRICT,
    /** The field goes on to the next separator. */
    TO_SEPARATOR,
    /** The field goes on to a quote that can close it. */
    TO_CLOSING_QUOTE
  }

  FieldSplitter(CsvDialect dialect, LineEnd lineEnd, CsvFields fields) {
    this.fields = fields;
    this.lineEnd = lineEnd;
    this.separator = dialect.separator().getBytes(StandardCharsets.UTF_8);
    this.quote = (byte) dialect.quote();
    this.trimsLeading = dialect.trimsLeading();
    this.trimsTrailing = dialect.trimsTrailing();
    this.emptyValue =
        dialect
            .options()
            .stated(CsvOptions.EMPTY_VALUE)
            .orElse("")
            .getBytes(StandardCharsets.UTF_8);
  }

  /** Splits a record that has no quotes. */
  void splitPlain(byte[] source, int start, int end) throws IOException {
    begin(source, end);
    int fieldStart = start;
    int at = start;
    if (separator.length == 1) {
      for (; at <= end - Long.BYTES; at += Long.BYTES) {
        for (long found = ByteSearch.matches(ByteSearch.word(source, at), separator[0]);
            found != 0;
            found &= found - 1) {
          int fieldEnd = at + ByteSearch.firstMatch(found);
          addBare(fieldStart, fieldEnd);
          fieldStart = fieldEnd + 1;
        }
      }
    }
    while (at < end) {
      if (isSeparator(at)) {
        addBare(fieldStart, at);
        at += separator.length;
        fieldStart = at;
      } else {
        at++;
      }
    }
    addBare(fieldStart, end);
  }

  /** Splits the record that starts at a position, and returns its end. Then {@link #unescape}. */
  int splitQuoted(byte[] source, int start, int to, Escaping escaping, Strictness strictness)
      throws IOException {
    begin(source, to);
    quoted.clear();
    needsRewriting = false;
    int at = start;
    while (true) {
      int first = trimsLeading ? afterBlanks(at) : at;
      if (first < limit && bytes[first] == quote) {
        at = quotedField(first + 1, escaping, strictness);
      } else {
        at = endOfBare(first);
        addBare(first, at);
      }
      if (at == ILL_FORMED || !isSeparator(at)) {
        reach = Math.max(reach, at);
        return at;
      }
      at += separator.length;
    }
  }

  /** The last position that {@link #splitQuoted} looked at. */
  int reach() {
    return reach;
  }

  /** Gives the fields in quotes their values. Spark reads a CR LF in them as LF in a CR LF file. */
  void unescape(Escaping escaping, boolean dropsCarriageReturns) {
    if (!needsRewriting && !dropsCarriageReturns) {
      return;
    }
    rewritten.clear();
    for (int index = 0; index < fields.count(); index++) {
      if (!fields.isAbsent(index)) {
        int start = rewritten.totalBytes();
        int length = fields.end(index) - fields.start(index);
        if (length == 0) {
          rewritten.add(emptyValue);
        } else {
          rewritten.add(bytes, fields.start(index), length);
        }
        boolean hasEscapes = quoted.get(index) && length > 0;
        fields.replace(
            index,
            start,
            hasEscapes
                ? dropEscapes(start, escaping, dropsCarriageReturns)
                : rewritten.totalBytes());
      }
    }
    fields.moveTo(rewritten.data());
  }

  private int dropEscapes(int start, Escaping escaping, boolean dropsCarriageReturns) {
    byte[] text = rewritten.data();
    int end = rewritten.totalBytes();
    int kept = start;
    int at = start;
    while (at < end) {
      boolean isPair =
          at + 1 < end
              && (isEscape(text[at], text[at + 1], escaping)
                  || (dropsCarriageReturns && text[at] == '\r' && text[at + 1] == '\n'));
      at += isPair ? 1 : 0;
      text[kept++] = text[at++];
    }
    return kept;
  }

  private void begin(byte[] source, int to) {
    bytes = source;
    limit = to;
    reach = 0;
    fields.reset(source);
  }

  private int quotedField(int start, Escaping escaping, Strictness strictness) throws IOException {
    int close = nextQuote(start, escaping);
    int after = close == limit ? limit : afterBlanks(close + 1);
    while (strictness == Strictness.TO_CLOSING_QUOTE && !endsField(after)) {
      close = nextQuote(after, escaping);
      after = close == limit ? limit : afterBlanks(close + 1);
    }
    reach = after;
    if (close == limit || !endsField(after)) {
      return strictness == Strictness.STRICT ? ILL_FORMED : endOfBare(after);
    }
    needsRewriting |= close == start && emptyValue.length > 0;
    quoted.set(fields.count());
    fields.add(start, close);
    return after;
  }

  /** The next quote that is not escaped, or the limit. */
  private int nextQuote(int from, Escaping escaping) {
    int at = from;
    while (true) {
      at = ByteSearch.find(bytes, at, limit, quote, escaping.escape(), escaping.escapeOfEscape());
      if (at + 1 < limit && isEscape(bytes[at], bytes[at + 1], escaping)) {
        needsRewriting = true;
        at += 2;
      } else if (at == limit || bytes[at] == quote) {
        return at;
      } else {
        at++;
      }
    }
  }

  private boolean isEscape(byte first, byte second, Escaping escaping) {
    return (first == escaping.escape() && second == quote)
        || (first == escaping.escapeOfEscape()
            && first != CsvOptions.NONE
            && second == escaping.escape());
  }

  private int endOfBare(int from) {
    int at = lineEnd.findOr(separator[0], bytes, from, limit);
    while (!endsField(at)) {
      at = lineEnd.findOr(separator[0], bytes, at + 1, limit);
    }
    return at;
  }

  private int afterBlanks(int from) {
    int at = from;
    while (at < limit && ByteSearch.isBlank(bytes[at]) && bytes[at] != quote && !endsField(at)) {
      at++;
    }
    return at;
  }

  private boolean endsField(int at) {
    return at == limit || isSeparator(at) || lineEnd.lengthAt(bytes, at, limit) > 0;
  }

  private boolean isSeparator(int at) {
    return ByteSearch.startsWith(bytes, at, limit, separator);
  }

  private void addBare(int from, int to) throws IOException {
    int start = from;
    int end = to;
    while (trimsLeading && start < end && ByteSearch.isBlank(bytes[start])) {
      start++;
    }
    while (trimsTrailing && start < end && ByteSearch.isBlank(bytes[end - 1])) {
      end--;
    }
    fields.addBare(start, end);
  }
}
