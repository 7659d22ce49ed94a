package dev.sluice.formats.textual;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.formats.columnar.Damage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Text in any character set as valid UTF-8. Stretches of ASCII pass through untouched. */
final class Utf8Stream extends InputStream {
  private static final int CHUNK_BYTES = 32 << 10;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  /** Says what to read in place of a byte that the character set does not allow. */
  @FunctionalInterface
  interface Repair {
    char replace(byte invalid, long offset);
  }

  private final InputStream source;
  private final CharsetDecoder decoder;
  private final boolean extendsAscii;
  private final Repair repair;
  private final ByteBuffer input = ByteBuffer.allocate(CHUNK_BYTES).limit(0);
  private ByteBuffer output = ByteBuffer.allocate(0);
  private long inputOffset;
  private boolean ended;

  /** Reads a stream that starts at this offset of its file. */
  Utf8Stream(InputStream source, long offset, Charset charset, Repair repair) {
    this.source = source;
    this.inputOffset = offset;
    this.decoder = charset.newDecoder();
    this.extendsAscii = Encodings.extendsAscii(charset);
    this.repair = repair;
  }

  @Override
  public int read() throws IOException {
    return hasOutput() ? output.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!hasOutput()) {
      return -1;
    }
    int count = Math.min(length, output.remaining());
    output.get(into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private boolean hasOutput() throws IOException {
    while (!output.hasRemaining() && !ended) {
      inputOffset += input.position();
      input.compact();
      int wanted = input.remaining();
      int count = Damage.guard(() -> source.readNBytes(input.array(), input.position(), wanted));
      ended = count < wanted;
      input.position(input.position() + count).flip();
      if (extendsAscii && ByteSearch.isAscii(input.array(), input.limit())) {
        output = input.duplicate();
        input.position(input.limit());
      } else {
        output = ByteBuffer.wrap(decode().getBytes(UTF_8));
      }
    }
    return output.hasRemaining();
  }

  private String decode() {
    CharBuffer text = CharBuffer.allocate(2 * input.remaining());
    for (CoderResult result = decoder.decode(input, text, ended);
        result.isError();
        result = decoder.decode(input, text, ended)) {
      text.put(repair.replace(input.get(input.position()), inputOffset + input.position()));
      // What follows a stray byte may be valid, but the units of UTF-16 must stay whole.
      input.position(input.position() + (extendsAscii ? 1 : result.length()));
    }
    text.flip();
    if (inputOffset == 0 && text.hasRemaining() && text.get(0) == BYTE_ORDER_MARK) {
      text.get();
    }
    return text.toString();
  }
}
