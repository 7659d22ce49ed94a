package dev.sluice.formats.auto;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.RowReader;
import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.csv.SavedCsv;
import dev.sluice.formats.json.JsonSource;
import dev.sluice.formats.xml.RowTags;
import dev.sluice.formats.xml.XmlSource;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;

/** Any file, through the source that its name and its content point to. */
public final class AutoSource implements FileFormat {
  @Override
  public String name() {
    return "auto";
  }

  /** The options for reading of every format. Each applies if that format is found. */
  @Override
  public List<Option<?>> options() {
    Map<String, Option<?>> options = new LinkedHashMap<>();
    Siblings.ALL.values().stream()
        .flatMap(format -> format.options().stream())
        .filter(option -> option.scope() != Option.Scope.WRITE)
        .forEach(option -> options.putIfAbsent(option.name(), option));
    return List.copyOf(options.values());
  }

  @Override
  public boolean supports(DataType type) {
    return true;
  }

  @Override
  public FileFormat forFiles(List<InputFile> files, SourceContext context) throws IOException {
    List<InputFile> data = WithoutNotes.data(files);
    if (!data.isEmpty() && data.size() < files.size()) {
      return new WithoutNotes(forFiles(data, context));
    }
    Optional<String> name = FormatDetection.of(files, context);
    if (name.isEmpty()) {
      return this;
    }
    Options options = context.options();
    return switch (name.get()) {
      case "csv" -> TypedFormat.of(new SavedCsv(), options, Spelling.Scope.ALL, files, context);
      case "json" ->
          TypedFormat.of(JsonSource.forSavedFiles(), options, Spelling.Scope.TIMES, files, context);
      case "xml" ->
          TypedFormat.of(
              new XmlSource(), RowTags.untyped(files, context), Spelling.Scope.ALL, files, context);
      default -> Objects.requireNonNull(Siblings.ALL.get(name.get()), name.get());
    };
  }

  @Override
  public Optional<StructType> inferSchema(List<InputFile> files, SourceContext context)
      throws IOException {
    FileFormat found = forFiles(files, context);
    if (found instanceof AutoSource && !files.isEmpty()) {
      throw Condition.UNABLE_TO_INFER_SCHEMA.error(
          "The file %s is empty, so it has no columns.", files.get(0).entry().location());
    }
    return files.isEmpty() ? Optional.empty() : found.inferSchema(files, context);
  }

  /** Examines the file anew. The engine reads through what {@link #forFiles} gave it instead. */
  @Override
  public BatchReader read(FileSplit split, ReadRequest request) throws IOException {
    FileFormat found = forFiles(List.of(split.file()), request.context());
    return found instanceof AutoSource
        ? RowReader.of(List.of()).inBatches(request.columns(), request.context().allocator())
        : found.read(split, request);
  }

  /** The other file formats, loaded on first use. */
  private static final class Siblings {
    static final SortedMap<String, FileFormat> ALL = new TreeMap<>();

    static {
      for (DataSource source :
          ServiceLoader.load(DataSource.class, AutoSource.class.getClassLoader())) {
        if (source instanceof FileFormat format && !(source instanceof AutoSource)) {
          ALL.put(format.name(), format);
        }
      }
    }
  }
}
