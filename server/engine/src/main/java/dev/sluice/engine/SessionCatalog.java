package dev.sluice.engine;

import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.layout.FileNames;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.catalog.Namespace;
import dev.sluice.engine.duckdb.function.BuiltinFunctions;
import dev.sluice.engine.scan.FileIndex;
import dev.sluice.engine.scan.FileTable;
import dev.sluice.engine.scan.ScanContext;
import dev.sluice.engine.session.TemporaryView;
import dev.sluice.engine.session.TemporaryViews;
import dev.sluice.metastore.Relation;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Answers JDBC metadata from memory. Only the columns of served files need the files themselves.
 */
final class SessionCatalog implements CatalogBrowser {
  private static final Logger LOG = LoggerFactory.getLogger(SessionCatalog.class);

  private final EmbeddedSession session;
  private final Namespace namespace;

  private record Item(Entry entry, Supplier<List<Column>> columns) {}

  SessionCatalog(EmbeddedSession session) {
    this.session = session;
    this.namespace = session.namespace();
  }

  @Override
  public List<String> databases() {
    SortedSet<String> names = new TreeSet<>(namespace.served().names());
    namespace.metastore().databases().forEach(database -> names.add(database.name()));
    if (!namespace.globalViews().all().isEmpty()) {
      names.add(TemporaryViews.GLOBAL_DATABASE);
    }
    return List.copyOf(names);
  }

  @Override
  public List<Entry> tables(Predicate<String> database, Predicate<String> name) {
    return items(database, name).map(Item::entry).toList();
  }

  @Override
  public List<Description> describe(Predicate<String> database, Predicate<String> name) {
    return items(database, name)
        .map(item -> new Description(item.entry(), item.columns().get()))
        .toList();
  }

  @Override
  public List<DataFile> files(String database, String table, int limit) {
    List<String> name =
        database.isEmpty() ? List.of(table) : List.of(TableName.CATALOG, database, table);
    return inspect(
        name,
        (files, context) ->
            files.allPartitions(context).stream()
                .flatMap(partition -> dataFiles(files, partition))
                .limit(limit)
                .toList());
  }

  private static Stream<DataFile> dataFiles(FileTable table, FileIndex.PartitionFiles partition) {
    return partition.files().stream()
        .map(
            file -> {
              String name = file.location().name();
              OptionalInt bucket =
                  table.buckets().isPresent() ? FileNames.bucketOf(name) : OptionalInt.empty();
              return new DataFile(partition.path(), name, bucket, file.length());
            });
  }

  @Override
  public List<String> functions() {
    return BuiltinFunctions.CATALOG.names().stream().sorted().toList();
  }

  private Stream<Item> items(Predicate<String> database, Predicate<String> name) {
    List<Item> items = new ArrayList<>();
    namespace.temporaryViews().all().forEach(view -> items.add(temporary("", view)));
    namespace
        .globalViews()
        .all()
        .forEach(view -> items.add(temporary(TemporaryViews.GLOBAL_DATABASE, view)));
    namespace.metastore().relations().forEach(relation -> items.add(stored(relation)));
    for (String folder : namespace.served().names()) {
      if (database.test(folder)) {
        namespace
            .served()
            .tables(folder)
            .keySet()
            .forEach(table -> items.add(served(folder, table)));
      }
    }
    return items.stream()
        .filter(item -> database.test(item.entry().database()) && name.test(item.entry().name()))
        .sorted(
            Comparator.comparing(
                Item::entry, Comparator.comparing(Entry::database).thenComparing(Entry::name)));
  }

  private static Item temporary(String database, TemporaryView view) {
    Optional<String> comment =
        view instanceof TemporaryView.OfQuery query ? query.comment() : Optional.empty();
    List<String> partitions =
        view instanceof TemporaryView.OfSource source
            ? source.shape().partitionColumns()
            : List.of();
    return new Item(
        new Entry(database, view.name(), Kind.TEMPORARY_VIEW, comment),
        () -> columns(view.schema(), view.columnComments(), partitions));
  }

  private static Item stored(Relation relation) {
    Kind kind =
        relation instanceof Table table
            ? (table.isManaged() ? Kind.MANAGED_TABLE : Kind.EXTERNAL_TABLE)
            : Kind.VIEW;
    List<String> partitions =
        relation instanceof Table table ? table.layout().partitionColumns() : List.of();
    return new Item(
        new Entry(
            relation.name().database(), relation.name().name(), kind, relation.details().comment()),
        () ->
            relation.columns().stream()
                .map(
                    column ->
                        new Column(
                            column.name(),
                            column.type(),
                            column.comment(),
                            column.defaultSql(),
                            partitions.contains(column.name())))
                .toList());
  }

  private Item served(String database, String table) {
    return new Item(
        new Entry(database, table, Kind.EXTERNAL_TABLE, Optional.empty()),
        () -> servedColumns(database, table));
  }

  private List<Column> servedColumns(String database, String table) {
    try {
      return inspect(
          List.of(TableName.CATALOG, database, table),
          (files, context) -> columns(files.schema(), Map.of(), files.shape().partitionColumns()));
    } catch (SluiceException e) {
      LOG.info("The table {}.{} is listed without columns: {}", database, table, e.getMessage());
      return List.of();
    }
  }

  private static List<Column> columns(
      StructType schema, Map<String, String> comments, List<String> partitions) {
    return schema.fields().stream()
        .map(
            field ->
                new Column(
                    field.name(),
                    field.type(),
                    Optional.ofNullable(comments.get(field.name())),
                    Optional.empty(),
                    partitions.contains(field.name())))
        .toList();
  }

  /** Asks about a table's files. The answer is empty for whatever has none. */
  private <T> List<T> inspect(
      List<String> name, BiFunction<FileTable, ScanContext, List<T>> question) {
    try (StatementExecution execution = session.newExecution("")) {
      return execution.inspect(
          context ->
              context.files(name).map(files -> question.apply(files, context)).orElse(List.of()));
    }
  }
}
