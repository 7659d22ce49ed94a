package dev.sluice.engine.duckdb.function.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/** Reads JSON without a schema, as leniently as Spark's functions do. */
final class JsonTexts {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .enable(
              JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private JsonTexts() {}

  /** Finds something in the value at a parser's token. */
  @FunctionalInterface
  interface Search<T> {
    @Nullable T in(JsonParser parser) throws IOException;
  }

  /** What the search finds in the first value of a text, or null if that is not valid JSON. */
  static <T> @Nullable T search(String text, Search<T> search) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      return parser.nextToken() == null ? null : search.in(parser);
    } catch (IOException e) {
      return null;
    }
  }

  /** The value at the parser, printed anew without blanks. */
  static String copy(JsonParser parser) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = FACTORY.createGenerator(text)) {
      generator.copyCurrentStructure(parser);
    }
    return text.toString();
  }

  /** Like {@link #copy}, but a string loses its quotes. */
  static String unquoted(JsonParser parser) throws IOException {
    return parser.currentToken() == JsonToken.VALUE_STRING ? parser.getText() : copy(parser);
  }
}
