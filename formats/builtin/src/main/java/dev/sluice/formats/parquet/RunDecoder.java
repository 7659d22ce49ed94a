package dev.sluice.formats.parquet;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads what {@link RunEncoder} writes. */
final class RunDecoder {
  private final byte[] data;
  private final int end;
  private final int width;
  private int position;
  private long runLeft;
  private boolean packed;
  private int repeated;
  private long pendingBits;
  private int pendingCount;

  /** Reads the rest of a buffer that has an array. */
  RunDecoder(ByteBuffer runs, int width) throws IOException {
    if (width < 0 || width > Integer.SIZE) {
      throw new IOException("The file is damaged: a page has ids of %d bits.".formatted(width));
    }
    this.data = runs.array();
    this.position = runs.arrayOffset() + runs.position();
    this.end = position + runs.remaining();
    this.width = width;
  }

  void read(int[] into, int start, int count) throws IOException {
    int stop = start + count;
    for (int at = start; at < stop; ) {
      if (runLeft == 0) {
        startRun();
      }
      int size = (int) Math.min(runLeft, stop - at);
      if (packed) {
        unpack(into, at, at + size);
      } else {
        Arrays.fill(into, at, at + size, repeated);
      }
      runLeft -= size;
      at += size;
    }
  }

  private void startRun() throws IOException {
    long header = 0;
    int next;
    int shift = 0;
    do {
      next = nextByte();
      header |= (long) (next & 0x7F) << shift;
      shift += 7;
    } while (next >= 0x80 && shift < Integer.SIZE);
    packed = (header & 1) != 0;
    runLeft = packed ? (header >>> 1) * Byte.SIZE : header >>> 1;
    repeated = 0;
    for (int bits = 0; !packed && bits < width; bits += Byte.SIZE) {
      repeated |= nextByte() << bits;
    }
  }

  private void unpack(int[] into, int from, int to) throws IOException {
    if ((long) (to - from) * width - pendingCount > (long) (end - position) * Byte.SIZE) {
      throw new EOFException();
    }
    long mask = (1L << width) - 1;
    long bits = pendingBits;
    int count = pendingCount;
    int at = position;
    for (int index = from; index < to; index++) {
      for (; count < width; count += Byte.SIZE) {
        bits |= (data[at++] & 0xFFL) << count;
      }
      into[index] = (int) (bits & mask);
      bits >>>= width;
      count -= width;
    }
    pendingBits = bits;
    pendingCount = count;
    position = at;
  }

  private int nextByte() throws EOFException {
    if (position >= end) {
      throw new EOFException();
    }
    return data[position++] & 0xFF;
  }
}
