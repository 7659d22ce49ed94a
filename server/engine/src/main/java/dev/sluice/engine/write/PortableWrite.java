package dev.sluice.engine.write;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEncoder;
import dev.sluice.api.source.Location;
import dev.sluice.api.source.WritableFormat;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.session.Settings;
import dev.sluice.engine.session.TaskSite;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/**
 * The making of a write's files as plain values, so that other machines can do it with the same
 * encoders. A task may fail or run twice, so its files lie in a scratch folder under random names.
 * Only those that a finished task reports are then staged.
 */
public record PortableWrite(
    WritableFormat format,
    StructType dataColumns,
    List<String> partitionColumns,
    RunKeys keys,
    RollingSink.Limits limits,
    Options options,
    Options settings,
    Location scratch) {
  /** The files of one run of rows with equal keys, in order. */
  public record Series(List<@Nullable Object> key, List<String> files, long rows) {}

  /** Writes rows that are arranged. */
  public List<Series> write(BatchReader batches, TaskSite site) throws IOException {
    FileEncoder encoder = format.encoder(dataColumns, site.sourceContext(options, settings));
    PartitionCount partitions =
        new PartitionCount(partitionColumns, settings.get(Settings.MAX_PARTITIONS_PER_WRITE));
    List<Series> written = new ArrayList<>();
    Run run = null;
    try {
      for (VectorSchemaRoot batch = batches.next(); batch != null; batch = batches.next()) {
        int start = 0;
        while (start < batch.getRowCount()) {
          List<@Nullable Object> key = keys.at(batch, start);
          if (run != null && !run.key.equals(key)) {
            written.add(run.finish());
            run = null;
          }
          if (run == null) {
            partitions.add(keys.partition(key));
            run = new Run(this, key, encoder, site.storage());
          }
          int end = keys.endOfRun(batch, key, start);
          run.append(SharedBatch.leading(batch, dataColumns.size()), start, end - start);
          start = end;
        }
      }
      if (run != null) {
        written.add(run.finish());
      }
    } finally {
      if (run != null) {
        run.sink.close();
      }
    }
    return written;
  }

  private static final class Run {
    private final List<@Nullable Object> key;
    private final Location scratch;
    private final Storage storage;
    private final RollingSink sink;
    private final List<String> files = new ArrayList<>();
    private long rows;

    Run(PortableWrite write, List<@Nullable Object> key, FileEncoder encoder, Storage storage) {
      this.key = key;
      this.scratch = write.scratch;
      this.storage = storage;
      this.sink = new RollingSink(encoder, sequence -> create(), write.limits);
    }

    void append(VectorSchemaRoot data, int start, int count) throws IOException {
      sink.append(data, start, count);
      rows += count;
    }

    /** The server cannot sync what only this machine has in its cache. */
    Series finish() throws IOException {
      sink.finish();
      for (String file : files) {
        storage.sync(scratch.resolve(file));
      }
      return new Series(key, files, rows);
    }

    private OutputStream create() throws IOException {
      String name = UUID.randomUUID().toString();
      files.add(name);
      return storage.create(scratch.resolve(name));
    }
  }
}
