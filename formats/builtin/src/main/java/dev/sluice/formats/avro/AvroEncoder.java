package dev.sluice.formats.avro;

import dev.sluice.api.batch.BatchSink;
import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEncoder;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.Rebase;
import dev.sluice.formats.columnar.WriteChecks;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.Encoder;

/** The checked options of one Avro write. */
final class AvroEncoder implements FileEncoder {
  private final Schema schema;
  private final Encodings.RecordEncoding records;
  private final Rebase calendar;
  private final BlockCodec codec;
  private final CodecFactory codecs;

  AvroEncoder(StructType columns, SourceContext context) {
    Options options = context.options();
    WriteChecks.checkFields("Avro", columns);
    this.schema = AvroOptions.statedSchema(options).orElseGet(() -> derive(columns, options));
    this.calendar = Rebase.of(AvroOptions.DATETIME_REBASE_IN_WRITE, context);
    this.records = new Encodings(options, calendar).record(columns, schema);
    this.codec = context.option(AvroOptions.COMPRESSION, AvroOptions.DEFAULT_COMPRESSION);
    this.codecs = codec.forWriting(context.settings());
  }

  @Override
  public String extension() {
    return codec.extension() + AvroFormat.EXTENSION;
  }

  @Override
  public BatchSink open(OutputStream file) throws IOException {
    return new Sink(file);
  }

  private static Schema derive(StructType columns, Options options) {
    try {
      return AvroSchemas.record(
          columns, options.get(AvroOptions.RECORD_NAME), options.get(AvroOptions.RECORD_NAMESPACE));
    } catch (AvroRuntimeException e) {
      throw Condition.INVALID_OPTION_VALUE
          .error("`recordName` and `recordNamespace` must be Avro names: %s", e.getMessage())
          .causedBy(e);
    }
  }

  /** Writes one file. It is its own datum writer, so that a row needs no object. */
  private final class Sink implements BatchSink, DatumWriter<Encoding.RowWriter> {
    private final DataFileWriter<Encoding.RowWriter> file = new DataFileWriter<>(this);
    private int row;

    Sink(OutputStream stream) throws IOException {
      file.setCodec(codecs).setFlushOnEveryBlock(false);
      calendar.metadata(Rebase.Values.DATETIME).forEach(file::setMeta);
      file.create(schema, stream);
    }

    @Override
    public void append(VectorSchemaRoot batch, int start, int count) throws IOException {
      Encoding.RowWriter rows = records.bind(batch.getFieldVectors());
      try {
        for (row = start; row < start + count; row++) {
          file.append(rows);
        }
      } catch (DataFileWriter.AppendWriteException e) {
        throw e.getCause() instanceof SluiceException refusal ? refusal : e;
      }
    }

    @Override
    public void write(Encoding.RowWriter rows, Encoder out) throws IOException {
      rows.write(row, out);
    }

    @Override
    public void setSchema(Schema ignored) {}

    @Override
    public void finish() throws IOException {
      file.flush();
    }

    /** Closing Avro's writer would close the stream, which is the caller's. */
    @Override
    public void close() {}
  }
}
