package dev.sluice.engine.duckdb.function.conversion;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.duckdb.function.FunctionSettings;
import dev.sluice.sql.function.SqlSettings;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;

/** Converts between text and the bytes of a character set, as strictly as the session asks. */
final class Coding {
  private static final List<String> CHARSETS =
      List.of("US-ASCII", "ISO-8859-1", "UTF-8", "UTF-16", "UTF-16BE", "UTF-16LE", "UTF-32");

  private final boolean takesAnyCharset;
  private final boolean replacesErrors;

  Coding(SqlSettings settings) {
    takesAnyCharset = settings.all().get(FunctionSettings.JAVA_CHARSETS);
    replacesErrors = settings.all().get(FunctionSettings.REPLACE_CODING_ERRORS);
  }

  byte[] encode(String text, String name) {
    Charset charset = charset(name);
    if (!charset.canEncode() || (!replacesErrors && !charset.newEncoder().canEncode(text))) {
      throw Condition.MALFORMED_CHARACTER_CODING.error(
          "The text has a character that %s lacks.", name);
    }
    return text.getBytes(charset);
  }

  String decode(byte[] bytes, String name) {
    Charset charset = charset(name);
    try {
      return replacesErrors
          ? new String(bytes, charset)
          : charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw Condition.MALFORMED_CHARACTER_CODING
          .error("The bytes are not valid %s.", name)
          .causedBy(e);
    }
  }

  private Charset charset(String name) {
    if (!takesAnyCharset && !CHARSETS.contains(name.toUpperCase(Locale.ROOT))) {
      throw Condition.INVALID_PARAMETER_VALUE.error(
          "The character set '%s' is none of %s.", name, String.join(", ", CHARSETS));
    }
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw Condition.INVALID_PARAMETER_VALUE
          .error("There is no character set '%s'.", name)
          .causedBy(e);
    }
  }
}
