package dev.sluice.engine.sort;

import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.util.MemoryUtil;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.VectorUnloader;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;

/** Halves the keys, which come as text because DuckDB passes no bytes to a Java function. */
final class HexKeys {
  private HexKeys() {}

  /** Shares the batch's buffers, but for those of its last column. */
  static Block toBlock(VectorSchemaRoot batch, BufferAllocator allocator) {
    try (ArrowRecordBatch rows = new VectorUnloader(batch).getRecordBatch()) {
      List<ArrowBuf> buffers = new ArrayList<>(rows.getBuffers());
      ArrowBuf digits = buffers.remove(buffers.size() - 1);
      ArrowBuf digitOffsets = buffers.remove(buffers.size() - 1);
      try (ArrowBuf offsets = allocator.buffer(digitOffsets.readableBytes());
          ArrowBuf bytes = allocator.buffer(digits.readableBytes() / 2)) {
        buffers.add(halve(digitOffsets, offsets));
        buffers.add(decode(digits, bytes));
        return new Block(new ArrowRecordBatch(rows.getLength(), rows.getNodes(), buffers));
      }
    }
  }

  private static ArrowBuf halve(ArrowBuf offsets, ArrowBuf into) {
    long from = offsets.memoryAddress();
    long to = into.memoryAddress();
    long size = offsets.readableBytes();
    for (long at = 0; at < size; at += Integer.BYTES) {
      MemoryUtil.putInt(to + at, MemoryUtil.getInt(from + at) / 2);
    }
    return into.writerIndex(size);
  }

  private static ArrowBuf decode(ArrowBuf digits, ArrowBuf into) {
    long from = digits.memoryAddress();
    long to = into.memoryAddress();
    int size = Math.toIntExact(digits.readableBytes() / 2);
    for (int at = 0; at < size; at++) {
      int high = value(MemoryUtil.getByte(from + 2L * at));
      int low = value(MemoryUtil.getByte(from + 2L * at + 1));
      MemoryUtil.putByte(to + at, (byte) ((high << 4) | low));
    }
    return into.writerIndex(size);
  }

  /** Only a letter has bit 6, and its low bits are nine short of its value. */
  private static int value(byte digit) {
    return (digit & 0xF) + 9 * (digit >> 6);
  }
}
