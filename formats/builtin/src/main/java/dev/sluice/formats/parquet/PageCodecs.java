package dev.sluice.formats.parquet;

import com.github.luben.zstd.Zstd;
import dev.sluice.api.option.Options;
import dev.sluice.formats.columnar.FileLimits;
import io.airlift.compress.Decompressor;
import io.airlift.compress.MalformedInputException;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.lzo.LzoDecompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;
import org.xerial.snappy.Snappy;

/** The codecs of pages. Those of parquet-hadoop would start Hadoop and lack several. */
final class PageCodecs implements CompressionCodecFactory {

  /** Hadoop's LZ4 reader holds a block in a buffer of 256 KiB, with room for its overhead. */
  private static final int HADOOP_BLOCK_BYTES = 255 << 10;

  private static final int HADOOP_HEADER_BYTES = 2 * Integer.BYTES;

  private final int zstdLevel;

  PageCodecs(Options options) {
    this.zstdLevel = options.get(ParquetOptions.ZSTD_LEVEL);
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return new BytesInputCompressor() {
      @Override
      public BytesInput compress(BytesInput page) throws IOException {
        return codec == CompressionCodecName.UNCOMPRESSED ? page : pack(codec, heap(page));
      }

      @Override
      public CompressionCodecName getCodecName() {
        return codec;
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        return BytesInput.from(unpack(codec, heap(page), size));
      }

      @Override
      public void decompress(ByteBuffer input, int inputSize, ByteBuffer output, int size)
          throws IOException {
        output.put(heap(decompress(BytesInput.from(input.slice().limit(inputSize)), size)));
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public void release() {}

  /** The bytes in a buffer that has an array, copied only if they are not in one already. */
  @SuppressWarnings("deprecation") // The replacement is for off-heap buffers, which need releasing.
  private static ByteBuffer heap(BytesInput bytes) throws IOException {
    ByteBuffer buffer = bytes.toByteBuffer();
    return buffer.hasArray() ? buffer : ByteBuffer.allocate(buffer.remaining()).put(buffer).flip();
  }

  private BytesInput pack(CompressionCodecName codec, ByteBuffer page) throws IOException {
    byte[] input = page.array();
    int start = page.arrayOffset() + page.position();
    int length = page.remaining();
    return switch (codec) {
      case SNAPPY -> {
        byte[] output = new byte[Snappy.maxCompressedLength(length)];
        yield BytesInput.from(output, 0, Snappy.compress(input, start, length, output, 0));
      }
      case ZSTD -> {
        byte[] output = new byte[Math.toIntExact(Zstd.compressBound(length))];
        long size =
            Zstd.compressByteArray(output, 0, output.length, input, start, length, zstdLevel);
        yield BytesInput.from(output, 0, (int) size);
      }
      case GZIP -> {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(output, 1 << 16)) {
          gzip.write(input, start, length);
        }
        yield BytesInput.from(output.toByteArray());
      }
      case LZ4_RAW -> packLz4(input, start, length);
      case LZ4 -> packHadoopLz4(input, start, length);
      default -> throw new IllegalArgumentException("No option selects the codec " + codec);
    };
  }

  private static BytesInput packLz4(byte[] input, int start, int length) {
    Lz4Compressor lz4 = new Lz4Compressor();
    byte[] output = new byte[lz4.maxCompressedLength(length)];
    return BytesInput.from(output, 0, lz4.compress(input, start, length, output, 0, output.length));
  }

  private static BytesInput packHadoopLz4(byte[] input, int start, int length) {
    List<BytesInput> parts = new ArrayList<>();
    for (int done = 0; done < length; done += HADOOP_BLOCK_BYTES) {
      int size = Math.min(HADOOP_BLOCK_BYTES, length - done);
      BytesInput block = packLz4(input, start + done, size);
      ByteBuffer header = ByteBuffer.allocate(HADOOP_HEADER_BYTES);
      parts.add(BytesInput.from(header.putInt(size).putInt((int) block.size()).flip()));
      parts.add(block);
    }
    return BytesInput.concat(parts);
  }

  /** The content of a page that has an array. */
  static ByteBuffer unpack(CompressionCodecName codec, ByteBuffer page, int size)
      throws IOException {
    return codec == CompressionCodecName.UNCOMPRESSED
        ? page
        : ByteBuffer.wrap(inflate(codec, page, size));
  }

  private static byte[] inflate(CompressionCodecName codec, ByteBuffer page, int size)
      throws IOException {
    byte[] output = new byte[FileLimits.checkBlock(size)];
    if (size == 0) {
      return output;
    }
    byte[] input = page.array();
    int start = page.arrayOffset() + page.position();
    int length = page.remaining();
    long unpacked =
        switch (codec) {
          // The native code trusts the length inside the page, so that is checked first.
          case SNAPPY ->
              Snappy.uncompressedLength(input, start, length) == size
                  ? Snappy.uncompress(input, start, length, output, 0)
                  : -1;
          case ZSTD -> Zstd.decompressByteArray(output, 0, size, input, start, length);
          case GZIP ->
              drain(
                  new GZIPInputStream(new ByteArrayInputStream(input, start, length), 1 << 16),
                  output);
          case BROTLI ->
              drain(new BrotliInputStream(new ByteArrayInputStream(input, start, length)), output);
          case LZ4_RAW -> new Lz4Decompressor().decompress(input, start, length, output, 0, size);
          case LZ4 -> unpackFramedOrRaw(new Lz4Decompressor(), page, output);
          case LZO -> unpackFramedOrRaw(new LzoDecompressor(), page, output);
          case UNCOMPRESSED -> throw new IllegalArgumentException("The page is not compressed");
        };
    if (unpacked != size) {
      throw new IOException(
          "A page does not unpack to the %d bytes that it claims.".formatted(size));
    }
    return output;
  }

  private static int drain(InputStream stream, byte[] output) throws IOException {
    try (stream) {
      int size = stream.readNBytes(output, 0, output.length);
      return stream.read() < 0 ? size : -1;
    }
  }

  /** Hadoop frames its blocks and old versions of Arrow did not, under the same codec name. */
  private static int unpackFramedOrRaw(Decompressor codec, ByteBuffer page, byte[] output) {
    if (unpackFramed(codec, page.slice(), output)) {
      return output.length;
    }
    int start = page.arrayOffset() + page.position();
    return codec.decompress(page.array(), start, page.remaining(), output, 0, output.length);
  }

  /** A frame is its unpacked size, then blocks, each after its packed size. */
  private static boolean unpackFramed(Decompressor codec, ByteBuffer page, byte[] output) {
    int done = 0;
    try {
      while (done < output.length) {
        long frameEnd = (long) done + page.getInt();
        if (frameEnd < done || frameEnd > output.length) {
          return false;
        }
        while (done < frameEnd) {
          int length = page.getInt();
          if (length <= 0 || length > page.remaining()) {
            return false;
          }
          int start = page.arrayOffset() + page.position();
          done +=
              codec.decompress(page.array(), start, length, output, done, (int) frameEnd - done);
          page.position(page.position() + length);
        }
      }
      return true;
    } catch (BufferUnderflowException | MalformedInputException notFramed) {
      return false;
    }
  }
}
