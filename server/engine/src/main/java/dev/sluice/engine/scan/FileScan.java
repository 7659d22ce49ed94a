package dev.sluice.engine.scan;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.summary.FileSummary;
import dev.sluice.api.internal.summary.SummarizingFormat;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.source.ExternalSource;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.Location;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.access.AccessPolicy;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Plan;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plans one scan of files: which of them to read, and with which reader. */
public final class FileScan {
  private static final long TEXT_SPLIT_BYTES = 8 << 20;
  private static final long COLUMNAR_SPLIT_BYTES = 32 << 20;

  private final FileTable table;
  private final Plan.Scan scan;
  private final ScanContext context;
  private final SourceContext source;
  private final StructType columns;

  /** For each column, the position of its value among a file's partition values, or -1. */
  private final List<Integer> partitionSlots;

  private @Nullable List<FileIndex.PartitionFiles> selected;

  public FileScan(FileTable table, Plan.Scan scan, ScanContext context) {
    this.table = table;
    this.scan = scan;
    this.context = context;
    this.source = context.sourceContext(table.shape().options());
    this.columns = table.columnsOf(scan);
    StructType partitions = table.shape().partitionSchema();
    this.partitionSlots =
        IntStream.range(0, columns.size())
            .mapToObj(
                index -> isHidden(index) ? -1 : partitions.indexOf(columns.field(index).name()))
            .toList();
  }

  /** Ask only for what is needed: working out a constant may take a query. */
  private List<ColumnFilter> filters(Predicate<Field> wanted) {
    Set<Field> stored =
        IntStream.range(0, columns.size())
            .filter(this::isStored)
            .mapToObj(columns::field)
            .collect(Collectors.toSet());
    // A reader would test a column that a file lacks as NULL.
    Predicate<Field> testable =
        column ->
            stored.contains(column)
                && !table.missingValues().containsKey(Names.fold(column.name()));
    return new ColumnFilters(
            ColumnFilters.fieldsOf(scan, columns, testable.and(wanted)), context.binder())
        .convert(scan.filters());
  }

  ScanPlan plan() {
    List<FileIndex.PartitionFiles> partitions = partitions();
    Optional<BucketFilter> buckets = buckets();
    List<DataFile> files = pin(partitions, passing(buckets));
    List<Object> version =
        List.of(
            table.shape(),
            table.missingValues().keySet(),
            columns.contains(DataType::isTimestamp) ? source.zone() : ZoneOffset.UTC,
            files.stream().map(file -> List.of(file.entry(), file.partitionValues())).toList());
    return new ScanPlan(
        parts(files),
        DataFile.totalBytes(files),
        () -> summary(partitions.size(), buckets, files.size()),
        version);
  }

  /** The size of the files in the wanted partitions and buckets. */
  public long bytes() {
    return partitions().stream()
        .flatMap(partition -> partition.files().stream())
        .filter(passing(buckets()))
        .mapToLong(FileEntry::length)
        .sum();
  }

  /** Fixes what the scan will read, for readers on other machines. */
  public PortableScan portable() {
    List<PortableScan.File> files = new ArrayList<>();
    for (DataFile file : pin(partitions(), passing(buckets()))) {
      FileSplit whole = FileSplit.whole(file.input(context));
      files.add(
          new PortableScan.File(
              file.entry(), file.readFrom(), constants(file, whole), splitCount(whole.file())));
    }
    StructType stored = table.shape().dataSchema().unbounded();
    PortableScan.Reading reading =
        new PortableScan.Reading(
            table.format(),
            stored,
            columns,
            scan.fields().indexOf(table.schema().size()),
            readerFilters(),
            table.missingValues(),
            source.options(),
            source.settings());
    return new PortableScan(
        reading, files, Math.min(1, (columns.size() + 1.0) / (stored.size() + 1)));
  }

  private List<FileIndex.PartitionFiles> partitions() {
    if (selected == null) {
      StructType partitionColumns = table.shape().partitionSchema();
      Map<Column, Field> scanned =
          ColumnFilters.fieldsOf(
              scan, columns, column -> partitionColumns.indexOf(column.name()) >= 0);
      selected =
          table.partitions(new PartitionFilter(partitionColumns, scanned, scan.filters(), context));
    }
    return selected;
  }

  private Optional<BucketFilter> buckets() {
    return table
        .buckets()
        .map(spec -> new BucketFilter(spec, table.schema(), filters(any -> true)));
  }

  private static Predicate<FileEntry> passing(Optional<BucketFilter> buckets) {
    return file -> buckets.isEmpty() || buckets.get().passes(file);
  }

  private List<DataFile> pin(
      List<FileIndex.PartitionFiles> partitions, Predicate<FileEntry> wanted) {
    List<DataFile> files = new ArrayList<>();
    for (FileIndex.PartitionFiles partition : partitions) {
      context.cancellation().check();
      for (FileEntry file :
          context.scanning().current(partition.files().stream().filter(wanted).toList(), source)) {

        files.add(new DataFile(file, steadyPlace(file), partition.values()));
      }
    }
    return files;
  }

  /** No statement can take a file out of a read-only folder, so those need no pin. */
  private Location steadyPlace(FileEntry file) {
    AccessPolicy access = context.scanning().access();
    if (access.canWrite(file.location())) {
      return context.snapshot().pin(file).place();
    }
    access.checkRead(file.location());
    return file.location();
  }

