package dev.sluice.engine.write;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.BatchSink;
import dev.sluice.api.batch.Cells;
import dev.sluice.api.layout.FileNames;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEncoder;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.source.WritableFormat;
import dev.sluice.api.storage.Location;
import dev.sluice.api.text.ValueText;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.scan.FileOptions;
import dev.sluice.engine.session.Settings;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.Table;
import dev.sluice.sql.plan.Plan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Writes the rows of queries into the staged files of one table or folder. */
public final class FilePipeline {

  /** Rows in no order go to one file up to this size in memory. Then each lane starts its own. */
  private static final long SPREAD_AFTER_BYTES = 128L << 20;

  /** Tells where files go. It is called from any thread, and perhaps twice for one partition. */
  @FunctionalInterface
  public interface Folders {
    /**
     * The staged folder of the partition with these values, of which there are none without
     * partitions.
     */
    Location staged(List<@Nullable String> values) throws IOException;
  }

  private final StatementContext context;
  private final Commit commit;
  private final Table table;
  private final Folders folders;
  private final StructType dataColumns;
  private final SourceContext source;
  private final FileEncoder encoder;
  private final RollingSink.Limits limits;
  private final PartitionCount partitionCount;

  /** Checks the columns and options, and makes no file yet. */
  public FilePipeline(
      StatementContext context,
      Commit commit,
      WritableFormat format,
      Table table,
      Folders folders) {
    this.context = context;
    this.commit = commit;
    this.table = table;
    this.folders = folders;
    this.dataColumns = table.dataSchema().unbounded();
    this.source = context.sourceContext(optionsOf(table));
    this.encoder = format.encoder(dataColumns, source);
    this.limits =
        new RollingSink.Limits(
            WriteOptions.maxRecordsPerFile(source),
            source.settings().get(Settings.MAX_BYTES_PER_FILE));
    this.partitionCount =
        new PartitionCount(
            table.layout().partitionColumns(),
            source.settings().get(Settings.MAX_PARTITIONS_PER_WRITE));
  }

  /** Writes rows that have the table's columns, and gives their number. */
  public long write(Plan rows) throws IOException {
    Arrangement arrangement = Arrangement.of(rows, table, context.binder());
    ReadAhead readAhead = new ReadAhead(arrangement, context.allocator(), context.cancellation());
    long count = 0;
    try (BatchReader batches = arrangement.read(context);
        Lanes lanes = new Lanes(context.cancellation())) {
      Router router = new Router(lanes, arrangement);
      for (VectorSchemaRoot batch = batches.next(); batch != null; batch = batches.next()) {
        long bytes = SharedBatch.bytes(batch);
        readAhead.admit(bytes);
        lanes.check();
        SharedBatch shared =
            new SharedBatch(
                batch, dataColumns, context.allocator(), () -> readAhead.release(bytes));
        try {
          router.route(batch, shared, bytes);
        } finally {
          shared.release();
        }
        count += batch.getRowCount();
      }
      lanes.finish();
    }
    return count;
  }

  /** Writes a file without rows, from which a reader can still learn the columns. */
  public void writeEmptyFile() throws IOException {
    try (RollingSink sink = newSink(List.of(), OptionalInt.empty())) {
      sink.file();
      sink.finish();
    }
  }

  /** JSON leaves out a field that is NULL, and it would then be read as its column's default. */
  private static Options optionsOf(Table table) {
    Options options = table.source().options();
    return table.columns().stream().anyMatch(column -> column.absentSql().isPresent())
        ? options.with("ignoreNullFields", "false")
        : options;
  }

  private RollingSink newSink(List<@Nullable String> partition, OptionalInt bucket) {
    int part = commit.nextPart();
    return new RollingSink(
        encoder,
        sequence ->
            commit.create(
                folders
                    .staged(partition)
                    .resolve(
                        FileNames.dataFile(
                            part, commit.id(), bucket, sequence, encoder.extension()))),
        limits);
  }

  /** Cuts batches into runs of equal keys, and gives each run to a lane. */
  private final class Router {
    private final Lanes lanes;
    private final Arrangement arrangement;
    private final StructType keyColumns;
    private @Nullable List<@Nullable Object> key;
    private Lanes.Lane lane;
    private long routedBytes;

    Router(Lanes lanes, Arrangement arrangement) {
      this.lanes = lanes;
      this.arrangement = arrangement;
      this.keyColumns =
          new StructType(arrangement.keyTypes().stream().map(type -> new Field("", type)).toList());
      this.lane = lanes.leastBusy();
    }

    void route(VectorSchemaRoot batch, SharedBatch data, long bytes) {
      List<FieldVector> keys =
          batch
              .getFieldVectors()
              .subList(dataColumns.size(), dataColumns.size() + keyColumns.size());
      int start = 0;
      while (start < batch.getRowCount()) {
        List<@Nullable Object> next = Cells.getRow(keys, keyColumns, start);
        if (!next.equals(key)) {
          lane.finishSink();
        }
        key = next;
        if (!lane.hasSink() || (!arrangement.isOrdered() && routedBytes > SPREAD_AFTER_BYTES)) {
          lane = lanes.leastBusy();
        }
        if (!lane.hasSink()) {
          lane.start(sinkFor(next));
        }
        int end = endOfRun(keys, next, start, batch.getRowCount());
        lane.append(data, start, end - start);
        start = end;
      }
      routedBytes += bytes;
    }

    /** Rows with one key follow one another, so a search by halves finds where they end. */
    private int endOfRun(
        List<FieldVector> keys, List<@Nullable Object> runKey, int start, int rowCount) {
      int inside = start;
      int outside = rowCount;
      for (int probe = rowCount - 1; outside - inside > 1; probe = (inside + outside) >>> 1) {
        if (Cells.getRow(keys, keyColumns, probe).equals(runKey)) {
          inside = probe;
        } else {
          outside = probe;
        }
      }
      return outside;
    }

    private BatchSink sinkFor(List<@Nullable Object> runKey) {
      int levels = table.layout().partitionColumns().size();
      List<@Nullable String> partition = new ArrayList<>();
      for (int level = 0; level < levels; level++) {
        Object value = runKey.get(level);
        partition.add(
            value == null
                ? null
                : ValueText.cast(value, keyColumns.field(level).type(), FileOptions.zone(source)));
      }
      partitionCount.add(partition);
      return newSink(
          partition,
          runKey.size() > levels
              ? OptionalInt.of((Integer) Objects.requireNonNull(runKey.get(levels)))
              : OptionalInt.empty());
    }
  }
}
