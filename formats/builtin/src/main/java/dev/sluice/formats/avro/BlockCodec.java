package dev.sluice.formats.avro;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.formats.columnar.FileLimits;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.avro.file.CodecFactory;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.xerial.snappy.Snappy;

/** How the blocks of a file are compressed. */
enum BlockCodec {
  UNCOMPRESSED,
  DEFLATE,
  SNAPPY,
  BZIP2,
  XZ,
  ZSTANDARD;

  /** The codec that a file's header names. */
  static BlockCodec named(String name) throws IOException {
    for (BlockCodec codec : values()) {
      if (name.equals(codec == UNCOMPRESSED ? "null" : Names.fold(codec.name()))) {
        return codec;
      }
    }
    throw new IOException("Its codec '%s' is not supported.".formatted(name));
  }

  String extension() {
    return this == UNCOMPRESSED ? "" : "." + Names.fold(name());
  }

  CodecFactory forWriting(Options settings) {
    return switch (this) {
      case UNCOMPRESSED -> CodecFactory.nullCodec();
      case DEFLATE -> CodecFactory.deflateCodec(settings.get(AvroOptions.DEFLATE_LEVEL));
      case SNAPPY -> CodecFactory.snappyCodec();
      case BZIP2 -> CodecFactory.bzip2Codec();
      case XZ -> CodecFactory.xzCodec(settings.get(AvroOptions.XZ_LEVEL));
      case ZSTANDARD -> CodecFactory.zstandardCodec(settings.get(AvroOptions.ZSTANDARD_LEVEL));
    };
  }

  byte[] unpack(byte[] block) throws IOException {
    InputStream packed = new ByteArrayInputStream(block);
    return switch (this) {
      case UNCOMPRESSED -> block;
      case SNAPPY -> unpackSnappy(block);
      case BZIP2 -> drain(new BZip2CompressorInputStream(packed));
      case XZ -> drain(new XZCompressorInputStream(packed));
      case ZSTANDARD -> drain(new ZstdInputStreamNoFinalizer(packed));
      case DEFLATE -> {
        Inflater inflater = new Inflater(true);
        try {
          yield drain(new InflaterInputStream(packed, inflater, 1 << 16));
        } finally {
          inflater.end();
        }
      }
    };
  }

  private static byte[] unpackSnappy(byte[] block) throws IOException {
    int length = block.length - Integer.BYTES;
    if (length <= 0) {
      throw new EOFException();
    }
    byte[] content = new byte[FileLimits.checkBlock(Snappy.uncompressedLength(block, 0, length))];
    Snappy.uncompress(block, 0, length, content, 0);
    CRC32 checksum = new CRC32();
    checksum.update(content);
    if ((int) checksum.getValue() != ByteBuffer.wrap(block).getInt(length)) {
      throw new IOException("The file is damaged: a block does not match its checksum.");
    }
    return content;
  }

  private static byte[] drain(InputStream stream) throws IOException {
    try (stream) {
      byte[] content = stream.readNBytes(FileLimits.MAX_BLOCK_BYTES + 1);
      FileLimits.checkBlock(content.length);
      return content;
    }
  }
}
