package dev.sluice.engine.scan;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.layout.PartitionPaths;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.Location;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.session.Settings;
import dev.sluice.engine.session.SourceShape;
import dev.sluice.engine.session.UserErrors;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes tables of the files at a path, whose partitions are known only from their folders. */
public final class PathTables {
  private final FileFormat format;
  private final ScanContext context;
  private final SourceContext source;

  /**
   * @param options without a {@code path} there are no files
   */
  public PathTables(FileFormat format, Options options, ScanContext context) {
    this.format = format;
    this.context = context;
    this.source = context.sourceContext(options);
  }

  /** Finds out what the user has not said: the dialect, the columns and the partitions. */
  public FileTable inspect(Optional<StructType> declared) {
    FileTree tree = list();
    StructType partitions = partitionColumns(tree, declared.orElse(StructType.of()));
    SchemaInference.Goal goal =
        declared
            .map(
                columns ->
                    without(columns, partitions).size() == 1
                        ? SchemaInference.Goal.FORMAT
                        : SchemaInference.Goal.OPTIONS)
            .orElse(SchemaInference.Goal.OPTIONS_AND_COLUMNS);
    SchemaInference.Findings found =
        context
            .scanning()
            .schemas()
            .find(format, inputs(tree), goal, source, context.cancellation());
    StructType data =
        declared
            .map(columns -> without(columns, partitions))
            .or(found::schema)
            .orElseThrow(
                () ->
                    Condition.UNABLE_TO_INFER_SCHEMA.error(
                        "The columns of %s cannot be told, since it is empty or has only sub-folders. Declare them, or set the option recursiveFileLookup.",
                        name()));
    checkColumns(found.format(), data, partitions);
    List<Field> all = new ArrayList<>(data.fields());
    for (Field partition : partitions.fields()) {
      int inFiles = data.indexOf(partition.name());
      if (inFiles < 0) {
        all.add(partition);
      } else {
        all.set(inFiles, partition);
      }
    }
    SourceShape shape =
        new SourceShape(
            found.format(), new StructType(all), data, partitions.names(), found.options());
    // This is where a folder is found not to fit a declared type.
    PartitionFilter everything = new PartitionFilter(partitions, context);
    tree.branches().forEach(branch -> everything.values(texts(branch), FileOptions.zone(source)));
    return table(shape, tree);
  }

  /** The files that are there now, under the columns and the dialect that were found before. */
  public FileTable reopen(SourceShape known) {
    FileTree tree = list();
    List<String> partitions =
        tree.columns().stream().filter(column -> known.schema().indexOf(column) >= 0).toList();
    StructType added =
        new StructType(
            partitions.stream()
                .filter(column -> known.partitionSchema().indexOf(column) < 0)
                .map(column -> known.schema().field(known.schema().indexOf(column)))
                .toList());
    List<String> all =
        Stream.concat(known.partitionColumns().stream(), added.names().stream()).toList();
    return table(
        new SourceShape(
            known.source(),
            known.schema(),
            without(known.dataSchema(), added),
            all,
            known.options()),
        tree);
  }

  /** The files of a catalog table that is not partitioned, whose folder need not exist. */
  public FileIndex index(Location location) {
    return filter -> {
      List<FileEntry> roots = match(location);
      if (roots.isEmpty()) {
        source.warnings().add("There is nothing at " + location + ", so its table has no rows.");
      }
      return select(FileTree.of(roots, source, context), List.of(), filter);
    };
  }

  private FileTable table(SourceShape shape, FileTree tree) {
    return new FileTable(
        name(),
        shape,
        Optional.empty(),
        Map.of(),
        filter -> select(tree, shape.partitionColumns(), filter));
  }

  private String name() {
    return source.options().stated(FileOptions.PATH).orElse("a source without the option `path`");
  }

