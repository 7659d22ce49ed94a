package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.layout.FileNames;
import dev.sluice.api.internal.layout.PartitionPaths;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.ExternalSource;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.Location;
import dev.sluice.api.source.SaveMode;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.commit.Intent;
import dev.sluice.engine.commit.Targets;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.ColumnDefinition;
import dev.sluice.metastore.Table;
import dev.sluice.sql.analysis.Analyzer;
import dev.sluice.sql.analysis.Parameters;
import dev.sluice.sql.command.LayoutClauses;
import dev.sluice.sql.command.WriteCommand;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.QueryPlan;
import dev.sluice.sql.syntax.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A save to a path, or to the URL of an external source, with one of Spark's four modes. */
final class PathInsert implements Insertion {
  static final Option<SaveMode> MODE =
      Option.of("mode", "append, overwrite, ignore, error or errorifexists", PathInsert::parseMode);
  static final Option<List<String>> PARTITION_BY =
      Option.of("partitionBy", "names with commas between", PathInsert::parseNames);
  private static final Option<List<String>> CLUSTER_BY =
      Option.of("clusterBy", PARTITION_BY.accepts(), PathInsert::parseNames);
  private static final Pattern NAME =
      Pattern.compile("\\G\\s*(?:`((?:[^`]|``)++)`|([^,`]+?))\\s*(?:,|$)");

  private final Lookup lookup;
  private final StatementContext context;
  private final DataSource source;
  private final Optional<Location> folder;
  private final SaveMode mode;
  private final Options stated;
  private final Options options;
  private final Query query;

  PathInsert(
      Lookup lookup, DataSource source, String path, SaveMode mode, Options stated, Query query) {
    this.lookup = lookup;
    this.context = lookup.context();
    this.source = source;
    this.folder =
        source instanceof FileFormat
            ? Optional.of(context.access().locate(path))
            : Optional.empty();
    this.mode = mode;
    this.stated = stated;
    Options rest = stated.without(PARTITION_BY.name()).without(CLUSTER_BY.name());
    this.options = folder.isPresent() ? rest : rest.with("url", path);
    this.query = query;
    folder.ifPresent(context.access()::checkWrite);
  }

  static PathInsert of(Lookup lookup, DataSource source, WriteCommand.Insert insert) {
    if (!insert.partition().isEmpty()
        || insert.matching() instanceof WriteCommand.Matching.ByList) {
      throw Condition.UNSUPPORTED_FEATURE.error(
          "A path takes its columns from the query. Name them there, and partition with WITH"
              + " (partitionBy = '...').");
    }
    if (insert.options().text("bucketBy").or(() -> insert.options().text("sortBy")).isPresent()) {
      throw Condition.UNSUPPORTED_FEATURE.error(
          "A path cannot record buckets. Create a table with CLUSTERED BY.");
    }
    boolean overwrites = insert.mode() != WriteCommand.Mode.APPEND;
    SaveMode mode =
        insert.options().stated(MODE).orElse(overwrites ? SaveMode.OVERWRITE : SaveMode.APPEND);
    if (overwrites && mode != SaveMode.OVERWRITE) {
      throw Condition.INVALID_OPTION_VALUE.error(
          "INSERT OVERWRITE has the mode overwrite. For another mode, write INSERT INTO.");
    }
    return new PathInsert(
        lookup,
        source,
        lookup.parts(insert.target()).get(1),
        mode,
        insert.options().without(MODE.name()),
        insert.query());
  }

  @Override
  public Intent intent() {
    return mode == SaveMode.APPEND ? Intent.APPEND : Intent.REPLACE;
  }

  @Override
  public void addTargets(Targets targets) {
    folder.ifPresent(targets::addPath);
  }

  @Override
  public long[] write(Commit commit) throws IOException {
    TableShapes.checkOptions(context, source, options);
    List<QueryPlan> queries = context.parameters().stream().map(this::analyze).toList();
    Table table = define(queries);
    if ((mode == SaveMode.IGNORE || mode == SaveMode.ERROR_IF_EXISTS) && exists()) {
      if (mode == SaveMode.IGNORE) {
        return new long[queries.size()];
      }
      throw folder.isPresent()
          ? Condition.PATH_ALREADY_EXISTS.error(
              "%s exists already. Choose the mode append or overwrite to write there.",
              folder.get())
          : Condition.TABLE_OR_VIEW_ALREADY_EXISTS.error(
              "The table exists already. Choose the mode append or overwrite to write to it.");
    }
    TableWriter.Replaces replaces =
        mode == SaveMode.OVERWRITE
            ? TableWriter.Replaces.ofOverwrite(context, table)
            : TableWriter.Replaces.NOTHING;
    if (replaces != TableWriter.Replaces.MATCHING) {
      checkSameLevels(table.layout().partitionColumns());
    }
    TableWriter writer = TableWriter.of(lookup, commit, table, replaces, PartitionValues.NONE);
    Function<QueryPlan, Plan> reorder = one -> InsertColumns.reorder(one, table, context.binder());
    return Batches.write(
        writer,
        queries.stream().map(reorder).toList(),
        index -> reorder.apply(analyze(context.parameters().get(index))),
        context.settings().zone());
  }

