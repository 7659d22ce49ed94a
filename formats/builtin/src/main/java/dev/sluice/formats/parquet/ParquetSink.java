package dev.sluice.formats.parquet;

import dev.sluice.api.batch.BatchSink;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.complex.MapVector;
import org.apache.arrow.vector.complex.StructVector;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.jspecify.annotations.Nullable;

/** Writes one Parquet file. It holds one row group in memory, compressed. */
final class ParquetSink implements BatchSink {
  /** Sizes are checked between slices, so a page or row group overshoots by at most one. */
  private static final int SLICE_ROWS = 2048;

  private static final int FIRST_SLICE_ROWS = 64;

  private final ParquetEncoder encoder;
  private final StreamOutputFile output;
  private final ParquetFileWriter file;
  private final PageBytes page = new PageBytes();
  private final List<ChunkWriter> chunks = new ArrayList<>();
  private @Nullable ColumnChunkPageWriteStore rowGroup;
  private int rowGroupRows;

  ParquetSink(ParquetEncoder encoder, OutputStream stream) throws IOException {
    this.encoder = encoder;
    this.output = new StreamOutputFile(stream);
    this.file =
        new ParquetFileWriter(
            output,
            encoder.stored().message(),
            ParquetFileWriter.Mode.CREATE,
            encoder.blockBytes(),
            0,
            ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
            ParquetProperties.DEFAULT_STATISTICS_TRUNCATE_LENGTH,
            encoder.pageChecksums());
    file.start();
  }

  @Override
  public void append(VectorSchemaRoot batch, int start, int count) throws IOException {
    for (int done = 0; done < count; ) {
      if (rowGroup == null) {
        startRowGroup();
      }
      int rows = Math.min(count - done, sliceRows());
      Entries entries = Entries.ofRows(start + done, rows);
      Iterator<ChunkWriter> leaves = chunks.iterator();
      for (int column = 0; column < encoder.schema().size(); column++) {
        new Slice(leaves, rows).write(batch.getVector(column), entries, 0, 0);
      }
      done += rows;
      rowGroupRows += rows;
      if (rowGroupRows >= encoder.blockRows() || bufferedBytes() >= encoder.blockBytes()) {
        finishRowGroup();
      }
    }
  }

  @Override
  public void finish() throws IOException {
    finishRowGroup();
    Map<String, String> keys = encoder.stored().calendarKeys();
    keys.put(SparkSchemaJson.FOOTER_KEY, SparkSchemaJson.print(encoder.schema()));
    file.end(keys);
    output.flush();
  }

  @Override
  public void close() {
    chunks.clear();
    if (rowGroup != null) {
      rowGroup.close();
      rowGroup = null;
    }
  }

  /** Slices start small, so that long values or a small limit are seen in time. */
  private int sliceRows() {
    int rows = Math.min(SLICE_ROWS, Math.max(FIRST_SLICE_ROWS, rowGroupRows / 2));
    for (ChunkWriter chunk : chunks) {
      rows = Math.min(rows, chunk.rowsLeft());
    }
    return Math.min(rows, encoder.blockRows() - rowGroupRows);
  }

  private long bufferedBytes() {
    long bytes = 0;
    for (ChunkWriter chunk : chunks) {
      bytes += chunk.bufferedBytes();
    }
    return bytes;
  }

  private void startRowGroup() {
    rowGroup =
        new ColumnChunkPageWriteStore(
            encoder.codecs().getCompressor(encoder.codec()),
            encoder.stored().message(),
            new HeapByteBufferAllocator(),
            ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
            encoder.pageChecksums());
    for (StoredSchema.Leaf leaf : encoder.stored().leaves()) {
      chunks.add(new ChunkWriter(leaf, rowGroup, page));
    }
  }

  private void finishRowGroup() throws IOException {
    if (rowGroup == null) {
      return;
    }
    file.startBlock(rowGroupRows);
    for (ChunkWriter chunk : chunks) {
      chunk.finish();
    }
    rowGroup.flushToFileWriter(file);
    file.endBlock();
    rowGroupRows = 0;
    close();
  }

  /** Some whole rows on their way down the schema to its leaves, which they meet in order. */
  private record Slice(Iterator<ChunkWriter> leaves, int rowCount) {
    /**
     * Writes an optional vector that lies under {@code level} definitions and {@code depth} lists.
     */
    void write(FieldVector vector, Entries entries, int level, int depth) throws IOException {
      if (vector instanceof StructVector || vector instanceof ListVector) {
        writeRequired(vector, entries.endAtNulls(vector, level), level + 1, depth);
      } else {
        leaves.next().write(vector, entries, rowCount);
      }
    }

    private void writeRequired(FieldVector vector, Entries entries, int level, int depth)
        throws IOException {
      if (vector instanceof MapVector map) {
        Entries pairs = entries.expand(map, level, depth + 1);
        List<FieldVector> keysAndValues = map.getDataVector().getChildrenFromFields();
        writeRequired(keysAndValues.get(0), pairs, level + 1, depth + 1);
        write(keysAndValues.get(1), pairs, level + 1, depth + 1);
      } else if (vector instanceof ListVector list) {
        write(list.getDataVector(), entries.expand(list, level, depth + 1), level + 1, depth + 1);
      } else if (vector instanceof StructVector struct) {
        for (FieldVector field : struct.getChildrenFromFields()) {
          write(field, entries, level, depth);
        }
      } else {
        leaves.next().write(vector, entries, rowCount);
      }
    }
  }
}
