package dev.sluice.spark;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.cluster.protocol.BatchBytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Brings a result to the driver in order, in bounded memory, and no faster than it is read. A few
 * partitions at a time are computed onto the executors' disks, and fetched from there in slices.
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are passed on, and never compared.
final class ResultStream {
  private static final int MAX_PARTITIONS_AT_ONCE = 64;
  private static final long BYTES_AT_ONCE = 32 << 20;
  private static final int GROWTH = 4;

  private final JavaRDD<byte[]> batches;
  private final int firstWave;

  ResultStream(JavaRDD<InternalRow> rows, byte[] columns, long limit) {
    this.batches = rows.mapPartitions(new Encoding(columns, limit));
    this.firstWave = limit == Long.MAX_VALUE ? rows.context().defaultParallelism() : 1;
  }

  void sendTo(Consumer<List<byte[]>> server) {
    batches.persist(StorageLevel.DISK_ONLY());
    try {
      int next = 0;
      for (int wave = firstWave; next < batches.getNumPartitions(); wave *= GROWTH) {
        wave = Math.min(wave, MAX_PARTITIONS_AT_ONCE);
        int[] partitions =
            IntStream.range(next, Math.min(next + wave, batches.getNumPartitions())).toArray();
        List<byte[]>[] slices =
            fetch(new Slicing(0, 0, BYTES_AT_ONCE / partitions.length), partitions);
        for (List<byte[]> slice : slices) {
          sendPartition(next++, slice, server);
        }
      }
      server.accept(List.of());
    } finally {
      batches.unpersist(/* blocking= */ false);
    }
  }

  private void sendPartition(int partition, List<byte[]> first, Consumer<List<byte[]>> server) {
    CRC32C sent = new CRC32C();
    int count = 0;
    List<byte[]> slice = first;
    while (!slice.isEmpty() && slice.get(slice.size() - 1).length == 0) {
      List<byte[]> part = slice.subList(0, slice.size() - 1);
      server.accept(part);
      part.forEach(sent::update);
      count += part.size();
      slice = fetch(new Slicing(count, sent.getValue(), BYTES_AT_ONCE), partition)[0];
    }
    server.accept(slice);
  }

  private List<byte[]>[] fetch(Slicing slicing, int... partitions) {
    return batches.mapPartitions(slicing).collectPartitions(partitions);
  }

  /**
   * Takes the next batches of a partition. An empty one at the end says that there are more.
   *
   * @param checksum of those that are skipped. After the loss of an executor they are computed
   *     again, and might come out in another order
   */
  private record Slicing(int skipped, long checksum, long maxBytes)
      implements FlatMapFunction<Iterator<byte[]>, byte[]> {
    @Override
    public Iterator<byte[]> call(Iterator<byte[]> all) {
      CRC32C seen = new CRC32C();
      for (int count = 0; count < skipped && all.hasNext(); count++) {
        seen.update(all.next());
      }
      if (seen.getValue() != checksum) {
        throw Condition.SPARK_ENGINE_FAILURE.error(
            "An executor was lost with rows of which some had been sent. Run the query again.");
      }
      List<byte[]> slice = new ArrayList<>();
      for (long bytes = 0;
          bytes < maxBytes && all.hasNext();
          bytes += slice.get(slice.size() - 1).length) {
        slice.add(all.next());
      }
      if (all.hasNext()) {
        slice.add(new byte[0]);
      }
      return slice.iterator();
    }
  }

  private record Encoding(byte[] columns, long limit)
      implements FlatMapFunction<Iterator<InternalRow>, byte[]> {
    @Override
    public Iterator<byte[]> call(Iterator<InternalRow> rows) {
      RowBatches reader = new RowBatches(rows, columns, limit);
      TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> reader.close());
      return Stream.generate(() -> encode(reader.next()))
          .takeWhile(bytes -> bytes.length > 0)
          .iterator();
    }

    private static byte[] encode(@Nullable VectorSchemaRoot batch) {
      try {
        return batch == null ? new byte[0] : BatchBytes.of(batch);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
