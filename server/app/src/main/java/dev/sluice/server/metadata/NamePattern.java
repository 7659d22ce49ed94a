package dev.sluice.server.metadata;

import dev.sluice.api.internal.Names;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A search pattern of JDBC: {@code %} is any text, {@code _} any character, {@code \} escapes. Case
 * is ignored.
 */
final class NamePattern implements Predicate<String> {
  private static final int ANY_TEXT = -1;
  private static final int ANY_CHARACTER = -2;

  private final int[] parts;

  /** Null matches every name. */
  NamePattern(@Nullable String pattern) {
    int[] characters = Names.fold(pattern == null ? "%" : pattern).codePoints().toArray();
    IntStream.Builder parsed = IntStream.builder();
    for (int at = 0; at < characters.length; at++) {
      if (characters[at] == '\\' && at + 1 < characters.length) {
        parsed.add(characters[++at]);
      } else {
        parsed.add(
            switch (characters[at]) {
              case '%' -> ANY_TEXT;
              case '_' -> ANY_CHARACTER;
              default -> characters[at];
            });
      }
    }
    parts = parsed.build().toArray();
  }

  /** Goes back only to the last {@code %}: a regular expression could take exponential time. */
  @Override
  public boolean test(String name) {
    int[] text = Names.fold(name).codePoints().toArray();
    int part = 0;
    int retryPart = -1;
    int retryAt = 0;
    for (int at = 0; at < text.length; ) {
      if (part < parts.length && parts[part] == ANY_TEXT) {
        retryPart = ++part;
        retryAt = at;
      } else if (part < parts.length && (parts[part] == ANY_CHARACTER || parts[part] == text[at])) {
        part++;
        at++;
      } else if (retryPart >= 0) {
        part = retryPart;
        at = ++retryAt;
      } else {
        return false;
      }
    }
    return Arrays.stream(parts, part, parts.length).allMatch(rest -> rest == ANY_TEXT);
  }
}
