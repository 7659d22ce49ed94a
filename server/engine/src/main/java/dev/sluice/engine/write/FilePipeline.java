package dev.sluice.engine.write;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.BatchSink;
import dev.sluice.api.internal.layout.FileNames;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEncoder;
import dev.sluice.api.source.Location;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.source.WritableFormat;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.scan.FileOptions;
import dev.sluice.engine.session.EmbeddedQuery;
import dev.sluice.engine.session.Settings;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.Table;
import dev.sluice.sql.plan.Plan;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Writes the rows of queries into the staged files of one table or folder. */
public final class FilePipeline {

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
  private final WritableFormat format;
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
    this.format = format;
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
    RunKeys keys =
        new RunKeys(
            dataColumns.size(),
            new StructType(
                arrangement.keyColumns().stream().map(key -> new Field("", key.type())).toList()),
            table.layout().partitionColumns().size(),
            FileOptions.zone(source));
    Optional<RemoteWriter> remote = context.remoteWriter();
    if (remote.isPresent()) {
      Optional<List<PortableWrite.Series>> written =
          remote
              .get()
              .write(arrangement.sorted(), arrangement.keyColumns(), format, () -> portable(keys));
      if (written.isPresent()) {
        return stage(written.get(), keys);
      }
    }
    EmbeddedQuery query = context.prepareEmbedded(arrangement.unsorted(context.binder()));
    return !arrangement.isOrdered() && query.suitsDraining()
        ? drain(query, keys)
        : writeInLanes(query, arrangement, keys);
  }

  private long drain(EmbeddedQuery query, RunKeys keys) throws IOException {
    try (SinkPool sinks =
        new SinkPool(
            dataColumns.size(),
            batch -> sinkFor(keys, keys.at(batch, 0)),
            context.cancellation())) {
      long count = query.drain(sinks);
      sinks.finish();
      return count;
    }
  }

  private PortableWrite portable(RunKeys keys) throws IOException {
    return new PortableWrite(
        format,
        dataColumns,
        table.layout().partitionColumns(),
        keys,
        limits,
        source.options(),
        source.settings(),
        commit.scratch(table.location()));
  }

  /** Gives the files that other machines wrote their names and places. */
  private long stage(List<PortableWrite.Series> written, RunKeys keys) throws IOException {
    written.forEach(series -> partitionCount.add(keys.partition(series.key())));
    Location scratch = commit.scratch(table.location());
    Map<Location, Location> moves = new HashMap<>();
    for (PortableWrite.Series series : written) {
      context.cancellation().check();
      int part = commit.nextPart();
      for (int sequence = 0; sequence < series.files().size(); sequence++) {
        moves.put(
            scratch.resolve(series.files().get(sequence)),
            stagedFile(keys.partition(series.key()), keys.bucket(series.key()), part, sequence));
      }
    }
    commit.adopt(moves);
    return written.stream().mapToLong(PortableWrite.Series::rows).sum();
  }

  private long writeInLanes(EmbeddedQuery query, Arrangement arrangement, RunKeys keys)
      throws IOException {
    ReadAhead readAhead = new ReadAhead(arrangement, context.allocator(), context.cancellation());
    long count = 0;
    try (BatchReader batches = arrangement.read(query, context);
        Lanes lanes = new Lanes(context.cancellation())) {
      Router router = new Router(lanes, arrangement, keys);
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

  private BatchSink sinkFor(RunKeys keys, List<@Nullable Object> key) {
    List<@Nullable String> partition = keys.partition(key);
    partitionCount.add(partition);
    return newSink(partition, keys.bucket(key));
  }

  private RollingSink newSink(List<@Nullable String> partition, OptionalInt bucket) {
    int part = commit.nextPart();
    return new RollingSink(
        encoder, sequence -> commit.create(stagedFile(partition, bucket, part, sequence)), limits);
  }

  private Location stagedFile(
      List<@Nullable String> partition, OptionalInt bucket, int part, int sequence)
      throws IOException {
    return folders
        .staged(partition)
        .resolve(FileNames.dataFile(part, commit.id(), bucket, sequence, encoder.extension()));
  }

  /** Cuts batches into runs of equal keys, and gives each run to a lane. */
  private final class Router {
    private final Lanes lanes;
    private final boolean isOrdered;
    private final RunKeys keys;
    private final Spread spread = new Spread();
    private @Nullable List<@Nullable Object> key;
    private Lanes.Lane lane;

    Router(Lanes lanes, Arrangement arrangement, RunKeys keys) {
      this.lanes = lanes;
      this.isOrdered = arrangement.isOrdered();
      this.keys = keys;
      this.lane = lanes.leastBusy();
    }

    void route(VectorSchemaRoot batch, SharedBatch data, long bytes) {
      int start = 0;
      while (start < batch.getRowCount()) {
        List<@Nullable Object> next = keys.at(batch, start);
        if (!next.equals(key)) {
          lane.finishSink();
        }
        key = next;
        if (!lane.hasSink() || (!isOrdered && spread.hasBegun())) {
          lane = lanes.leastBusy();
        }
        if (!lane.hasSink()) {
          lane.start(sinkFor(keys, next));
        }
        int end = keys.endOfRun(batch, next, start);
        lane.append(data, start, end - start);
        start = end;
      }
      spread.add(bytes);
    }
  }
}
