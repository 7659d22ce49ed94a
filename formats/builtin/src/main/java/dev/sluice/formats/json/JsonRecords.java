package dev.sluice.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.SourceContext;
import dev.sluice.formats.textual.ByteWindow;
import dev.sluice.formats.textual.LineEnd;
import dev.sluice.formats.textual.Lines;
import dev.sluice.formats.textual.TextFile;
import dev.sluice.formats.textual.TextOptions;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** The records of a split: its lines, or the values and array elements of a document. */
abstract sealed class JsonRecords implements Closeable permits JsonRecords.OnLines, JsonDocument {
  private static final int LINES_TO_JUDGE = 100;

  static JsonRecords of(FileSplit split, JsonFactory parsers, SourceContext context)
      throws IOException {
    TextFile file = new TextFile(split.file(), context);
    if (context.options().stated(JsonOptions.MULTI_LINE).orElse(false)
        && !JsonDocument.isValid(file, parsers)) {
      // As in Spark, the whole file is then one record, to which the parse mode applies.
      return new OnLines(new Lines(new ByteWindow(file.open()), LineEnd.NEVER));
    }
    if (isDocument(file, parsers, context.options())) {
      return new JsonDocument(new ByteWindow(file.open()), parsers);
    }
    return new OnLines(Lines.of(file, split, LineEnd.of(context.options())));
  }

  /** Whether records may span lines: as stated, or else as the start of the file shows. */
  static boolean isDocument(TextFile file, JsonFactory parsers, Options options)
      throws IOException {
    Optional<Boolean> stated = options.stated(JsonOptions.MULTI_LINE);
    if (stated.isPresent() || options.stated(TextOptions.LINE_SEP).isPresent()) {
      return stated.orElse(false);
    }
    List<String> lines =
        new String(file.head(), StandardCharsets.UTF_8)
            .lines()
            .filter(line -> !line.isBlank())
            .dropWhile(JsonRecords::isComment)
            .limit(LINES_TO_JUDGE)
            .toList();
    if (lines.isEmpty()) {
      return false;
    }
    String first = lines.get(0).strip();
    int values = wholeValues(first, parsers);
    if (values > 0 || !(first.startsWith("[") || first.startsWith("{"))) {
      // Several records on one line would be lost to a reader of lines.
      return values > 1;
    }
    if (first.startsWith("[") || lines.size() == 1) {
      return first.startsWith("[") && (lines.size() > 1 || !file.headIsWhole());
    }
    // The first line is the start of an object, or a record that was cut short.
    long records =
        lines.stream()
            .filter(
                line ->
                    line.startsWith("{") && !line.endsWith(",") && wholeValues(line, parsers) == 1)
            .count();
    return wholeValues(String.join("\n", lines), parsers) > 0 || 2 * records < lines.size();
  }

  /** Moves to the next record, and returns false at the end. */
  abstract boolean next() throws IOException;

  abstract byte[] bytes();

  abstract int start();

  abstract int length();

  /** The line on which the record starts. */
  abstract long line();

  String text() {
    return text(0, length());
  }

  /** A part of the record, by offsets from its start. */
  String text(int from, int to) {
    return new String(bytes(), start() + from, to - from, StandardCharsets.UTF_8);
  }

  /** Says what Jackson found, without the names of its own features and settings. */
  static String describe(JsonProcessingException failure) {
    String message = String.valueOf(failure.getOriginalMessage());
    if (failure instanceof StreamConstraintsException) {
      return message.replaceAll(", from `[^`]*`", "");
    }
    return "it is not valid JSON ("
        + message.replaceAll(
            "(?s) \\((start marker|for \\w+ starting|not recognized as one).*|: enable `.*|: was"
                + " expecting \\(JSON.*",
            "")
        + ")";
  }

  /** Passes on a failure that is no fault of syntax, but a limit that was reached. */
  static void refuseIfLimit(JsonProcessingException failure) throws IOException {
    if (failure instanceof StreamConstraintsException) {
      throw new IOException("A record goes beyond a limit. " + describe(failure) + ".", failure);
    }
  }

  private static boolean isComment(String line) {
    String text = line.strip();
    return text.startsWith("//") || (text.startsWith("/*") && text.endsWith("*/"));
  }

  /** How many complete objects and arrays a text starts with. */
  private static int wholeValues(String text, JsonFactory parsers) {
    int count = 0;
    try (JsonParser parser = parsers.createParser(text)) {
      for (JsonToken token = parser.nextToken();
          token != null && token.isStructStart();
          token = parser.nextToken()) {
        parser.skipChildren();
        count++;
      }
      return count;
    } catch (IOException e) {
      return count;
    }
  }

  /** One record on each line. */
  static final class OnLines extends JsonRecords {
    private final Lines lines;

    OnLines(Lines lines) {
      this.lines = lines;
    }

    @Override
    boolean next() throws IOException {
      return lines.next();
    }

    @Override
    byte[] bytes() {
      return lines.bytes();
    }

    @Override
    int start() {
      return lines.start();
    }

    @Override
    int length() {
      return lines.length();
    }

    @Override
    long line() {
      return lines.number();
    }

    @Override
    public void close() throws IOException {
      lines.close();
    }
  }
}
