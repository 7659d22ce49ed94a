package dev.sluice.engine.write;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.type.StructType;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorLoader;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.VectorUnloader;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;

/** The data columns of a batch, kept without a copy until the last lane has written its rows. */
final class SharedBatch {
  private final VectorSchemaRoot rows;
  private final Runnable whenFreed;
  private final AtomicInteger users = new AtomicInteger(1);

  /** The caller is the first user. */
  SharedBatch(
      VectorSchemaRoot batch, StructType columns, BufferAllocator allocator, Runnable whenFreed) {
    this.whenFreed = whenFreed;
    VectorSchemaRoot data = leading(batch, columns.size());
    this.rows = ArrowTypes.newBatch(columns, allocator);
    try (ArrowRecordBatch buffers = new VectorUnloader(data).getRecordBatch()) {
      new VectorLoader(rows).load(buffers);
    } catch (RuntimeException e) {
      release();
      throw e;
    }
  }

  /** The first columns of a batch, which still owns them. */
  static VectorSchemaRoot leading(VectorSchemaRoot batch, int count) {
    List<FieldVector> vectors = batch.getFieldVectors().subList(0, count);
    return new VectorSchemaRoot(
        vectors.stream().map(FieldVector::getField).toList(), vectors, batch.getRowCount());
  }

  static long bytes(VectorSchemaRoot batch) {
    return batch.getFieldVectors().stream().mapToLong(FieldVector::getBufferSize).sum();
  }

  VectorSchemaRoot rows() {
    return rows;
  }

  void retain() {
    users.incrementAndGet();
  }

  void release() {
    if (users.decrementAndGet() == 0) {
      rows.close();
      whenFreed.run();
    }
  }
}
