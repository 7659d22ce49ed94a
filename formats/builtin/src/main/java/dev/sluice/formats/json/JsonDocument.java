package dev.sluice.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.formats.textual.ByteWindow;
import dev.sluice.formats.textual.TextFile;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * The records of a document, one at a time, so that an array of any length is read in bounded
 * memory. Nothing can be read after a fault of syntax, so that is an error.
 */
final class JsonDocument extends JsonRecords {
  private final ByteWindow window;
  private final JsonFactory parsers;
  private @Nullable JsonParser skimmer;
  private long start;
  private long end;
  private long line;

  JsonDocument(ByteWindow window, JsonFactory parsers) {
    this.window = window;
    this.parsers = parsers;
  }

  static boolean isValid(TextFile file, JsonFactory parsers) throws IOException {
    try (JsonParser parser = parsers.createParser(file.openQuietly())) {
      while (parser.nextToken() != null) {
        parser.skipChildren();
      }
      return true;
    } catch (JsonProcessingException e) {
      refuseIfLimit(e);
      return false;
    }
  }

  @Override
  boolean next() throws IOException {
    if (skimmer == null) {
      skimmer = parsers.createParser(new Feed());
    }
    try {
      return advance(skimmer);
    } catch (JsonProcessingException e) {
      refuseIfLimit(e);
      throw new IOException(
          "The document is damaged or cut short on line %d: %s."
              .formatted(skimmer.currentLocation().getLineNr(), describe(e)),
          e);
    }
  }

  @Override
  byte[] bytes() {
    return window.bytes();
  }

  @Override
  int start() {
    return position(start);
  }

  @Override
  int length() {
    return (int) (end - start);
  }

  @Override
  long line() {
    return line;
  }

  @Override
  public void close() throws IOException {
    window.close();
  }

  private boolean advance(JsonParser parser) throws IOException {
    start = end;
    JsonToken token = parser.nextToken();
    while (token == JsonToken.END_ARRAY
        || (token == JsonToken.START_ARRAY && parser.getParsingContext().getNestingDepth() == 1)) {
      token = parser.nextToken();
    }
    if (token == null) {
      return false;
    }
    JsonLocation location = parser.currentTokenLocation();
    start = location.getByteOffset();
    line = location.getLineNr();
    parser.skipChildren().finishToken();
    end = parser.currentLocation().getByteOffset();
    return true;
  }

  private int position(long offset) {
    return (int) (offset - window.offsetOf(0));
  }

  /** Gives the parser the bytes of the window, which keeps those of the current record. */
  private final class Feed extends InputStream {
    private long given;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (position(given) == window.limit() && !window.ended()) {
        window.slideTo(position(start));
      }
      int count = Math.min(length, window.limit() - position(given));
      System.arraycopy(window.bytes(), position(given), into, offset, count);
      given += count;
      return count == 0 && length > 0 ? -1 : count;
    }
  }
}
