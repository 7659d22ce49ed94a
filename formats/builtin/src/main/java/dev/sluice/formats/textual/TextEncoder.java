package dev.sluice.formats.textual;

import dev.sluice.api.batch.BatchSink;
import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;

/** Makes files of text in the codec and character set that the options state. */
public final class TextEncoder implements FileEncoder {
  private static final int FLUSH_BYTES = 64 << 10;

  private final String extension;
  private final Compression compression;
  private final Charset charset;
  private final Supplier<RecordPrinter> printers;

  /** Each file gets a printer of its own. */
  public TextEncoder(String extension, Options options, Supplier<RecordPrinter> printers) {
    this.extension = extension;
    this.compression = options.get(TextOptions.COMPRESSION);
    this.charset = options.stated(TextOptions.ENCODING).orElse(StandardCharsets.UTF_8);
    this.printers = printers;
    if (!charset.canEncode()) {
      throw Condition.INVALID_OPTION_VALUE.error(
          "The `encoding` %s can be read, but not written.", charset);
    }
  }

  /** The bytes that end each line. */
  public static byte[] lineEnd(Options options) {
    return options.stated(TextOptions.LINE_SEP).orElse("\n").getBytes(StandardCharsets.UTF_8);
  }

  @Override
  public String extension() {
    return extension + compression.extension();
  }

  @Override
  public BatchSink open(OutputStream file) throws IOException {
    return new Sink(compression.pack(CloseShieldOutputStream.wrap(file)));
  }

  private final class Sink implements BatchSink {
    private final OutputStream stream;
    private final @Nullable Writer transcoder;
    private final RecordPrinter printer = printers.get();
    private final TextBuffer buffer = new TextBuffer();
    private boolean closed;

    Sink(OutputStream stream) {
      this.stream = stream;
      // An encoder of its own reports a letter that the set lacks, where the default writes '?'.
      this.transcoder =
          charset.equals(StandardCharsets.UTF_8)
              ? null
              : new OutputStreamWriter(stream, charset.newEncoder());
      printer.start(buffer);
    }

    @Override
    public void append(VectorSchemaRoot batch, int start, int count) throws IOException {
      RecordPrinter.Rows rows = printer.rowsOf(batch, start, count);
      for (int row = start; row < start + count; row++) {
        int before = buffer.size();
        rows.print(row, buffer);
        if (buffer.size() - before >= TextLimits.MAX_RECORD_BYTES) {
          throw Condition.EXCEED_LIMIT_LENGTH.error(
              "A row takes more than %d MiB as text, so it could not be read back. Use Parquet or"
                  + " ORC.",
              TextLimits.MAX_RECORD_BYTES >> 20);
        }
        if (buffer.size() >= FLUSH_BYTES) {
          flush();
        }
      }
    }

    @Override
    public void finish() throws IOException {
      printer.end(buffer);
      flush();
      close();
    }

    @Override
    public void close() throws IOException {
      if (!closed) {
        closed = true;
        (transcoder == null ? stream : transcoder).close();
      }
    }

    private void flush() throws IOException {
      if (transcoder == null) {
        buffer.writeTo(stream);
      } else {
        transcode(buffer.toString(), transcoder);
      }
      buffer.clear();
    }

    private void transcode(String text, Writer target) throws IOException {
      try {
        target.write(text);
      } catch (CharacterCodingException e) {
        CharsetEncoder encoder = charset.newEncoder();
        String letter =
            text.codePoints()
                .mapToObj(Character::toString)
                .filter(one -> !encoder.canEncode(one))
                .findFirst()
                .orElse("?");
        throw Condition.MALFORMED_CHARACTER_CODING
            .error("The `encoding` %s has no '%s'. Write the file in UTF-8.", charset, letter)
            .causedBy(e);
      }
    }
  }
}
