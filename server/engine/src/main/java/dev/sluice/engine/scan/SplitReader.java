package dev.sluice.engine.scan;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.Cells;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.StructVector;
import org.jspecify.annotations.Nullable;

/** Reads one split of a file, and adds the columns that are the same in all its rows. */
final class SplitReader implements BatchReader {
  private final FileFormat format;
  private final FileSplit split;
  private final ReadRequest request;
  private final StructType columns;
  private final Map<Integer, @Nullable Object> constants;
  private final Map<Integer, FieldVector> constantVectors = new HashMap<>();
  private @Nullable BatchReader rows;
  private long rowsRead;

  /**
   * @param request asks for those of {@code columns} that are no constants
   * @param constants by position in {@code columns}
   */
  SplitReader(
      FileFormat format,
      FileSplit split,
      ReadRequest request,
      StructType columns,
      Map<Integer, @Nullable Object> constants) {
    this.format = format;
    this.split = split;
    this.request = request;
    this.columns = columns;
    this.constants = constants;
  }

  /** The columns that are no constants. */
  static StructType stored(StructType columns, Map<Integer, @Nullable Object> constants) {
    return new StructType(
        IntStream.range(0, columns.size())
            .filter(index -> !constants.containsKey(index))
            .mapToObj(columns::field)
            .toList());
  }

  @Override
  public @Nullable VectorSchemaRoot next() {
    VectorSchemaRoot batch;
    try {
      if (rows == null) {
        rows = format.read(split, request);
      }
      batch = rows.next();
    } catch (IOException | RuntimeException e) {
      ReadFailures.skipOrThrow(split.file().entry().location(), e, request.context());
      return null;
    }
    return batch == null || constants.isEmpty() ? batch : withConstants(batch);
  }

  private VectorSchemaRoot withConstants(VectorSchemaRoot batch) {
    int count = batch.getRowCount();
    Iterator<FieldVector> fromFile = batch.getFieldVectors().iterator();
    List<FieldVector> vectors = new ArrayList<>();
    for (int index = 0; index < columns.size(); index++) {
      vectors.add(constants.containsKey(index) ? constantVector(index, count) : fromFile.next());
    }
    rowsRead += count;
    return new VectorSchemaRoot(
        vectors.stream().map(FieldVector::getField).toList(), vectors, count);
  }

  /** Most batches are of one size, and then share the same buffers. */
  private FieldVector constantVector(int index, int count) {
    Field column = columns.field(index);
    FieldVector vector =
        constantVectors.computeIfAbsent(
            index,
            unused ->
                ArrowTypes.schema(StructType.of(column))
                    .getFields()
                    .get(0)
                    .createVector(request.context().allocator()));
    boolean numbered = column.name().equals(FileColumns.METADATA) && vector instanceof StructVector;
    if (numbered || vector.getValueCount() != count) {
      vector.setInitialCapacity(count);
      vector.allocateNew();
      for (int row = 0; row < count; row++) {
        Cells.set(vector, column.type(), row, constants.get(index));
      }
      vector.setValueCount(count);
    }
    if (numbered) {
      FileColumns.numberRows((StructVector) vector, rowsRead, count);
    }
    return vector;
  }

  @Override
  public void close() throws IOException {
    constantVectors.values().forEach(FieldVector::close);
    if (rows != null) {
      rows.close();
    }
  }
}
