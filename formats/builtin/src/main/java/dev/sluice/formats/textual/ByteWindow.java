package dev.sluice.formats.textual;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/** The part of a stream that a parser is looking at. It grows to hold the longest record. */
public final class ByteWindow implements Closeable {
  private static final int FIRST_BYTES = 8 << 10;
  private static final int USUAL_BYTES = 256 << 10;

  private final InputStream source;
  private byte[] bytes;
  private int limit;
  private long offset;
  private boolean ended;

  public ByteWindow(InputStream source) {
    this.source = source;
    this.bytes = new byte[0];
  }

  /** A window on text that is all in memory. */
  public ByteWindow(byte[] text) {
    this.source = InputStream.nullInputStream();
    this.bytes = text;
    this.limit = text.length;
    this.ended = true;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int limit() {
    return limit;
  }

  /** Whether the stream has nothing after the limit. */
  public boolean ended() {
    return ended;
  }

  /** Whether what starts at a position is as long as a record may be, and still goes on. */
  public boolean isFullFrom(int position) {
    return limit - position >= TextLimits.MAX_RECORD_BYTES;
  }

  /** How far into the stream a position of the window is. */
  public long offsetOf(int position) {
    return offset + position;
  }

  /** Moves what starts at a position to position 0, and reads on. */
  public void slideTo(int position) throws IOException {
    if (isFullFrom(position)) {
      throw TextLimits.recordTooLong();
    }
    int kept = limit - position;
    boolean grows = bytes.length < USUAL_BYTES || kept > bytes.length / 2;
    byte[] target =
        grows
            ? new byte
                [Math.max(FIRST_BYTES, Math.min(2 * bytes.length, TextLimits.MAX_RECORD_BYTES))]
            : bytes;
    System.arraycopy(bytes, position, target, 0, kept);
    bytes = target;
    offset += position;
    limit = kept + source.readNBytes(bytes, kept, bytes.length - kept);
    ended = limit < bytes.length;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
