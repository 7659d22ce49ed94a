package dev.sluice.formats.orc;

import dev.sluice.api.source.FileSplit;
import dev.sluice.formats.columnar.FileLimits;
import java.io.Closeable;
import java.io.IOException;
import java.util.BitSet;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.hadoop.hive.ql.io.sarg.SearchArgument;
import org.apache.orc.OrcFile;
import org.apache.orc.OrcProto;
import org.apache.orc.Reader;
import org.apache.orc.StripeInformation;
import org.apache.orc.TypeDescription;
import org.apache.orc.impl.InStream;
import org.apache.orc.impl.OrcIndex;
import org.apache.orc.impl.PositionProvider;
import org.apache.orc.impl.RecordReaderImpl;
import org.apache.orc.impl.SchemaEvolution;
import org.apache.orc.impl.StreamName;
import org.apache.orc.impl.TreeReaderFactory;
import org.apache.orc.impl.reader.ReaderEncryption;
import org.apache.orc.impl.reader.StripePlanner;
import org.apache.orc.impl.reader.tree.BatchReader;
import org.apache.orc.impl.reader.tree.TypeReader.ReadPhase;
import org.jspecify.annotations.Nullable;

/**
 * Drives orc-core's column readers over the rows of one split. Unlike orc-core's own record reader
 * it shares a stripe between splits, by the row groups of its index.
 */
final class Stripes implements Closeable {
  private final Reader file;
  private final FileSplit split;
  private final boolean[] included;
  private final Iterator<StripeInformation> stripes;
  private final StripeSource source;
  private final StripePlanner planner;
  private final BatchReader columns;
  private final RecordReaderImpl.@Nullable SargApplier filter;

  private OrcProto.RowIndex[] index = new OrcProto.RowIndex[0];
  private BitSet wantedGroups = new BitSet();
  private long groupRows;
  private long stripeRows;
  private long row;
  private long runEnd;

  Stripes(OpenFile open, FileSplit split, Projection projection, Optional<SearchArgument> argument)
      throws IOException {
    this.file = open.reader();
    this.split = split;
    this.included = projection.included();
    this.stripes = file.getStripes().iterator();
    Reader.Options options =
        new Reader.Options()
            .include(included)
            .forcePositionalEvolution(true)
            .positionalEvolutionLevel(Integer.MAX_VALUE);
    SchemaEvolution evolution = new SchemaEvolution(open.root(), projection.readSchema(), options);
    // orc-core garbles years before 1 when it changes the calendar, so it is asked for no change.
    boolean proleptic = file.writerUsedProlepticGregorian();
    this.columns =
        TreeReaderFactory.createRootReader(
            evolution.getReaderSchema(),
            new TreeReaderFactory.ReaderContext()
                .setSchemaEvolution(evolution)
                .setEncryption(new ReaderEncryption())
                .fileFormat(file.getFileVersion())
                .useUTCTimestamp(true)
                .setProlepticGregorian(proleptic, proleptic));
    this.filter =
        argument
            .map(
                test ->
                    new RecordReaderImpl.SargApplier(
                        test,
                        file.getRowIndexStride(),
                        evolution,
                        file.getWriterVersion(),
                        true,
                        proleptic,
                        true))
            .orElse(null);
    this.source = new StripeSource(open);
    this.planner = new StrictPlanner(open.root());
  }

  /** Fills the batch with the next rows, or returns false at the end. */
  boolean next(VectorizedRowBatch batch) throws IOException {
    while (row == runEnd) {
      if (wantedGroups.isEmpty()) {
        if (!stripes.hasNext()) {
          return false;
        }
        start(stripes.next());
      } else {
        startRun();
      }
    }
    batch.size = (int) Math.min(batch.getMaxSize(), runEnd - row);
    columns.nextBatch(batch, batch.size, ReadPhase.ALL);
    row += batch.size;
    return true;
  }

  @Override
  public void close() {
    source.close();
  }

