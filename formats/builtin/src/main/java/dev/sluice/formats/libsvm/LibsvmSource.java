package dev.sluice.formats.libsvm;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.Cells;
import dev.sluice.api.batch.RowReader;
import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEncoder;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.source.WritableFormat;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.textual.LineEnd;
import dev.sluice.formats.textual.Lines;
import dev.sluice.formats.textual.RecordPrinter;
import dev.sluice.formats.textual.Splits;
import dev.sluice.formats.textual.TextEncoder;
import dev.sluice.formats.textual.TextFile;
import dev.sluice.formats.textual.TextOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Labelled vectors. A vector is the struct that Spark stores its own vector type in. */
public final class LibsvmSource implements WritableFormat {
  private static final int MAX_DENSE_SIZE = 1 << 24;
  private static final StructType VECTOR =
      StructType.of(
          new Field("type", Primitive.TINYINT),
          new Field("size", Primitive.INT),
          new Field("indices", new ArrayType(Primitive.INT)),
          new Field("values", new ArrayType(Primitive.DOUBLE)));
  private static final StructType SCHEMA =
      StructType.of(new Field("label", Primitive.DOUBLE), new Field("features", VECTOR));

  private static final Option<Integer> NUM_FEATURES =
      Option.integer("numFeatures")
          .scope(Option.Scope.READ)
          .doc(
              "The size of each vector. Unless it is stated and positive, a pass over the files"
                  + " finds it.");
  private static final Option<VectorType> VECTOR_TYPE =
      Option.choice("vectorType", VectorType.class)
          .defaultsTo("sparse")
          .scope(Option.Scope.READ)
          .doc("Whether a vector lists only the values that the line has, or all.");

  private enum VectorType {
    SPARSE,
    DENSE
  }

  @Override
  public String name() {
    return "libsvm";
  }

  @Override
  public List<String> aliases() {
    return List.of(
        "org.apache.spark.ml.source.libsvm",
        "org.apache.spark.ml.source.libsvm.DefaultSource",
        "org.apache.spark.ml.source.libsvm.LibSVMFileFormat");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(NUM_FEATURES, VECTOR_TYPE, TextOptions.COMPRESSION);
  }

  @Override
  public boolean supports(DataType type) {
    return type == Primitive.DOUBLE || type.equals(VECTOR);
  }

  @Override
  public Options detectOptions(List<InputFile> files, SourceContext context) throws IOException {
    return files.isEmpty()
        ? context.options()
        : context.options().with(NUM_FEATURES.name(), Integer.toString(size(files, context)));
  }

  @Override
  public Optional<StructType> inferSchema(List<InputFile> files, SourceContext context) {
    return Optional.of(SCHEMA);
  }

  @Override
  public BatchReader read(FileSplit split, ReadRequest request) throws IOException {
    checkSchema(request.schema());
    SourceContext context = request.context();
    int size = size(List.of(split.file()), context);
    boolean isDense = context.options().get(VECTOR_TYPE) == VectorType.DENSE;
    if (isDense && size > MAX_DENSE_SIZE) {
      throw new IOException(
          "A dense vector of %d values is over the limit of %d. Read it as a sparse one."
              .formatted(size, MAX_DENSE_SIZE));
    }
    Lines lines = lines(split, context);
    RowReader rows =
        new RowReader() {
          @Override
          public @Nullable List<?> next() throws IOException {
            LabeledPoint point = LabeledPoint.next(lines);
            if (point == null) {
              return null;
            }
            if (point.size() > size) {
              throw new IOException(
                  "Line %d has the index %d, but `numFeatures` is %d."
                      .formatted(lines.number(), point.size(), size));
            }
            List<Object> row = new ArrayList<>();
            for (Field column : request.columns().fields()) {
              if (column.type() == Primitive.DOUBLE) {
                row.add(point.label());
              } else {
                row.add(isDense ? point.dense(size) : point.sparse(size));
              }
            }
            return row;
          }

          @Override
          public void close() throws IOException {
            lines.close();
          }
        };
    return rows.inBatches(request.columns(), context.allocator());
  }

  @Override
  public FileEncoder encoder(StructType schema, SourceContext context) {
    checkSchema(schema);
    RecordPrinter printer =
        (batch, start, count) ->
            (row, out) -> {
              List<@Nullable Object> values = Cells.getRow(batch.getFieldVectors(), schema, row);
              out.append(LabeledPoint.of(values.get(0), values.get(1)).text() + "\n");
            };
    return new TextEncoder(".libsvm", context.options(), () -> printer);
  }

  private int size(List<InputFile> files, SourceContext context) throws IOException {
    int stated = context.options().stated(NUM_FEATURES).orElse(0);
    return stated > 0
        ? stated
        : Splits.examine(this, files, context, LibsvmSource::largestSize, Math::max).orElse(1);
  }

  private static int largestSize(FileSplit split, SourceContext context) throws IOException {
    int size = 1;
    try (Lines lines = lines(split, context)) {
      for (LabeledPoint point = LabeledPoint.next(lines);
          point != null;
          point = LabeledPoint.next(lines)) {
        size = Math.max(size, point.size());
      }
    }
    return size;
  }

  private static Lines lines(FileSplit split, SourceContext context) throws IOException {
    return Lines.of(new TextFile(split.file(), context), split, LineEnd.of(Options.NONE));
  }

  private static void checkSchema(StructType schema) {
    if (!schema.fields().stream()
        .map(Field::type)
        .toList()
        .equals(List.of(Primitive.DOUBLE, VECTOR))) {
      throw Condition.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE.error(
          "The libsvm source has the columns %s, and cannot hold %s.", SCHEMA.sql(), schema.sql());
    }
  }
}
