package dev.sluice.formats.csv;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.internal.Names;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.FileLimits;
import dev.sluice.formats.textual.MalformedRecords;
import dev.sluice.formats.textual.RecordColumns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Reads the records of one split into batches. Only the columns that are asked for are parsed. */
final class CsvReader implements BatchReader {
  /** The position of a column that the file lacks. */
  static final int NOWHERE = Integer.MAX_VALUE;

  private static final int MAX_BATCH_CELLS = 1 << 20;

  private final CsvScanner scanner;
  private final Shape shape;

  private final MalformedRecords malformed;
  private final VectorSchemaRoot batch;
  private final int capacity;
  private final List<CsvColumn> output = new ArrayList<>();
  private final CsvColumn[] parsed;
  private final CsvColumn[] copied;
  private final @Nullable CsvColumn corruptColumn;

  /**
   * What the records of a file look like.
   *
   * @param minWidth how many fields a record has at least, where the last columns are optional
   * @param positions the position of each column in a record, or {@link #NOWHERE}
   * @param enforcesWidth whether a record of another width is malformed, and not only reported
   * @param ignoresPadding whether empty fields beyond the width, and rows of nothing else, are
   *     skipped
   */
  record Shape(
      int minWidth,
      int width,
      ToIntFunction<Field> positions,
      boolean enforcesWidth,
      boolean ignoresPadding) {}

  CsvReader(CsvLayout layout, Shape shape, FileSplit split, ReadRequest request)
      throws IOException {
    SourceContext context = request.context();
    RecordColumns wanted = RecordColumns.of(request.columns(), context);
    StructType data = RecordColumns.toParse(request);
    CsvValues values = new CsvValues(context.options(), context.zone());
    this.shape = shape;

    this.malformed =
        new MalformedRecords(split.file(), RecordStarts.atOrAfter(split.start(), layout), context);
    this.capacity =
        Math.max(1, Math.min(ArrowTypes.BATCH_ROWS, MAX_BATCH_CELLS / Math.max(1, data.size())));
    List<CsvColumn> columns =
        data.fields().stream()
            .map(
                field ->
                    new CsvColumn(
                        field,
                        shape.positions().applyAsInt(field),
                        request.missingValues().get(Names.fold(field.name())),
                        values,
                        capacity))
            .toList();
    output.addAll(wanted.isOnlyCorrupt() ? List.of() : columns);
    this.parsed = columns.stream().filter(column -> !column.holdsBytes()).toArray(CsvColumn[]::new);
    this.copied = output.stream().filter(CsvColumn::holdsBytes).toArray(CsvColumn[]::new);
    this.corruptColumn =
        wanted.corruptIndex() < 0
            ? null
            : new CsvColumn(
                request.columns().field(wanted.corruptIndex()), NOWHERE, null, values, capacity);
    if (corruptColumn != null) {
      output.add(wanted.corruptIndex(), corruptColumn);
    }
    this.scanner = layout.scan(split);
    this.batch = ArrowTypes.newBatch(request.columns(), context.allocator());
  }

  @Override
  public @Nullable VectorSchemaRoot next() throws IOException {
    output.forEach(CsvColumn::clear);
    int rows = 0;
    long bytes = 0;
    while (rows < capacity && bytes < FileLimits.BATCH_BYTES && scanner.next()) {
      if (!isPadding() && take(scanner.fields(), rows)) {
        rows++;
        bytes += scanner.length();
      }
    }
    if (rows == 0) {
      malformed.report();
      return null;
    }
    for (int index = 0; index < output.size(); index++) {
      output.get(index).moveTo(batch.getVector(index), rows);
    }
    batch.setRowCount(rows);
    return batch;
  }

  @Override
  public void close() throws IOException {
    malformed.report();
    batch.close();
    scanner.close();
  }

  private boolean isPadding() {
    CsvFields fields = scanner.fields();
    return shape.ignoresPadding() && fields.count() > 1 && fields.isEmptyFrom(0);
  }

  /** Sets a row from the record, and returns false if the mode drops it. */
  private boolean take(CsvFields fields, int row) throws IOException {
    String wrongWidth =
        fields.count() >= shape.minWidth() && fields.count() <= shape.width()
            ? null
            : describeWidth(fields);
    String fault = shape.enforcesWidth() ? wrongWidth : null;
    for (CsvColumn column : parsed) {
      if (!column.parse(fields, row) && fault == null) {
        fault = column.describeMisfit(fields);
      }
    }
    if (fault != null) {
      if (!malformed.keep(scanner.lineNumber(), scanner::text, fault)) {
        return false;
      }
    } else if (wrongWidth != null) {
      malformed.note(scanner.lineNumber(), scanner::text, wrongWidth);
    } else if (scanner.hasStrayQuotes()) {
      malformed.note(
          scanner.lineNumber(),
          scanner::text,
          "its quotes do not pair up, so check the options `quote`, `escape` and `multiLine`");
    }
    for (CsvColumn column : copied) {
      column.copy(fields, row);
    }
    if (corruptColumn != null) {
      corruptColumn.append(fault == null ? null : scanner.text(), row);
    }
    return true;
  }

  private @Nullable String describeWidth(CsvFields fields) {
    if (shape.ignoresPadding()
        && fields.count() > shape.width()
        && fields.isEmptyFrom(shape.width())) {
      return null;
    }
    return "it has "
        + fields.count()
        + (fields.count() == 1 ? " field" : " fields")
        + " instead of "
        + (fields.count() < shape.minWidth() ? shape.minWidth() : shape.width());
  }
}
