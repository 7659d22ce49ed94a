package dev.sluice.formats.textual;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import dev.sluice.api.internal.Names;
import dev.sluice.api.source.InputFile;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.airlift.compress.snappy.SnappyHadoopStreams;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;

/** The codecs of text files, framed as Hadoop and Spark frame them. A file's name tells its own. */
public enum Compression {
  NONE(""),
  BZIP2(".bz2"),
  DEFLATE(".deflate"),
  GZIP(".gz", ".gzip"),
  LZ4(".lz4"),
  SNAPPY(".snappy"),
  ZSTD(".zst", ".zstd");

  private static final int BUFFER_BYTES = 64 << 10;
  private static final int LZ4_FRAME_MAGIC_BYTES = 4;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> extensions;

  Compression(String... extensions) {
    this.extensions = List.of(extensions);
  }

  public static Compression of(InputFile file) {
    return ofName(file.entry().location().name());
  }

  public static Compression ofName(String fileName) {
    String name = Names.fold(fileName);
    return Stream.of(values())
        .filter(codec -> codec != NONE && codec.extensions.stream().anyMatch(name::endsWith))
        .findFirst()
        .orElse(NONE);
  }

  /** Each codec by the names that the option {@code compression} takes. */
  static Map<String, Compression> byName() {
    Map<String, Compression> codecs = new HashMap<>(Map.of("uncompressed", NONE));
    for (Compression codec : values()) {
      codecs.put(Names.fold(codec.name()), codec);
    }
    return codecs;
  }

  public String extension() {
    return extensions.get(0);
  }

  InputStream unpack(InputStream file) throws IOException {
    InputStream packed = this == NONE ? file : new BufferedInputStream(file, BUFFER_BYTES);
    return switch (this) {
      case NONE -> packed;
      case BZIP2 -> new BZip2CompressorInputStream(packed, true);
      case DEFLATE -> new InflaterInputStream(packed);
      case GZIP ->
          GzipCompressorInputStream.builder()
              .setInputStream(packed)
              .setDecompressConcatenated(true)
              .get();
      case LZ4 ->
          isLz4Frame(packed)
              ? new FramedLZ4CompressorInputStream(packed, true)
              : new Lz4HadoopStreams().createInputStream(packed);
      case SNAPPY -> new SnappyHadoopStreams().createInputStream(packed);
      case ZSTD -> new ZstdInputStreamNoFinalizer(packed);
    };
  }

  OutputStream pack(OutputStream file) throws IOException {
    OutputStream packed = this == NONE ? file : new BufferedOutputStream(file, BUFFER_BYTES);
    return switch (this) {
      case NONE -> packed;
      case BZIP2 -> new BZip2CompressorOutputStream(packed);
      case DEFLATE -> new DeflaterOutputStream(packed);
      case GZIP -> new GZIPOutputStream(packed, BUFFER_BYTES);
      case LZ4 -> new Lz4HadoopStreams().createOutputStream(packed);
      case SNAPPY -> new SnappyHadoopStreams().createOutputStream(packed);
      case ZSTD -> new ZstdOutputStreamNoFinalizer(packed);
    };
  }

  /** The {@code lz4} command gives its files the same extension as Hadoop, and another framing. */
  private static boolean isLz4Frame(InputStream packed) throws IOException {
    packed.mark(LZ4_FRAME_MAGIC_BYTES);
    byte[] magic = packed.readNBytes(LZ4_FRAME_MAGIC_BYTES);
    packed.reset();
    return FramedLZ4CompressorInputStream.matches(magic, magic.length);
  }
}
