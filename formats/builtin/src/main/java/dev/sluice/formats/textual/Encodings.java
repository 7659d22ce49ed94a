package dev.sluice.formats.textual;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the character set of a file from its first bytes. */
final class Encodings {

  private static final Pattern XML_DECLARATION =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"'](\\w[\\w.:-]*)");
  private static final int DECLARATION_BYTES = 200;

  private Encodings() {}

  /** The character set that the bytes prove: by a mark, a declaration or their form. */
  static Optional<Charset> evident(byte[] head) {
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      return Optional.of(UTF_8);
    }
    if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return Optional.of(Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE"));
    }
    if (startsWith(head, 0xFF, 0xFE) || hasZerosAt(head, 1)) {
      return Optional.of(UTF_16LE);
    }
    if (startsWith(head, 0xFE, 0xFF) || hasZerosAt(head, 0)) {
      return Optional.of(UTF_16BE);
    }
    return declared(head).or(() -> isMostlyUtf8(head) ? Optional.of(UTF_8) : Optional.empty());
  }

  /** Whether a byte below 128 always stands for that ASCII character, wherever it is. */
  static boolean extendsAscii(Charset charset) {
    return charset.equals(UTF_8)
        || charset.equals(StandardCharsets.US_ASCII)
        || charset.name().startsWith("ISO-8859-")
        || charset.name().startsWith("windows-125");
  }

  static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length)
            .allMatch(index -> bytes[index] == (byte) prefix[index]);
  }

  /** In UTF-16, every other byte of Latin text is zero. */
  private static boolean hasZerosAt(byte[] head, int parity) {
    int[] zeros = new int[2];
    for (int index = 0; index < head.length; index++) {
      zeros[index & 1] += head[index] == 0 ? 1 : 0;
    }
    return zeros[parity] > 1 + head.length / 4 && zeros[1 - parity] * 10 < zeros[parity];
  }

  private static Optional<Charset> declared(byte[] head) {
    Matcher declaration =
        XML_DECLARATION.matcher(
            new String(head, 0, Math.min(head.length, DECLARATION_BYTES), ISO_8859_1));
    if (!declaration.lookingAt() || !Charset.isSupported(declaration.group(1))) {
      return Optional.empty();
    }
    // Editors keep a declaration of Unicode when they save a file in something else.
    return Optional.of(Charset.forName(declaration.group(1)))
        .filter(charset -> !charset.name().startsWith("UTF-"));
  }

  private static boolean isMostlyUtf8(byte[] head) {
    ByteBuffer bytes = ByteBuffer.wrap(head);
    CharBuffer chars = CharBuffer.allocate(head.length);
    CharsetDecoder decoder = UTF_8.newDecoder();
    int invalid = 0;
    while (decoder.decode(bytes, chars, false).isError()) {
      bytes.get();
      invalid++;
    }
    return invalid == 0 || chars.flip().chars().filter(letter -> letter >= 0x80).count() >= invalid;
  }
}