  private FileTree list() {
    Optional<Location> path =
        source.options().stated(FileOptions.PATH).map(context.scanning().access()::locate);
    try {
      List<FileEntry> roots = path.isPresent() ? match(path.get()) : List.of();
      if (path.isPresent() && roots.isEmpty()) {
        throw Condition.PATH_NOT_FOUND.error("There is nothing at %s.", path.get());
      }
      return FileTree.of(roots, source, context);
    } catch (IOException e) {
      throw UserErrors.of(e);
    }
  }

  private List<FileEntry> match(Location path) throws IOException {
    context.scanning().access().checkRead(path);
    context.snapshot().hold(path);
    return context.scanning().listings().match(path, context.cancellation());
  }

  private List<InputFile> inputs(FileTree tree) {
    return context.scanning().current(tree.files(), source).stream()
        .sorted(Comparator.comparing(FileEntry::location))
        .map(this::checkedOnOpen)
        .toList();
  }

  /** Inference opens few of the files, and following the links of all of them would take long. */
  private InputFile checkedOnOpen(FileEntry file) {
    return new InputFile() {
      @Override
      public FileEntry entry() {
        return file;
      }

      @Override
      public SeekableByteChannel open() throws IOException {
        context.scanning().access().checkRead(file.location());
        return new DataFile(file, file.location(), List.of()).input(context).open();
      }
    };
  }

  private StructType partitionColumns(FileTree tree, StructType declared) {
    List<Field> columns = new ArrayList<>();
    for (String name : tree.columns()) {
      int level = columns.size();
      if (declared.indexOf(name) >= 0) {
        columns.add(declared.field(declared.indexOf(name)));
      } else if (source.settings().get(Settings.PARTITION_TYPE_INFERENCE)) {
        columns.add(
            new Field(
                name,
                PartitionTypes.infer(
                    tree.branches().stream().map(branch -> branch.values().get(level)).toList())));
      } else {
        columns.add(new Field(name, Primitive.STRING));
      }
    }
    return new StructType(columns);
  }

  private void checkColumns(FileFormat reader, StructType data, StructType partitions) {
    for (StructType columns : List.of(data, partitions)) {
      Set<String> seen = new HashSet<>();
      for (String column : columns.names()) {
        if (!seen.add(Names.fold(column))) {
          throw Condition.COLUMN_ALREADY_EXISTS.error(
              "%s has more than one column named %s. Declare the columns under distinct names.",
              name(), Names.quote(column));
        }
      }
    }
    for (Field column : data.unbounded().fields()) {
      if (!reader.supports(column.type())) {
        throw Condition.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE.error(
            "The source %s cannot hold the column %s, of type %s.",
            format.name(), Names.quote(column.name()), column.type().sql());
      }
    }
  }

  private List<FileIndex.PartitionFiles> select(
      FileTree tree, List<String> columns, PartitionFilter filter) {
    StructType levels =
        new StructType(
            tree.columns().stream().map(name -> new Field(name, Primitive.STRING)).toList());
    List<Integer> levelOfColumn = columns.stream().map(levels::indexOf).toList();
    ZoneId zone = FileOptions.zone(source);
    List<FileIndex.PartitionFiles> partitions = new ArrayList<>();
    for (FileTree.Branch branch : tree.branches()) {
      List<@Nullable String> found = texts(branch);
      List<@Nullable String> texts = new ArrayList<>();
      levelOfColumn.forEach(level -> texts.add(level < 0 ? null : found.get(level)));
      partitions.add(
          new FileIndex.PartitionFiles(
              PartitionPaths.path(columns, texts), filter.values(texts, zone), branch.files()));
    }
    return filter.select(partitions, FileIndex.PartitionFiles::values);
  }

  private static List<@Nullable String> texts(FileTree.Branch branch) {
    List<@Nullable String> texts = new ArrayList<>();
    branch
        .values()
        .forEach(
            value ->
                texts.add(
                    value.equals(PartitionPaths.NULL_VALUE)
                        ? null
                        : PartitionPaths.unescape(value)));
    return texts;
  }

  private static StructType without(StructType columns, StructType others) {
    return new StructType(
        columns.fields().stream().filter(column -> others.indexOf(column.name()) < 0).toList());
  }
}
