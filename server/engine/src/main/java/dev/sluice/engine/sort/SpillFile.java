package dev.sluice.engine.sort;

import dev.sluice.engine.session.Cancellation;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.ArrowBlock;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.jspecify.annotations.Nullable;

/** Runs on disk, in Arrow's own format. The file vanishes when it is closed or the process dies. */
final class SpillFile implements AutoCloseable {
  private final FileChannel file;
  private final WriteChannel output;
  private final BufferAllocator allocator;
  private final List<Run> runs = new ArrayList<>();
  private long largestBlock;

  SpillFile(Path folder, BufferAllocator allocator) throws IOException {
    this.file =
        FileChannel.open(
            Files.createDirectories(folder).resolve("sort-" + UUID.randomUUID()),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    this.output = new WriteChannel(file);
    this.allocator = allocator;
  }

  /** Stores a run and closes it. All runs are added before any is read. */
  synchronized void add(Run run, Cancellation cancellation) throws IOException {
    List<ArrowBlock> places = new ArrayList<>();
    try (run) {
      for (Block next = run.next(); next != null; next = run.next()) {
        try (Block block = next) {
          cancellation.check();
          largestBlock = Math.max(largestBlock, block.bytes());
          places.add(MessageSerializer.serialize(output, block.batch()));
        }
      }
    }
    runs.add(new StoredRun(places.iterator()));
  }

  /** In the order in which they were added. Each can be read once. */
  List<Run> runs() {
    return runs;
  }

  long largestBlock() {
    return largestBlock;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private final class StoredRun implements Run {
    private final Iterator<ArrowBlock> places;

    StoredRun(Iterator<ArrowBlock> places) {
      this.places = places;
    }

    @Override
    public @Nullable Block next() throws IOException {
      if (!places.hasNext()) {
        return null;
      }
      ArrowBlock place = places.next();
      ReadChannel input = new ReadChannel(file.position(place.getOffset()));
      return new Block(MessageSerializer.deserializeRecordBatch(input, place, allocator));
    }

    @Override
    public void close() {}
  }
}
