package dev.sluice.formats.avro;

import dev.sluice.api.source.InputFile;
import dev.sluice.formats.columnar.Damage;
import dev.sluice.formats.columnar.FileLimits;
import dev.sluice.formats.columnar.FileRange;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileConstants;
import org.jspecify.annotations.Nullable;

/**
 * The header and the blocks of a file. Avro's own reader takes a file that is cut short for a
 * shorter file, and believes any size that a damaged one claims.
 */
final class Container implements Closeable {
  private static final int BUFFER_BYTES = 64 << 10;

  /** Unpacked records. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Block(long recordCount, byte[] content) {}

  private final SeekableByteChannel channel;
  private final long length;
  private final Map<String, String> metadata = new HashMap<>();
  private final byte[] sync;
  private final BlockCodec codec;
  private InputStream input;
  private long position;

  private Container(SeekableByteChannel channel) throws IOException {
    this.channel = channel;
    this.length = channel.size();
    this.input = new BufferedInputStream(FileRange.stream(channel, 0));
    if (length < DataFileConstants.MAGIC.length
        || !Arrays.equals(readBytes(DataFileConstants.MAGIC.length), DataFileConstants.MAGIC)) {
      throw new IOException("It is not an Avro file.");
    }
    readMetadata();
    this.sync = readBytes(DataFileConstants.SYNC_SIZE);
    this.codec =
        BlockCodec.named(
            metadata.getOrDefault(DataFileConstants.CODEC, DataFileConstants.NULL_CODEC));
  }

  static Container open(InputFile file) throws IOException {
    SeekableByteChannel channel = file.open();
    return Damage.closeOnFailure(channel, () -> new Container(channel));
  }

  Map<String, String> metadata() {
    return metadata;
  }

  Schema schema() throws IOException {
    String json = metadata.get(DataFileConstants.SCHEMA);
    if (json == null) {
      throw new IOException("The file is damaged: its header has no schema.");
    }
    Schema schema =
        new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false).parse(json);
    if (schema.getType() != Schema.Type.RECORD) {
      throw new IOException("It holds single values of type %s, and not rows.".formatted(schema));
    }
    return schema;
  }

  /**
   * Moves on to the first block that starts at or after {@code start}, but not past {@code end}.
   */
  void skipTo(long start, long end) throws IOException {
    if (start <= position) {
      return;
    }
    long from = start - sync.length;
    position = length;
    while (from + sync.length < Math.min(end, length)) {
      byte[] window = FileRange.read(channel, from, (int) Math.min(BUFFER_BYTES, length - from));
      int found = indexOfSync(window);
      if (found >= 0) {
        position = from + found + sync.length;
        break;
      }
      from += window.length - sync.length + 1;
    }
    input = new BufferedInputStream(FileRange.stream(channel, position));
  }

  /** The next block, if it starts before {@code end}. */
  @Nullable Block nextBlock(long end) throws IOException {
    if (position >= Math.min(end, length)) {
      return null;
    }
    long recordCount = readLong();
    byte[] packed = readBytes(readLong());
    if (recordCount < 0 || !Arrays.equals(readBytes(sync.length), sync)) {
      throw new IOException("The file is damaged: a block does not end with the file's marker.");
    }
    return new Block(recordCount, codec.unpack(packed));
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private void readMetadata() throws IOException {
    for (long count = readLong(); count != 0; count = readLong()) {
      if (count < 0) {
        readLong(); // The size of these entries in bytes.
      }
      for (long left = Math.abs(count); left > 0; left--) {
        metadata.put(readText(), readText());
      }
    }
  }

  private int indexOfSync(byte[] window) {
    for (int at = 0; at + sync.length <= window.length; at++) {
      if (window[at] == sync[0]
          && Arrays.equals(window, at, at + sync.length, sync, 0, sync.length)) {
        return at;
      }
    }
    return -1;
  }

  private String readText() throws IOException {
    return new String(readBytes(readLong()), StandardCharsets.UTF_8);
  }

  private byte[] readBytes(long count) throws IOException {
    if (count > length - position) {
      throw new EOFException();
    }
    byte[] bytes = new byte[FileLimits.checkBlock(count)];
    if (input.readNBytes(bytes, 0, bytes.length) < count) {
      throw new EOFException();
    }
    position += count;
    return bytes;
  }

  private long readLong() throws IOException {
    long zigzag = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = readBytes(1)[0];
      zigzag |= (long) (next & 0x7F) << shift;
      if (next >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
    throw new IOException("The file is damaged: a number has no end.");
  }
}
