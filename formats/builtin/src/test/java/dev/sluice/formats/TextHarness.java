package dev.sluice.formats;

import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads text files as the engine does, and gives tables in a form that is short to write down. */
public final class TextHarness implements AutoCloseable {
  private final SourceHarness harness;
  private final Path folder;
  private int files;

  /** What a read gave: the columns as in DDL, and each row with its cells between bars. */
  public record Table(String columns, List<String> rows, List<String> warnings) {}

  public TextHarness(Path folder) {
    this.folder = folder;
    this.harness = new SourceHarness(folder);
  }

  public SourceHarness sources() {
    return harness;
  }

  public Path file(String name, String content) throws IOException {
    return file(name, content.getBytes(StandardCharsets.UTF_8));
  }

  /** A new file of this name, in a folder of its own. */
  public Path file(String name, byte[] content) throws IOException {
    return Files.write(Files.createDirectory(folder.resolve("f" + files++)).resolve(name), content);
  }

  public Table read(FileFormat source, Path file, String... options) throws IOException {
    return read(source, List.of(file), options);
  }

  public Table read(FileFormat source, List<Path> paths, String... options) throws IOException {
    return read(source, paths, Long.MAX_VALUE, options);
  }

  /** Reads in splits of a size, where the format allows them. */
  public Table read(FileFormat source, List<Path> paths, long splitBytes, String... options)
      throws IOException {
    harness.warnings().clear();
    List<InputFile> inputs = new ArrayList<>();
    for (Path path : paths) {
      inputs.add(SourceHarness.input(path));
    }
    SourceContext stated = harness.context(SourceHarness.options(options));
    FileFormat format = source.forFiles(inputs, stated);
    SourceContext context = stated.withOptions(format.detectOptions(inputs, stated));
    StructType schema = format.inferSchema(inputs, context).orElseThrow();
    List<String> rows = new ArrayList<>();
    for (InputFile input : inputs) {
      long length = input.entry().length();
      long step = format.isSplittable(input, context) ? Math.min(splitBytes, length) : length;
      for (long start = 0; start < length; start += step) {
        FileSplit split = new FileSplit(input, start, Math.min(step, length - start));
        harness
            .read(format, split, new ReadRequest(schema, schema, List.of(), context))
            .forEach(row -> rows.add(text(row, schema)));
      }
    }
    String columns =
        schema.fields().stream()
            .map(field -> field.name() + " " + field.type().simpleName())
            .collect(Collectors.joining(", "));
    return new Table(columns, rows, harness.warnings().stream().distinct().toList());
  }

  @Override
  public void close() {
    harness.close();
  }

  private static String text(List<Object> row, StructType schema) {
    return IntStream.range(0, row.size())
        .mapToObj(
            index ->
                row.get(index) == null
                    ? "NULL"
                    : ValueText.shell(row.get(index), schema.field(index).type(), ZoneOffset.UTC))
        .collect(Collectors.joining("|"));
  }
}
