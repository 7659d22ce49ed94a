package dev.sluice.engine.cluster.protocol;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.type.StructType;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorLoader;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.VectorUnloader;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.jspecify.annotations.Nullable;

/** Batches as Arrow's IPC messages. Both sides know the columns, so no schema is sent. */
public final class BatchBytes implements BatchReader {
  private final VectorSchemaRoot batch;
  private final BufferAllocator allocator;
  private final Supplier<Optional<byte[]>> messages;

  /** Reads messages until there is none. */
  public BatchBytes(
      StructType columns, BufferAllocator allocator, Supplier<Optional<byte[]>> messages) {
    this.batch = ArrowTypes.newBatch(columns, allocator);
    this.allocator = allocator;
    this.messages = messages;
  }

  public static byte[] of(VectorSchemaRoot batch) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ArrowRecordBatch buffers = new VectorUnloader(batch).getRecordBatch()) {
      MessageSerializer.serialize(new WriteChannel(Channels.newChannel(bytes)), buffers);
    }
    return bytes.toByteArray();
  }

  @Override
  public @Nullable VectorSchemaRoot next() throws IOException {
    Optional<byte[]> message = messages.get();
    if (message.isEmpty()) {
      return null;
    }
    ReadChannel input =
        new ReadChannel(Channels.newChannel(new ByteArrayInputStream(message.get())));
    try (ArrowRecordBatch buffers = MessageSerializer.deserializeRecordBatch(input, allocator)) {
      new VectorLoader(batch).load(buffers);
    }
    return batch;
  }

  @Override
  public void close() {
    batch.close();
  }
}
