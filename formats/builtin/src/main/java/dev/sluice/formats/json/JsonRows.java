package dev.sluice.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.api.batch.RowReader;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.Field;
import dev.sluice.formats.textual.ByteSearch;
import dev.sluice.formats.textual.MalformedRecords;
import dev.sluice.formats.textual.RecordColumns;
import dev.sluice.formats.textual.TextValues;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The rows of one split. A record is an object, or an array with a row for each of its objects. */
final class JsonRows implements RowReader {
  private final JsonFactory parsers;
  private final RecordColumns columns;
  private final JsonConverter converter;
  private final MalformedRecords malformed;
  private final JsonRecords records;
  private final Queue<List<?>> ready = new ArrayDeque<>();
  private final List<@Nullable List<?>> parsed = new ArrayList<>();

  JsonRows(FileSplit split, ReadRequest request, Manner manner) throws IOException {
    SourceContext context = request.context();
    Options options = context.options();
    this.parsers = JsonOptions.parsers(options, manner);
    this.columns = RecordColumns.of(request.columns(), context);
    this.converter =
        new JsonConverter(
            new Field("record", RecordColumns.toParse(request)),
            request.missingValues(),
            new TextValues(options, context.zone()),
            options);
    this.malformed = new MalformedRecords(split.file(), split.start(), context);
    this.records = JsonRecords.of(split, parsers, context);
  }

  @Override
  public @Nullable List<?> next() throws IOException {
    while (ready.isEmpty() && records.next()) {
      String fault = parse();
      if (fault == null || malformed.keep(records.line(), records::text, fault)) {
        for (List<?> values : parsed) {
          ready.add(columns.row(values, () -> fault == null ? null : records.text()));
        }
      }
    }
    if (ready.isEmpty()) {
      malformed.report();
    }
    return ready.poll();
  }

  @Override
  public void close() throws IOException {
    malformed.report();
    records.close();
  }

  /** Parses the record into rows, and returns what is wrong with it, or null. */
  private @Nullable String parse() throws IOException {
    parsed.clear();
    JsonConverter.Reading reading = new Verbatim();
    try (JsonParser parser =
        parsers.createParser(records.bytes(), records.start(), records.length())) {
      JsonToken token = parser.nextToken();
      if (token == JsonToken.START_ARRAY) {
        for (token = parser.nextToken();
            token == JsonToken.START_OBJECT;
            token = parser.nextToken()) {
          parsed.add((List<?>) converter.read(parser, reading));
        }
      } else if (token == JsonToken.START_OBJECT) {
        parsed.add((List<?>) converter.read(parser, reading));
      }
      if (token != null && token != JsonToken.START_OBJECT && token != JsonToken.END_ARRAY) {
        return unreadable("it is neither an object nor an array of objects");
      }
      noteMoreRecords(parser);
      return reading.fault();
    } catch (JsonProcessingException e) {
      JsonRecords.refuseIfLimit(e);
      return unreadable(JsonRecords.describe(e));
    }
  }

  private String unreadable(String fault) {
    parsed.clear();
    parsed.add(null);
    return fault;
  }

  /** Spark reads the first value of a line, and drops the rest in silence. */
  private void noteMoreRecords(JsonParser parser) throws IOException {
    int end = records.start() + records.length();
    int rest = records.start() + (int) parser.currentLocation().getByteOffset();
    if (ByteSearch.find(records.bytes(), rest, end, (byte) '{', (byte) '[', (byte) '{') < end) {
      malformed.note(
          records.line(),
          records::text,
          "only its first value is read; the option `multiLine` reads all");
    }
  }

  /** A file's value is read into a string exactly as it is written. */
  private final class Verbatim extends JsonConverter.Reading {
    @Override
    String asText(JsonParser parser) throws IOException {
      if (!parser.currentToken().isStructStart()) {
        return parser.getText();
      }
      int from = (int) parser.currentLocation().getByteOffset() - 1;
      return records.text(from, (int) parser.skipChildren().currentLocation().getByteOffset());
    }
  }
}
