package dev.sluice.engine.duckdb.function.string;

import dev.sluice.engine.duckdb.function.Declaration;
import java.nio.charset.StandardCharsets;

/** The BINARY forms of the functions of text. */
final class Bytes {
  private Bytes() {}

  /** Each byte as one character, so that the algorithms for text apply. */
  static String asText(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  static byte[] ofText(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static byte[] reversed(byte[] bytes) {
    return ofText(new StringBuilder(asText(bytes)).reverse().toString());
  }

  /** A kernel for text, made to take and give BINARY in its place. */
  static Declaration.StrictKernel adapt(Declaration.StrictKernel forText) {
    return arguments -> {
      Object result =
          forText.apply(
              arguments.stream()
                  .map(value -> value instanceof byte[] bytes ? asText(bytes) : value)
                  .toList());
      return result instanceof String text ? ofText(text) : result;
    };
  }
}
