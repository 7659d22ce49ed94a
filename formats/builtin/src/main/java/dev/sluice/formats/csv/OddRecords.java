package dev.sluice.formats.csv;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import dev.sluice.formats.columnar.ByteValues;
import dev.sluice.formats.textual.Excerpt;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Splits the records whose quotes do not pair up, with the parser that Spark uses. */
final class OddRecords {
  private static final int BUFFER_CHARS = 4096;

  /** Records are cut already. No real text holds this, so a line break stays a character. */
  private static final char NO_LINE_END = 0xFFFF;

  private final CsvParser parser;
  private final ByteValues values = new ByteValues();

  OddRecords(CsvDialect dialect) {
    CsvParserSettings settings = new CsvParserSettings();
    dialect.applyTo(settings.getFormat());
    settings.getFormat().setLineSeparator(String.valueOf(NO_LINE_END));
    settings.getFormat().setNormalizedNewline(NO_LINE_END);
    settings.setCommentProcessingEnabled(false);
    settings.setIgnoreLeadingWhitespaces(dialect.trimsLeading());
    settings.setIgnoreTrailingWhitespaces(dialect.trimsTrailing());
    settings.setReadInputOnSeparateThread(false);
    settings.setInputBufferSize(BUFFER_CHARS);
    settings.setMaxColumns(dialect.options().get(CsvOptions.MAX_COLUMNS));
    settings.setMaxCharsPerColumn(-1);
    settings.setEmptyValue(dialect.options().stated(CsvOptions.EMPTY_VALUE).orElse(""));
    settings.setUnescapedQuoteHandling(dialect.options().get(CsvOptions.STRAY_QUOTES));
    this.parser = new CsvParser(settings);
  }

  void split(String record, CsvFields into) throws IOException {
    values.clear();
    into.reset(values.data());
    for (String token : tokens(record)) {
      int start = values.totalBytes();
      if (token == null) {
        into.addBare(start, start);
      } else {
        values.add(token.getBytes(StandardCharsets.UTF_8));
        into.add(start, values.totalBytes());
      }
    }
    into.moveTo(values.data());
  }

  private @Nullable String[] tokens(String record) throws IOException {
    try {
      String[] tokens = parser.parseLine(record);
      return tokens == null ? new String[0] : tokens;
    } catch (TextParsingException e) {
      throw new IOException(
          "The record %s has a stray quote that `unescapedQuoteHandling` refuses, or more fields than `maxColumns`."
              .formatted(Excerpt.of(record)),
          e);
    }
  }
}
