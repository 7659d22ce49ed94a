package dev.sluice.formats.orc;

import dev.sluice.formats.columnar.FileRange;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import org.apache.orc.CompressionCodec;
import org.apache.orc.DataReader;
import org.apache.orc.OrcProto;
import org.apache.orc.StripeInformation;
import org.apache.orc.impl.BufferChunk;
import org.apache.orc.impl.BufferChunkList;
import org.apache.orc.impl.InStream;
import org.apache.orc.impl.OrcCodecPool;

/** Gives orc-core the bytes of stripes, and mends what would make it depend on this machine. */
final class StripeSource implements DataReader {
  private final SeekableByteChannel channel;
  private final InStream.StreamOptions compression;

  StripeSource(OpenFile file) {
    this.channel = file.channel();
    this.compression =
        InStream.options()
            .withCodec(OrcCodecPool.getCodec(file.reader().getCompressionKind()))
            .withBufferSize(file.reader().getCompressionSize());
  }

  @Override
  public OrcProto.StripeFooter readStripeFooter(StripeInformation stripe) throws IOException {
    long start = stripe.getOffset() + stripe.getIndexLength() + stripe.getDataLength();
    int length = Math.toIntExact(stripe.getFooterLength());
    BufferChunk bytes = new BufferChunk(read(start, length), 0);
    OrcProto.StripeFooter footer =
        OrcProto.StripeFooter.parseFrom(
            InStream.createCodedInputStream(
                InStream.create("footer", bytes, 0, length, compression)));
    // The oldest writers named no zone, and orc-core would take that of the JVM.
    return footer.getWriterTimezone().isEmpty()
        ? footer.toBuilder().setWriterTimezone("UTC").build()
        : footer;
  }

  @Override
  public BufferChunkList readFileData(BufferChunkList ranges, boolean forceDirect)
      throws IOException {
    for (BufferChunk range = ranges.get(); range != null; range = (BufferChunk) range.next) {
      if (!range.hasData()) {
        range.setChunk(read(range.getOffset(), range.getLength()));
      }
    }
    return ranges;
  }

  @Override
  public InStream.StreamOptions getCompressionOptions() {
    return compression;
  }

  /** Only orc-core's own record reader asks for this. */
  @Override
  public DataReader clone() {
    return this;
  }

  @Override
  public void open() {}

  @Override
  public boolean isTrackingDiskRanges() {
    return false;
  }

  @Override
  @SuppressWarnings("deprecation") // The interface demands it.
  public void releaseBuffer(ByteBuffer buffer) {}

  @Override
  public void releaseAllBuffers() {}

  @Override
  public void close() {
    CompressionCodec codec = compression.getCodec();
    if (codec != null) {
      compression.withCodec(null);
      OrcCodecPool.returnCodec(codec.getKind(), codec);
    }
  }

  private ByteBuffer read(long start, int length) throws IOException {
    return ByteBuffer.wrap(FileRange.read(channel, start, length));
  }
}
