package dev.sluice.formats.binaryfile;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.Cells;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.FixedColumns;
import dev.sluice.formats.columnar.Numbers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VarBinaryVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Any file as one row. Its content is read only when that column is wanted. */
public final class BinaryFileFormat implements FileFormat {
  private static final Field PATH = new Field("path", Primitive.STRING);
  private static final Field MODIFIED = new Field("modificationTime", Primitive.TIMESTAMP);
  private static final Field LENGTH = new Field("length", Primitive.BIGINT);
  private static final Field CONTENT = new Field("content", Primitive.BINARY);
  private static final StructType COLUMNS = StructType.of(PATH, MODIFIED, LENGTH, CONTENT);

  private static final Option<Integer> MAX_LENGTH =
      Numbers.positiveInt("spark.sql.sources.binaryFile.maxLength")
          .defaultsTo("1073741824")
          .doc("The bytes of the longest file whose content is read.");

  @Override
  public String name() {
    return "binaryFile";
  }

  @Override
  public List<String> aliases() {
    return List.of("org.apache.spark.sql.execution.datasources.binaryfile.BinaryFileFormat");
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public List<Option<?>> settings() {
    return List.of(MAX_LENGTH);
  }

  @Override
  public Optional<StructType> inferSchema(List<InputFile> files, SourceContext context) {
    return Optional.of(COLUMNS);
  }

  @Override
  public boolean supports(DataType type) {
    return COLUMNS.fields().stream().anyMatch(column -> column.type().equals(type));
  }

  @Override
  public BatchReader read(FileSplit split, ReadRequest request) {
    List<Field> columns = FixedColumns.match(request.columns(), COLUMNS, name());
    VectorSchemaRoot batch = ArrowTypes.newBatch(request.columns(), request.context().allocator());
    FileEntry entry = split.file().entry();
    return new BatchReader() {
      private boolean done = !request.filters().stream().allMatch(test -> mayPass(entry, test));

      @Override
      public @Nullable VectorSchemaRoot next() throws IOException {
        if (done) {
          return null;
        }
        done = true;
        for (int index = 0; index < columns.size(); index++) {
          FieldVector vector = batch.getVector(index);
          if (columns.get(index).equals(CONTENT)) {
            readContent(split.file(), (VarBinaryVector) vector, request.context().settings());
          } else {
            vector.setInitialCapacity(1);
            vector.allocateNew();
            Cells.set(vector, columns.get(index).type(), 0, valueOf(columns.get(index), entry));
          }
        }
        batch.setRowCount(1);
        return batch;
      }

      @Override
      public void close() {
        batch.close();
      }
    };
  }

  private static Object valueOf(Field column, FileEntry entry) {
    if (column.type() == Primitive.STRING) {
      return (entry.location().isLocal() ? "file:" : "") + entry.location();
    }
    return column.type() == Primitive.TIMESTAMP
        ? TimeUnit.MILLISECONDS.toMicros(entry.modified().toEpochMilli())
        : entry.length();
  }

  /** A test of the length or the time spares reading the files that fail it. */
  private static boolean mayPass(FileEntry entry, ColumnFilter filter) {
    if (filter instanceof ColumnFilter.And and) {
      return and.filters().stream().allMatch(part -> mayPass(entry, part));
    }
    if (!(filter instanceof ColumnFilter.Comparison test && test.value() instanceof Long bound)) {
      return true;
    }
    return test.operator().holds(Long.compare((Long) valueOf(test.column(), entry), bound));
  }

  private static void readContent(InputFile file, VarBinaryVector vector, Options settings)
      throws IOException {
    long length = file.entry().length();
    if (length > settings.get(MAX_LENGTH)) {
      throw new IOException(
          "It has %d bytes, and %s allows %d."
              .formatted(length, MAX_LENGTH.name(), settings.get(MAX_LENGTH)));
    }
    vector.allocateNew(length, 1);
    ByteBuffer content = vector.getDataBuffer().nioBuffer(0, (int) length);
    try (SeekableByteChannel channel = file.open()) {
      while (content.hasRemaining()) {
        if (channel.read(content) < 0) {
          throw new IOException("It became shorter while it was read.");
        }
      }
    }
    vector.setValueLengthSafe(0, (int) length);
    vector.setIndexDefined(0);
  }
}
