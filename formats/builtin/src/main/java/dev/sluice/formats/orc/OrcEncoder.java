package dev.sluice.formats.orc;

import dev.sluice.api.batch.BatchSink;
import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEncoder;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.Rebase;
import dev.sluice.formats.columnar.WriteChecks;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.orc.CompressionKind;
import org.apache.orc.OrcConf;
import org.apache.orc.OrcFile;
import org.apache.orc.Writer;
import org.apache.orc.impl.MemoryManagerImpl;
import org.apache.orc.impl.PhysicalFsWriter;
import org.apache.orc.impl.WriterImpl;
import org.apache.orc.impl.writer.WriterEncryptionVariant;

/** The checked options of one ORC write. */
final class OrcEncoder implements FileEncoder {
  private final StructType schema;
  private final CompressionKind codec;
  private final Configuration configuration = new Configuration(false);
  private final Misreadings misreadings;

  OrcEncoder(StructType schema, SourceContext context) {
    this.schema = schema;
    this.codec = context.option(OrcOptions.COMPRESSION, OrcOptions.DEFAULT_COMPRESSION);
    this.misreadings = new Misreadings(context.warnings());
    Options options = context.optionsOverSettings().without("orc.compress");
    WriteChecks.checkFields("ORC", schema);
    WriteChecks.refuseEncryption(options, "orc.encrypt", "orc.mask", "orc.key.provider");
    for (Option<?> option : OrcOptions.CHECKED_WRITER_OPTIONS) {
      options
          .stated(option)
          .map(Object::toString)
          .or(option::defaultText)
          .ifPresent(value -> configuration.set(option.name(), value));
    }
    options
        .asMap()
        .forEach(
            (name, value) -> {
              if (Names.fold(name).startsWith(OrcOptions.PREFIX)) {
                configuration.setIfUnset(Names.fold(name), value);
              }
            });
    // orc-core's default, a tree, takes a fifth of the time of a write.
    configuration.setIfUnset(OrcConf.DICTIONARY_IMPL.getAttribute(), "hash");
    try {
      writer(OutputStream.nullOutputStream()).close();
    } catch (IOException | IllegalArgumentException e) {
      throw Condition.INVALID_OPTION_VALUE
          .error("ORC refuses the `orc.*` options: %s", e.getMessage())
          .causedBy(e);
    }
  }

  @Override
  public String extension() {
    return (codec == CompressionKind.NONE ? "" : "." + Names.fold(codec.name())) + ".orc";
  }

  @Override
  public BatchSink open(OutputStream file) throws IOException {
    return new OrcSink(schema, writer(file), misreadings);
  }

  private Writer writer(OutputStream file) throws IOException {
    OrcFile.WriterOptions options =
        OrcFile.writerOptions(configuration)
            .setSchema(OrcTypes.toOrc(schema))
            .compress(codec)
            .blockPadding(false)
            .useUTCTimestamp(true)
            .setProlepticGregorian(true);
    // The shared manager would remember a writer that is dropped unfinished.
    options.memory(new MemoryManagerImpl(options.getStripeSize()));
    FSDataOutputStream stream = new FSDataOutputStream(new StreamOutput(file), null);
    options.physicalWriter(new PhysicalFsWriter(stream, options, new WriterEncryptionVariant[0]));
    Writer writer = new WriterImpl(null, new Path("file"), options);
    writer.addUserMetadata(Rebase.VERSION_KEY, StandardCharsets.UTF_8.encode(Rebase.SPARK_VERSION));
    writer.addUserMetadata(OrcTimestamps.MARKED_KEY, ByteBuffer.allocate(0));
    return writer;
  }

  /** Buffers the file's stream, and only flushes it when orc-core closes it. */
  private static final class StreamOutput extends BufferedOutputStream {
    StreamOutput(OutputStream file) {
      super(file, 1 << 16);
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}
