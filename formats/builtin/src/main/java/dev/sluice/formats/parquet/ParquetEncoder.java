package dev.sluice.formats.parquet;

import dev.sluice.api.batch.BatchSink;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEncoder;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.WriteChecks;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** The checked options of one Parquet write. */
record ParquetEncoder(
    StructType schema,
    StoredSchema stored,
    CompressionCodecName codec,
    PageCodecs codecs,
    long blockBytes,
    int blockRows,
    boolean pageChecksums)
    implements FileEncoder {

  static ParquetEncoder of(StructType schema, SourceContext context) {
    Options options = context.optionsOverSettings();
    WriteChecks.checkFields("Parquet", schema);
    WriteChecks.refuseEncryption(options, "parquet.encryption.", "parquet.crypto.");
    return new ParquetEncoder(
        schema,
        new StoredSchema(schema, context),
        context.option(ParquetOptions.COMPRESSION, ParquetOptions.DEFAULT_COMPRESSION),
        new PageCodecs(options),
        options.get(ParquetOptions.BLOCK_SIZE),
        options.get(ParquetOptions.BLOCK_ROWS),
        options.get(ParquetOptions.PAGE_CHECKSUMS));
  }

  @Override
  public String extension() {
    return codec.getExtension() + ".parquet";
  }

  @Override
  public BatchSink open(OutputStream file) throws IOException {
    return new ParquetSink(this, file);
  }
}