  private void start(StripeInformation stripe) throws IOException {
    long end = stripe.getOffset() + stripe.getLength();
    if (stripe.getOffset() < 0
        || end <= stripe.getOffset()
        || end > split.file().entry().length()
        || stripe.getNumberOfRows() < 0) {
      throw new IOException("The file is damaged: a stripe claims to lie outside it.");
    }
    if (end <= split.start() || stripe.getOffset() >= splitEnd() || stripe.getNumberOfRows() == 0) {
      return;
    }
    planner.clearStreams();
    planner.parseStripe(stripe, included);
    stripeRows = stripe.getNumberOfRows();
    boolean isShared = stripe.getOffset() < split.start() || end > splitEnd();
    OrcIndex indexes = filter != null || isShared ? readIndexes() : null;
    groupRows = indexes == null ? stripeRows : file.getRowIndexStride();
    boolean[] groups = groupsInSplit(stripe);
    if (indexes != null) {
      index = indexes.getRowGroupIndex();
      dropFiltered(groups, stripe, indexes);
    }
    wantedGroups = new BitSet();
    IntStream.range(0, groups.length).filter(group -> groups[group]).forEach(wantedGroups::set);
    if (!wantedGroups.isEmpty()) {
      planner.readData(
          indexes,
          wantedGroups.cardinality() == groups.length ? null : groups,
          false,
          ReadPhase.ALL);
      columns.startStripe(planner, ReadPhase.ALL);
    }
  }

  /** Null unless each column that is read has an entry for each row group. */
  private @Nullable OrcIndex readIndexes() throws IOException {
    int stride = file.getRowIndexStride();
    if (stride <= 0) {
      return null;
    }
    boolean[] withBloomFilters = filter == null ? new boolean[included.length] : included;
    OrcIndex indexes = planner.readRowIndex(withBloomFilters, null);
    for (int column = 0; column < included.length; column++) {
      OrcProto.RowIndex entries = indexes.getRowGroupIndex()[column];
      if (included[column]
          && (entries == null || (long) entries.getEntryCount() * stride < stripeRows)) {
        return null;
      }
    }
    return indexes;
  }

  /** Row groups count as spread evenly over the bytes of their stripe. */
  private boolean[] groupsInSplit(StripeInformation stripe) {
    boolean[] groups = new boolean[Math.toIntExact((stripeRows - 1) / groupRows + 1)];
    for (int group = 0; group < groups.length; group++) {
      long start = stripe.getOffset() + stripe.getLength() * group / groups.length;
      groups[group] = start >= split.start() && start < splitEnd();
    }
    return groups;
  }

  private void dropFiltered(boolean[] groups, StripeInformation stripe, OrcIndex indexes)
      throws IOException {
    if (filter == null) {
      return;
    }
    boolean[] passing =
        filter.pickRowGroups(
            stripe,
            index,
            indexes.getBloomFilterKinds(),
            source.readStripeFooter(stripe).getColumnsList(),
            trustsBloomFilters() ? indexes.getBloomFilterIndex() : null,
            false);
    for (int group = 0; passing != null && group < groups.length; group++) {
      groups[group] &= passing[group];
    }
  }

  /** Early versions of both the Java and the C++ writer hashed numbers wrongly. */
  private boolean trustsBloomFilters() {
    return file.getWriterVersion().includes(OrcFile.WriterVersion.ORC_101)
        && !file.getSoftwareVersion().trim().matches("ORC C\\+\\+( 1\\.(6|7\\.0).*)?");
  }

  /** Moves to the next row groups that follow each other. */
  private void startRun() throws IOException {
    int first = wantedGroups.nextSetBit(0);
    int end = wantedGroups.nextClearBit(first);
    wantedGroups.clear(first, end);
    row = first * groupRows;
    runEnd = Math.min(stripeRows, end * groupRows);
    if (first > 0) {
      PositionProvider[] positions = new PositionProvider[index.length];
      for (int column = 0; column < index.length; column++) {
        if (index[column] != null) {
          OrcProto.RowIndexEntry entry = index[column].getEntry(first);
          // Writers leave out the positions of a column that has only NULLs.
          positions[column] =
              entry.getPositionsCount() == 0
                  ? () -> 0
                  : new RecordReaderImpl.PositionProviderImpl(entry);
        }
      }
      columns.seek(positions, ReadPhase.ALL);
    }
  }

  private long splitEnd() {
    return split.start() + split.length();
  }

  private final class StrictPlanner extends StripePlanner {
    StrictPlanner(TypeDescription schema) {
      super(
          schema,
          new ReaderEncryption(),
          source,
          file.getWriterVersion(),
          false,
          FileLimits.MAX_BLOCK_BYTES);
    }

    @Override
    public @Nullable InStream getStream(StreamName name) throws IOException {
      InStream stream = super.getStream(name);
      return stream == null ? null : new StrictStream(name, stream);
    }
  }
}