  private QueryPlan analyze(Parameters parameters) {
    return new Analyzer(context.binder(), context.catalog(), parameters).analyze(query);
  }

  private Table define(List<QueryPlan> queries) throws IOException {
    StructType first = queries.get(0).schema();
    List<ColumnDefinition> columns = new ArrayList<>();
    for (Field field : first.fields()) {
      List<DataType> types =
          queries.stream()
              .map(one -> one.schema().field(columns.size()).type())
              .distinct()
              .toList();
      DataType type =
          context
              .binder()
              .coercion()
              .common(types)
              .orElseThrow(
                  () ->
                      Condition.INCOMPATIBLE_DATA_FOR_TABLE.error(
                          "The batch gives the column %s values of types that have none in common.",
                          Names.quote(field.name())));
      columns.add(ColumnDefinition.of(field.withType(type)));
    }
    List<String> present = mode == SaveMode.APPEND ? levels() : List.of();
    List<String> partitions =
        stated
            .stated(PARTITION_BY)
            .orElse(
                present.stream().allMatch(name -> first.indexOf(name) >= 0) ? present : List.of());
    Table table =
        TableShapes.of(
            TableShapes.UNNAMED,
            columns,
            new Table.Source(source.name(), options, Options.NONE, Table.Kind.EXTERNAL, folder),
            new LayoutClauses(
                partitions, Optional.empty(), stated.stated(CLUSTER_BY).orElse(List.of())),
            lookup.newDetails(Map.of()));
    TableShapes.checkSupported(table, source);
    return table;
  }

  private boolean exists() throws IOException {
    if (source instanceof ExternalSource external) {
      context.access().checkAddress(external.address(options));
      return external.schema(context.sourceContext(options)).isPresent();
    }
    return lookup.storage().stat(folder.orElseThrow()).isPresent();
  }

  /**
   * Readers pass over files beside partition folders, or refuse the mixture, so rows would be lost.
   */
  private void checkSameLevels(List<String> wanted) throws IOException {
    List<String> present = levels();
    boolean hasFiles =
        folder.isPresent()
            && present.isEmpty()
            && visible(folder.get()).stream().anyMatch(entry -> !entry.isFolder());
    if ((hasFiles || !present.isEmpty())
        && !present.stream()
            .map(Names::fold)
            .toList()
            .equals(wanted.stream().map(Names::fold).toList())) {
      throw Condition.CONFLICTING_PARTITION_COLUMN_NAMES.error(
          "%s is partitioned by (%s), and the write by (%s). Use the same columns, or overwrite the"
              + " whole folder.",
          folder.orElseThrow(), Names.quoteEach(present), Names.quoteEach(wanted));
    }
  }

  /**
   * The columns of the {@code name=value} folders that are there, going by the first at each level.
   */
  private List<String> levels() throws IOException {
    List<String> columns = new ArrayList<>();
    folder.ifPresent(context.snapshot()::hold);
    Optional<Location> level = folder;
    while (level.isPresent()) {
      level =
          visible(level.get()).stream()
              .filter(FileEntry::isFolder)
              .map(FileEntry::location)
              .filter(child -> child.name().contains("="))
              .findFirst();
      level
          .flatMap(child -> PartitionPaths.parse(child.name()))
          .ifPresent(found -> columns.add(found.column()));
    }
    return columns;
  }

  private List<FileEntry> visible(Location place) throws IOException {
    return lookup.storage().stat(place).filter(FileEntry::isFolder).isEmpty()
        ? List.of()
        : lookup.storage().list(place).stream()
            .filter(entry -> !FileNames.isHidden(entry.location().name()))
            .toList();
  }

  private static SaveMode parseMode(String text) {
    return switch (Names.fold(text.trim())) {
      case "append" -> SaveMode.APPEND;
      case "overwrite" -> SaveMode.OVERWRITE;
      case "ignore" -> SaveMode.IGNORE;
      case "error", "errorifexists" -> SaveMode.ERROR_IF_EXISTS;
      default -> throw new IllegalArgumentException(text);
    };
  }

  /** A name may be back-quoted, and must be if it holds a comma. */
  private static List<String> parseNames(String text) {
    List<String> names = new ArrayList<>();
    Matcher name = NAME.matcher(text);
    int end = 0;
    while (name.find()) {
      names.add(name.group(1) == null ? name.group(2) : name.group(1).replace("``", "`"));
      end = name.end();
    }
    if (end < text.length()) {
      throw new IllegalArgumentException(text);
    }
    return names;
  }
}
