package dev.sluice.formats.avro;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.FileLimits;
import dev.sluice.formats.columnar.Rebase;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.avro.AvroTypeException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.ResolvingDecoder;
import org.jspecify.annotations.Nullable;

/** Reads the blocks that start in one split. */
final class AvroBatchReader implements BatchReader {
  private final Container file;
  private final long end;
  private final List<ColumnBuilder> columns;
  private final ValueReader record;
  private final @Nullable ResolvingDecoder resolver;
  private final VectorSchemaRoot batch;
  private BinaryDecoder block = DecoderFactory.get().binaryDecoder(new byte[0], null);
  private long recordsLeft;

  AvroBatchReader(Container file, FileSplit split, ReadRequest request) throws IOException {
    SourceContext context = request.context();
    StructType wanted = request.columns().unbounded();
    Schema stored = file.schema();
    Optional<Schema> stated = AvroOptions.statedSchema(context.options());
    Rebase calendar =
        Rebase.of(AvroOptions.DATETIME_REBASE, AvroOptions.DEFAULT_DATETIME_REBASE, context)
            .forFile(file.metadata(), Rebase.Values.DATETIME);
    this.file = file;
    this.end = split.start() + split.length();
    this.columns = wanted.fields().stream().map(field -> ColumnBuilder.of(field.type())).toList();
    this.record =
        new ValueReaders(context.options(), calendar)
            .record(stated.orElse(stored), wanted, request.schema(), columns);
    this.resolver =
        stated.isEmpty()
            ? null
            : DecoderFactory.get()
                .resolvingDecoder(Schema.applyAliases(stored, stated.get()), stated.get(), null);
    file.skipTo(split.start(), end);
    this.batch = ArrowTypes.newBatch(wanted, context.allocator());
  }

  @Override
  public @Nullable VectorSchemaRoot next() throws IOException {
    int rows = 0;
    long bytes = 0;
    while (rows < ArrowTypes.BATCH_ROWS && bytes < FileLimits.BATCH_BYTES && hasRecord()) {
      bytes += block.inputStream().available();
      readRecord();
      bytes -= block.inputStream().available();
      recordsLeft--;
      rows++;
    }
    if (rows == 0) {
      return null;
    }
    for (int column = 0; column < columns.size(); column++) {
      columns.get(column).flush(batch.getVector(column));
    }
    batch.setRowCount(rows);
    return batch;
  }

  @Override
  public void close() throws IOException {
    batch.close();
    file.close();
  }

  private void readRecord() throws IOException {
    if (resolver == null) {
      record.read(block);
      return;
    }
    try {
      record.read(resolver.configure(block));
      resolver.drain();
    } catch (AvroTypeException e) {
      throw new IOException("It cannot be read as `avroSchema` says: " + e.getMessage(), e);
    }
  }

  private boolean hasRecord() throws IOException {
    while (recordsLeft == 0) {
      if (!block.isEnd()) {
        throw new IOException("The file is damaged: a block holds more than its records.");
      }
      Container.Block next = file.nextBlock(end);
      if (next == null) {
        return false;
      }
      recordsLeft = next.recordCount();
      block = DecoderFactory.get().binaryDecoder(next.content(), block);
    }
    return true;
  }
}
