package dev.sluice.engine.sort;

import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.util.MemoryUtil;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;

/** Some rows as bare Arrow buffers. The last column is the key: bytes that are never NULL. */
final class Block implements AutoCloseable {
  private final ArrowRecordBatch batch;
  private final long[] addresses;
  private final long keyOffsets;
  private final long keyBytes;

  /** Takes over the batch. */
  Block(ArrowRecordBatch batch) {
    this.batch = batch;
    this.addresses = batch.getBuffers().stream().mapToLong(ArrowBuf::memoryAddress).toArray();
    this.keyOffsets = addresses[addresses.length - 2];
    this.keyBytes = addresses[addresses.length - 1];
  }

  ArrowRecordBatch batch() {
    return batch;
  }

  int rows() {
    return batch.getLength();
  }

  long bytes() {
    return batch.computeBodyLength();
  }

  /** Buffers and vectors are numbered as Arrow lays them out: depth first. */
  long address(int buffer) {
    return addresses[buffer];
  }

  long length(int buffer) {
    return batch.getBuffers().get(buffer).readableBytes();
  }

  boolean hasNulls(int vector) {
    return batch.getNodes().get(vector).getNullCount() > 0;
  }

  long keyStart(int row) {
    return keyBytes + keyOffset(row);
  }

  int keyLength(int row) {
    return keyOffset(row + 1) - keyOffset(row);
  }

  private int keyOffset(int row) {
    return MemoryUtil.getInt(keyOffsets + (long) row * Integer.BYTES);
  }

  @Override
  public void close() {
    batch.close();
  }
}
