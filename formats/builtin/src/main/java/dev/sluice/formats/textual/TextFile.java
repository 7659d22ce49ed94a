package dev.sluice.formats.textual;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.api.error.Warnings;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.Location;
import dev.sluice.api.source.SourceContext;
import dev.sluice.formats.columnar.Damage;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.util.Optional;

/** A file of text, whatever its codec and character set. */
public final class TextFile {
  /** How much of a file's start is examined to tell its dialect. */
  static final int HEAD_BYTES = 64 << 10;

  private static final char REPLACEMENT = 0xFFFD;

  private final InputFile file;
  private final byte[] rawHead;
  private final Charset charset;
  private final Certainty certainty;
  private final Warnings statementWarnings;

  private enum Certainty {
    STATED,
    EVIDENT,
    GUESSED
  }

  /** Reads the start of the file. */
  public TextFile(InputFile file, SourceContext context) throws IOException {
    this.file = file;
    this.statementWarnings = context.warnings();
    this.rawHead =
        Damage.guard(
            () -> {
              try (InputStream content = unpacked(file, 0, file.entry().length())) {
                return content.readNBytes(HEAD_BYTES);
              }
            });
    Optional<Charset> stated = context.options().stated(TextOptions.ENCODING);
    Optional<Charset> known = stated.or(() -> Encodings.evident(rawHead));
    this.charset = known.orElseGet(() -> CodePages.guess(rawHead));
    if (stated.isPresent()) {
      this.certainty = Certainty.STATED;
    } else {
      this.certainty = known.isPresent() ? Certainty.EVIDENT : Certainty.GUESSED;
    }
  }

  /** Whether the lines of a file can be found from any of its bytes. */
  public static boolean isSplittable(InputFile file, SourceContext context) {
    if (Compression.of(file) != Compression.NONE || !LineEnd.of(context.options()).allowsSplits()) {
      return false;
    }
    try {
      return Encodings.extendsAscii(new TextFile(file, context).charset);
    } catch (IOException e) {
      // Reading the file whole meets the same failure, and reports it.
      return false;
    }
  }

  public InputFile input() {
    return file;
  }

  public Location location() {
    return file.entry().location();
  }

  /** The size on disk. */
  public long length() {
    return file.entry().length();
  }

  /** The start of the text, in UTF-8. It may end in the middle of a line. */
  public byte[] head() throws IOException {
    if (isPlain()) {
      return rawHead();
    }
    return new Utf8Stream(
            new ByteArrayInputStream(rawHead),
            0,
            charset,
            (invalid, offset) -> replacement(invalid))
        .readAllBytes();
  }

  /** The start of the file after its codec, in whatever it is. */
  public byte[] rawHead() {
    return rawHead.clone();
  }

  public boolean headIsWhole() {
    return rawHead.length < HEAD_BYTES;
  }

  /** The whole text, in UTF-8 and without a byte order mark. */
  public InputStream open() throws IOException {
    return open(0, length());
  }

  /** Like {@link #open()}, for a first look, which leaves the warnings to the reading proper. */
  public InputStream openQuietly() throws IOException {
    return open(0, length(), message -> {});
  }

  /** The text of a range of bytes, which is the whole file unless that is splittable. */
  public InputStream open(long from, long to) throws IOException {
    return open(from, to, statementWarnings);
  }

  private InputStream open(long from, long to, Warnings warnings) throws IOException {
    if (certainty == Certainty.GUESSED) {
      warnings.add(
          "The file %s is not in UTF-8, and was read as %s. If its letters look wrong, state the option `encoding`."
              .formatted(location(), charset));
    }
    boolean inHand = headIsWhole() && from == 0 && to == length();
    InputStream bytes = inHand ? new ByteArrayInputStream(rawHead) : unpacked(file, from, to);
    if (inHand && isPlain()) {
      return bytes;
    }
    String subject = "Bytes of %s that are not valid %s".formatted(location(), charset);
    Incidents invalidBytes = new Incidents(subject, from, warnings);
    Utf8Stream.Repair repair =
        (invalid, offset) -> {
          if (invalidBytes.countIsFirst()) {
            invalidBytes.describeFirst(
                "The first is at offset %d, and was read as '%s'. If that is wrong, state the option `encoding`."
                    .formatted(offset, replacement(invalid)));
          }
          return replacement(invalid);
        };
    return new FilterInputStream(new Utf8Stream(bytes, from, charset, repair)) {
      @Override
      public void close() throws IOException {
        invalidBytes.report();
        super.close();
      }
    };
  }

  /** The bytes of a splittable file from an offset on, as they are stored. */
  public InputStream openRaw(long from) throws IOException {
    return unpacked(file, from, length());
  }

  /** Where the text of a splittable file starts, after any byte order mark. */
  public int textOffset() {
    return charset.equals(UTF_8) && Encodings.startsWith(rawHead, 0xEF, 0xBB, 0xBF) ? 3 : 0;
  }

  /** Whether the head needs no decoding, whose buffers cost more than a small file does. */
  private boolean isPlain() {
    return Encodings.extendsAscii(charset) && ByteSearch.isAscii(rawHead, rawHead.length);
  }

  /** A stray byte in what looked like UTF-8 is nearly always a letter typed on Windows. */
  private char replacement(byte invalid) {
    return certainty == Certainty.EVIDENT && charset.equals(UTF_8)
        ? new String(new byte[] {invalid}, CodePages.WESTERN).charAt(0)
        : REPLACEMENT;
  }

  private static InputStream unpacked(InputFile file, long from, long to) throws IOException {
    if (from >= to) {
      return InputStream.nullInputStream();
    }
    SeekableByteChannel channel = file.open();
    return Damage.closeOnFailure(
        channel,
        () -> Compression.of(file).unpack(new RangeStream(channel.position(from), to - from)));
  }
}
