package dev.sluice.spark;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.engine.cluster.protocol.Tasks;
import dev.sluice.engine.session.TaskSite;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.vectorized.ArrowColumnVector;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * Reads files on an executor with Sluice's own readers, whose batches Spark takes without a copy.
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are passed on, and never compared.
final class ReadTask implements PartitionReader<ColumnarBatch> {
  /** The splits of a piece from {@code first} up to {@code end}. */
  record Range(byte[] piece, int first, int end) implements Serializable {}

  record Ranges(List<Range> ranges) implements InputPartition {}

  record Factory(byte[] reading, Site site) implements PartitionReaderFactory {
    @Override
    public boolean supportColumnarReads(InputPartition partition) {
      return true;
    }

    @Override
    public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
      return new ReadTask(reading, ((Ranges) partition).ranges().iterator(), site.open());
    }

    @Override
    public PartitionReader<InternalRow> createReader(InputPartition partition) {
      throw new IllegalStateException("The scan has told Spark that it is columnar");
    }
  }

  private final byte[] reading;
  private final Iterator<Range> ranges;
  private final TaskSite site;
  private @Nullable BatchReader open;
  private @Nullable VectorSchemaRoot batch;

  private ReadTask(byte[] reading, Iterator<Range> ranges, TaskSite site) {
    this.reading = reading;
    this.ranges = ranges;
    this.site = site;
  }

  @Override
  public boolean next() throws IOException {
    while (true) {
      batch = open == null ? null : open.next();
      if (batch != null || !ranges.hasNext()) {
        return batch != null;
      }
      closeFile();
      Range range = ranges.next();
      open = Tasks.read(reading, range.piece(), range.first(), range.end(), site);
    }
  }

  @Override
  public ColumnarBatch get() {
    VectorSchemaRoot rows = Objects.requireNonNull(batch);
    return new ColumnarBatch(
        rows.getFieldVectors().stream().map(Borrowed::new).toArray(ColumnVector[]::new),
        rows.getRowCount());
  }

  @Override
  public void close() throws IOException {
    closeFile();
    site.allocator().close();
  }

  private void closeFile() throws IOException {
    BatchReader reader = open;
    open = null;
    if (reader != null) {
      reader.close();
    }
  }

  /** Spark closes the vectors that it is done with, and these are the reader's to fill again. */
  private static final class Borrowed extends ArrowColumnVector {
    Borrowed(FieldVector vector) {
      super(vector);
    }

    @Override
    public void close() {}
  }
}
