package dev.sluice.formats.parquet;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.Location;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.formats.columnar.Damage;
import dev.sluice.formats.columnar.FileLimits;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.jspecify.annotations.Nullable;

/** Reads the row groups that start in one split. */
final class ParquetBatchReader implements BatchReader {
  /** A remote store takes long over each request, so the columns share this much to read ahead. */
  private static final int REMOTE_BUFFER_BYTES = 32 << 20;

  /** A dictionary hides how long the values are, so the first batch is small and shows it. */
  private static final int FIRST_BATCH_ROWS = 64;

  private final SeekableByteChannel file;
  private final int bufferBytes;
  private final Iterator<BlockMetaData> rowGroups;
  private final Assembly assembly;
  private final Options options;
  private final VectorSchemaRoot batch;
  private final List<LeafCursor.Chunk> chunks = new ArrayList<>();
  private long rowsLeft;

  /** The rows that fit into a batch, going by the footer and going by the last batch. */
  private int rowsByFooter;

  private int rowsByLastBatch = FIRST_BATCH_ROWS;

  private ParquetBatchReader(
      Location location,
      SeekableByteChannel file,
      List<BlockMetaData> rowGroups,
      Assembly assembly,
      ReadRequest request) {
    this.file = file;
    int share =
        location.isLocal() ? 0 : REMOTE_BUFFER_BYTES / Math.max(1, assembly.cursors().size());
    this.bufferBytes = Math.max(Pages.LOCAL_BUFFER_BYTES, share);
    this.rowGroups = rowGroups.iterator();
    this.assembly = assembly;
    this.options = request.context().optionsOverSettings();
    this.batch = ArrowTypes.newBatch(request.columns(), request.context().allocator());
  }

  static BatchReader open(FileSplit split, ReadRequest request) throws IOException {
    Footer footer = Footer.read(split.file(), request.context());
    Assembly assembly = new Assembly(request.columns().unbounded(), footer);
    List<BlockMetaData> inSplit =
        footer.metadata().getBlocks().stream()
            .filter(rowGroup -> rowGroup.getRowCount() != 0 && startsIn(split, rowGroup))
            .toList();
    SeekableByteChannel file = split.file().open();
    return Damage.closeOnFailure(
        file,
        () -> {
          List<BlockMetaData> wanted = RowGroups.thatMayMatch(inSplit, footer, file, request);
          return new ParquetBatchReader(
              split.file().entry().location(), file, wanted, assembly, request);
        });
  }

  @Override
  public @Nullable VectorSchemaRoot next() throws IOException {
    if (rowsLeft == 0) {
      if (!rowGroups.hasNext()) {
        return null;
      }
      start(rowGroups.next());
    }
    int rows = (int) Math.min(rowsLeft, Math.min(rowsByFooter, rowsByLastBatch));
    rowsLeft -= rows;
    for (LeafCursor.Chunk chunk : chunks) {
      chunk.read(rows);
      if (rowsLeft == 0) {
        chunk.finish();
      }
    }
    long bytes =
        assembly.cursors().stream().mapToLong(cursor -> cursor.values().bytes().totalBytes()).sum();
    rowsByLastBatch = FileLimits.batchRows(bytes, rows);
    assembly.fill(batch, rows);
    return batch;
  }

  @Override
  public void close() throws IOException {
    batch.close();
    file.close();
  }

  private void start(BlockMetaData rowGroup) throws IOException {
    rowsLeft = rowGroup.getRowCount();
    if (rowsLeft < 0) {
      throw new IOException("The file is damaged: a row group claims %d rows.".formatted(rowsLeft));
    }
    chunks.clear();
    long bytes = 0;
    for (LeafCursor cursor : assembly.cursors()) {
      ColumnChunkMetaData chunk = rowGroup.getColumns().get(cursor.leaf().ordinal());
      chunks.add(cursor.open(new Pages(file, chunk, cursor.leaf().column(), options, bufferBytes)));
      bytes += Math.max(chunk.getTotalUncompressedSize(), chunk.getValueCount() * Long.BYTES);
    }
    rowsByFooter = FileLimits.batchRows(bytes, rowsLeft);
  }

  /** A row group that claims to lie outside the file belongs to a split too, which then fails. */
  private static boolean startsIn(FileSplit split, BlockMetaData rowGroup) {
    long stated = rowGroup.getColumns().isEmpty() ? 0 : rowGroup.getStartingPos();
    long start = Math.max(0, Math.min(stated, split.file().entry().length() - 1));
    return start >= split.start() && start < split.start() + split.length();
  }
}
