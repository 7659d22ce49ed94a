package dev.sluice.formats;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.BatchSink;
import dev.sluice.api.batch.Cells;
import dev.sluice.api.batch.RowReader;
import dev.sluice.api.internal.storage.LocalStorage;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.FileEncoder;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.Location;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.source.WritableFormat;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;

/** Calls sources as the engine does, on real files. Closing it fails if Arrow memory was leaked. */
public final class SourceHarness implements AutoCloseable {
  private static final AtomicInteger FILE_NUMBER = new AtomicInteger();

  private final Path folder;
  private final BufferAllocator allocator = new RootAllocator();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private Options settings = Options.NONE;
  private ZoneId zone = ZoneOffset.UTC;

  public SourceHarness(Path folder) {
    this.folder = folder;
  }

  public static List<DataSource> sources() {
    return ServiceLoader.load(DataSource.class).stream()
        .map(ServiceLoader.Provider::get)
        .sorted(Comparator.comparing(DataSource::name))
        .toList();
  }

  /** Options from names and values in turn. */
  public static Options options(String... namesAndValues) {
    Options options = Options.NONE;
    for (int index = 0; index < namesAndValues.length; index += 2) {
      options = options.with(namesAndValues[index], namesAndValues[index + 1]);
    }
    return options;
  }

  public static List<Object> row(Object... values) {
    return Arrays.asList(values);
  }

  public static InputFile input(Path path) throws IOException {
    Storage storage = new LocalStorage();
    FileEntry entry = storage.stat(Location.of(path)).orElseThrow();
    return new InputFile() {
      @Override
      public FileEntry entry() {
        return entry;
      }

      @Override
      public SeekableByteChannel open() throws IOException {
        return storage.open(entry.location());
      }
    };
  }

  /** Changes a session setting for the calls that follow. */
  public void set(String name, String value) {
    settings = settings.with(name, value);
  }

  public void setZone(String name) {
    zone = ZoneId.of(name);
  }

  public List<String> warnings() {
    return warnings;
  }

  public SourceContext context(Options options) {
    return new SourceContext(options, settings, zone, allocator, warnings::add);
  }

  /** A name that no file has had, so that no cache can know it. */
  public Path newFile(String extension) {
    return folder.resolve("part-" + FILE_NUMBER.incrementAndGet() + extension);
  }

  public Path write(
      WritableFormat format, StructType schema, List<? extends List<?>> rows, Options options)
      throws IOException {
    FileEncoder encoder = format.encoder(schema, context(options));
    Path path = newFile(encoder.extension());
    try (OutputStream file = Files.newOutputStream(path);
        BatchSink sink = encoder.open(file)) {
      append(sink, schema, rows);
      sink.finish();
    }
    return path;
  }

  /** Gives each batch in two uneven parts, as a writer that rolls files does. */
  public void append(BatchSink sink, StructType schema, List<? extends List<?>> rows)
      throws IOException {
    try (BatchReader batches = RowReader.of(rows).inBatches(schema, allocator)) {
      for (VectorSchemaRoot batch = batches.next(); batch != null; batch = batches.next()) {
        int cut = batch.getRowCount() / 3;
        sink.append(batch, 0, cut);
        sink.append(batch, cut, batch.getRowCount() - cut);
      }
    }
  }

  public StructType schema(FileFormat format, Options options, Path... files) throws IOException {
    List<InputFile> inputs = new ArrayList<>();
    for (Path file : files) {
      inputs.add(input(file));
    }
    return format.inferSchema(inputs, context(options)).orElseThrow();
  }

  /** All rows, under the schema that the format finds. */
  public List<List<Object>> read(FileFormat format, Path file) throws IOException {
    return read(format, file, schema(format, Options.NONE, file), Options.NONE);
  }

  public List<List<Object>> read(
      FileFormat format, Path file, StructType schema, Options options, ColumnFilter... filters)
      throws IOException {
    ReadRequest request = new ReadRequest(schema, schema, List.of(filters), context(options));
    return read(format, FileSplit.whole(input(file)), request);
  }

  public List<List<Object>> read(FileFormat format, FileSplit split, ReadRequest request)
      throws IOException {
    return rows(format.read(split, request), request.columns());
  }

  /** Drains and closes a reader. */
  public static List<List<Object>> rows(BatchReader reader, StructType columns) throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    try (reader) {
      for (VectorSchemaRoot batch = reader.next(); batch != null; batch = reader.next()) {
        for (int row = 0; row < batch.getRowCount(); row++) {
          rows.add(Cells.getRow(batch.getFieldVectors(), columns, row));
        }
      }
    }
    return rows;
  }

  /** A form of a value that is equal when the content is, which byte arrays are not. */
  public static Object comparable(Object value) {
    if (value instanceof byte[] bytes) {
      return "0x" + HexFormat.of().formatHex(bytes);
    }
    if (value instanceof MapValue map) {
      Map<Object, Object> entries = new HashMap<>();
      for (int index = 0; index < map.size(); index++) {
        entries.put(comparable(map.keys().get(index)), comparable(map.values().get(index)));
      }
      return entries;
    }
    return value instanceof List<?> list
        ? list.stream().map(SourceHarness::comparable).toList()
        : value;
  }

  @Override
  public void close() {
    allocator.close();
  }
}