  /** DuckDB reads the files that it can, and Java the rest. */
  private List<ScanPart> parts(List<DataFile> files) {
    ParquetGroups direct = new ParquetGroups(columns, this::isStored);
    List<DataFile> streamed = new ArrayList<>();
    List<Optional<FileSummary>> summaries =
        context.scanning().readers().map(files, this::summaryForDirectRead);
    for (int index = 0; index < files.size(); index++) {
      Optional<FileSummary> summary = summaries.get(index);
      if (summary.isEmpty() || !direct.add(files.get(index), summary.get())) {
        streamed.add(files.get(index));
      }
    }
    List<ScanPart> parts =
        direct.parts(
            (column, file) -> constant(column, file, FileSplit.whole(file.input(context))),
            filters(column -> column.type().isTimestamp()));
    if (!streamed.isEmpty()) {
      parts.add(streamedPart(streamed));
    }
    return parts;
  }

  private ScanPart streamedPart(List<DataFile> files) {
    StreamedFiles known = new StreamedFiles(files, this::summary);
    return new ScanPart.Streamed(
        splits(files),
        () -> known.estimateRows(table.shape().dataSchema().size()),
        index ->
            isStored(index)
                ? known.integerDigits(columns.field(index).name())
                : OptionalInt.empty());
  }

  private String summary(int partitionsRead, Optional<BucketFilter> buckets, int filesRead) {
    List<FileIndex.PartitionFiles> all = table.allPartitions(context);
    StringJoiner line = new StringJoiner(", ").add(table.format().name() + " " + table.name());
    if (!table.shape().partitionColumns().isEmpty()) {
      line.add("partitions: " + partitionsRead + " of " + all.size());
    }
    buckets.ifPresent(filter -> line.add(filter.summary()));
    return line.add(
            "files: "
                + filesRead
                + " of "
                + all.stream().mapToInt(partition -> partition.files().size()).sum())
        .toString();
  }

  private boolean isHidden(int index) {
    return scan.fields().get(index) >= table.schema().size();
  }

  private boolean isStored(int index) {
    return !isHidden(index) && partitionSlots.get(index) < 0;
  }

  private boolean wantsMetadata() {
    return scan.fields().contains(table.schema().size());
  }

  private Optional<FileSummary> summary(DataFile file) {
    context.cancellation().check();
    return table.format() instanceof SummarizingFormat format
        ? context.scanning().footers().summary(format, file.input(context), source)
        : Optional.empty();
  }

  /** DuckDB's reader cannot skip a file that fails, and takes every path for a glob. */
  private Optional<FileSummary> summaryForDirectRead(DataFile file) {
    boolean eligible =
        table.isParquet()
            && file.readFrom().isLocal()
            && !Glob.isPattern(file.readFrom().path())
            && !wantsMetadata()
            && !FileOptions.ignoresCorruptFiles(source)
            && !FileOptions.ignoresMissingFiles(source);
    return eligible ? summary(file) : Optional.empty();
  }

  /** The value of a column that is not read from the file. */
  private @Nullable Object constant(int index, DataFile file, FileSplit split) {
    String name = columns.field(index).name();
    if (isHidden(index)) {
      return name.equals(FileColumns.METADATA)
          ? FileColumns.metadata(split)
          : file.entry().location().toUrl();
    }
    int slot = partitionSlots.get(index);
    return slot >= 0
        ? file.partitionValues().get(slot)
        : table.missingValues().get(Names.fold(name));
  }

  private List<ExternalSource.Part> splits(List<DataFile> files) {
    List<ColumnFilter> filters = readerFilters();
    List<ExternalSource.Part> splits = new ArrayList<>();
    for (DataFile file : files) {
      InputFile input = file.input(context);
      long length = file.entry().length();
      long count = splitCount(input);
      for (long index = 0; index < count; index++) {
        long start = length * index / count;
        FileSplit split = new FileSplit(input, start, length * (index + 1) / count - start);
        splits.add(() -> open(file, split, filters));
      }
    }
    return splits;
  }

  private int splitCount(InputFile file) {
    long size =
        table.format() instanceof SummarizingFormat ? COLUMNAR_SPLIT_BYTES : TEXT_SPLIT_BYTES;
    long length = file.entry().length();
    return length > size && !numbersRows() && table.format().isSplittable(file, source)
        ? (int) ((length + size - 1) / size)
        : 1;
  }

  /** A row's index is found by counting, so then no row may be skipped. */
  private boolean numbersRows() {
    return table.isParquet() && wantsMetadata();
  }

  /** By position, the columns that are not read from the file. */
  private Map<Integer, @Nullable Object> constants(DataFile file, FileSplit split) {
    Map<Integer, @Nullable Object> constants = new HashMap<>();
    for (int index = 0; index < columns.size(); index++) {
      if (!isStored(index) || takesMissingValue(columns.field(index), file)) {
        constants.put(index, constant(index, file, split));
      }
    }
    return constants;
  }

  private List<ColumnFilter> readerFilters() {
    return numbersRows() ? List.of() : filters(any -> true);
  }

  private BatchReader open(DataFile file, FileSplit split, List<ColumnFilter> filters) {
    Map<Integer, @Nullable Object> constants = constants(file, split);
    ReadRequest request =
        new ReadRequest(
            table.shape().dataSchema().unbounded(),
            SplitReader.stored(columns, constants),
            filters,
            source,
            table.missingValues());
    return new SplitReader(table.format(), split, request, columns, constants);
  }

  private boolean takesMissingValue(Field column, DataFile file) {
    return table.missingValues().containsKey(Names.fold(column.name()))
        && summary(file)
            .filter(
                summary ->
                    summary.columnNames().stream().noneMatch(column.name()::equalsIgnoreCase))
            .isPresent();
  }
}
