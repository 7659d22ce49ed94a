package dev.sluice.engine.catalog;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.ExternalSource;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.Location;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.access.User;
import dev.sluice.engine.scan.ExternalTable;
import dev.sluice.engine.scan.FileIndex;
import dev.sluice.engine.scan.FileOptions;
import dev.sluice.engine.scan.FileTable;
import dev.sluice.engine.scan.PartitionFilter;
import dev.sluice.engine.scan.PathTables;
import dev.sluice.engine.scan.ScanContext;
import dev.sluice.engine.scan.ScanSource;
import dev.sluice.engine.session.SourceShape;
import dev.sluice.engine.session.TemporaryView;
import dev.sluice.engine.session.UserErrors;
import dev.sluice.metastore.ColumnDefinition;
import dev.sluice.metastore.Partition;
import dev.sluice.metastore.Table;
import dev.sluice.sql.analysis.Analyzer;
import dev.sluice.sql.analysis.Parameters;
import dev.sluice.sql.parser.SqlParser;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Opens the rows behind a table's definition, a temporary view of a source, or a path. */
public final class Tables {
  private final Sources sources;
  private final User user;
  private final ScanContext context;

  public Tables(Sources sources, User user, ScanContext context) {
    this.sources = sources;
    this.user = user;
    this.context = context;
  }

  /** What the data that a user's own options point to looks like. */
  public SourceShape inspect(DataSource source, Options options, Optional<StructType> declared) {
    if (source instanceof FileFormat format) {
      return atPath(format, options).inspect(declared).shape();
    }
    ExternalSource external = (ExternalSource) source;
    checkMayChooseAddress(external);
    context.scanning().access().checkAddress(external.address(options));
    try {
      StructType schema =
          declared.isPresent()
              ? declared.get()
              : external
                  .schema(context.sourceContext(options))
                  .orElseThrow(
                      () ->
                          Condition.JDBC_EXTERNAL_ENGINE_SYNTAX_ERROR.error(
                              "The table that the options of the source %s name does not exist.",
                              source.name()));
      return new SourceShape(source, schema, schema, List.of(), options);
    } catch (IOException e) {
      throw UserErrors.of(e);
    }
  }

  FileTable path(FileFormat format, String path, Options stated) {
    SourceOptions.check(format, stated, context.warnings());
    return atPath(format, stated.with(FileOptions.PATH.name(), path)).inspect(Optional.empty());
  }

  private PathTables atPath(FileFormat format, Options options) {
    boolean detects = format.name().equals(AutoFolders.SOURCE);
    return new PathTables(
        format, detects ? AutoFolders.options(options, context) : options, context);
  }

  FileTable served(Location location, Options stated) {
    return path((FileFormat) sources.named(AutoFolders.SOURCE), location.toString(), stated);
  }

  ScanSource view(TemporaryView.OfSource view, Options stated) {
    SourceShape known = view.shape();
    Options options = merge(view.source(), known.options(), stated);
    return view.source() instanceof FileFormat format
        ? new PathTables(format, options, context).reopen(known.withOptions(options))
        : external((ExternalSource) view.source(), options, known.schema());
  }

  ScanSource table(Table table, Options stated) {
    DataSource source = sources.named(table.source().format());
    Options options = merge(source, table.source().options(), stated);
    if (!(source instanceof FileFormat format)) {
      return external((ExternalSource) source, options, table.schema());
    }
    context.scanning().access().checkRead(table.location());
    FileIndex index =
        table.layout().isPartitioned()
            ? filter -> partitions(table, filter, FileOptions.zone(context.sourceContext(options)))
            : new PathTables(format, options, context).index(table.location());
    SourceShape shape =
        new SourceShape(
            reader(format, table, options),
            table.schema(),
            table.dataSchema(),
            table.layout().partitionColumns(),
            options);
    return new FileTable(
        table.name().database() + "." + table.name().name(),
        shape,
        table.layout().buckets(),
        missingValues(table),
        index);
  }

  /**
   * {@code auto} judges a table's files together, since one may settle what another leaves open.
   */
  private FileFormat reader(FileFormat format, Table table, Options options) {
    if (!format.name().equals(AutoFolders.SOURCE)) {
      return format;
    }
    try {
      if (context.scanning().listings().children(table.location()).isEmpty()) {
        return format;
      }
    } catch (IOException e) {
      throw UserErrors.of(e);
    }
    Options located = options.with(FileOptions.PATH.name(), table.location().toString());
    return (FileFormat) inspect(format, located, Optional.of(table.schema())).source();
  }

  /** Lists the folders of the partitions that pass the filter, and no other. */
  private List<FileIndex.PartitionFiles> partitions(
      Table table, PartitionFilter filter, ZoneId zone) {
    List<Partition> candidates = context.snapshot().partitions(table, filter.simpleTests());
    List<Partition> selected =
        filter.select(candidates, candidate -> filter.values(candidate.values(), zone));
    Iterator<List<FileEntry>> files =
        context
            .scanning()
            .filesIn(selected.stream().map(table::locationOf).toList(), context.cancellation())
            .iterator();
    List<FileIndex.PartitionFiles> listed = new ArrayList<>();
    for (Partition partition : selected) {
      listed.add(
          new FileIndex.PartitionFiles(
              table.pathOf(partition), filter.values(partition.values(), zone), files.next()));
    }
    return listed;
  }

  private Map<String, Object> missingValues(Table table) {
    Map<String, Object> values = new HashMap<>();
    for (ColumnDefinition column : table.columns()) {
      column
          .absentSql()
          .ifPresent(
              sql -> {
                Analyzer analyzer =
                    new Analyzer(
                        context.binder(),
                        (name, options) -> {
                          throw new IllegalStateException("A column's default reads " + name);
                        },
                        Parameters.NONE);
                Expr value =
                    analyzer.store(analyzer.analyze(SqlParser.expression(sql)), column.field());
                context
                    .binder()
                    .constant(value)
                    .map(Literal::value)
                    .ifPresent(constant -> values.put(Names.fold(column.name()), constant));
              });
    }
    return values;
  }

  private ScanSource external(ExternalSource source, Options options, StructType schema) {
    context.scanning().access().checkAddress(source.address(options));
    return new ExternalTable(source, options, schema);
  }

  /** The options of a {@code WITH} clause, over those of the table. They cannot move it. */
  private Options merge(DataSource source, Options recorded, Options stated) {
    if (stated.equals(Options.NONE)) {
      return recorded;
    }
    SourceOptions.check(source, stated, context.warnings());
    Options merged =
        SourceOptions.withoutRestated(source, recorded, stated)
            .overriddenBy(stated.without(FileOptions.PATH.name()));
    if (source instanceof ExternalSource external) {
      checkMayChooseAddress(external);
      if (!external.address(merged).equals(external.address(recorded))) {
        throw Condition.ACCESS_DENIED.error(
            "A WITH clause cannot point a table, and with it its password, to another URL.");
      }
    }
    return merged;
  }

  private void checkMayChooseAddress(ExternalSource source) {
    if (user.readOnly()) {
      throw Condition.READ_ONLY_USER.error(
          "The user %s is read-only, and can use the source %s only through tables that others have"
              + " defined.",
          user.name(), source.name());
    }
  }
}
