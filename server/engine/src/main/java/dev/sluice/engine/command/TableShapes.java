package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.Location;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.engine.catalog.SourceOptions;
import dev.sluice.engine.scan.FileOptions;
import dev.sluice.engine.session.SourceShape;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.engine.write.WriteOptions;
import dev.sluice.metastore.ColumnDefinition;
import dev.sluice.metastore.Details;
import dev.sluice.metastore.Layout;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import dev.sluice.sql.command.LayoutClauses;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Builds the definition of a table from its parts, and refuses one that its source cannot hold. */
final class TableShapes {
  private static final int MAX_BUCKETS = 100_000;

  /** The name under which a path or a temporary view is written, which no table can have. */
  static final TableName UNNAMED = new TableName("", "");

  private TableShapes() {}

  /** A table for data that was inspected. */
  static Table of(TableName name, SourceShape shape, Optional<Location> location, Details details) {
    Table.Source source =
        new Table.Source(
            shape.source().name(),
            Options.NONE,
            shape.options().without(FileOptions.PATH.name()),
            Table.Kind.EXTERNAL,
            location);
    List<ColumnDefinition> columns =
        shape.schema().fields().stream().map(ColumnDefinition::of).toList();
    return new Table(
        name,
        partitionsLast(columns, shape.partitionColumns()),
        source,
        new Layout(shape.partitionColumns(), Optional.empty(), List.of()),
        details,
        Optional.empty());
  }

  static Table of(
      TableName name,
      List<ColumnDefinition> columns,
      Table.Source source,
      LayoutClauses clauses,
      Details details) {
    StructType schema = ColumnDefinition.schemaOf(columns);
    Columns.checkDistinctFields(schema);
    Layout layout = layout(clauses, schema);
    return new Table(
        name,
        partitionsLast(columns, layout.partitionColumns()),
        source,
        layout,
        details,
        Optional.empty());
  }

  static Layout layout(LayoutClauses clauses, StructType schema) {
    List<String> partitions = spelled(clauses.partitionColumns(), schema, "partition");
    for (String name : partitions) {
      DataType type = schema.field(schema.indexOf(name)).type();
      if (type.isNested()
          || type.kind() == TypeKind.NULL
          || type.kind() == TypeKind.CALENDAR_INTERVAL) {
        throw Condition.INVALID_PARTITION_COLUMN_DATA_TYPE.error(
            "The column %s has the type %s, whose values cannot name folders.",
            Names.quote(name), type.sql());
      }
    }
    if (!partitions.isEmpty() && partitions.size() == schema.size()) {
      throw Condition.ALL_PARTITION_COLUMNS_NOT_ALLOWED.error(
          "Every column is a partition column, which leaves nothing to store in files.");
    }
    List<String> clusters = ordered(clauses.clusterColumns(), schema, "clustering");
    if (!clusters.isEmpty() && !partitions.isEmpty()) {
      throw Condition.SPECIFY_CLUSTER_BY_WITH_PARTITIONED_BY_IS_NOT_ALLOWED.error(
          "A table cannot have both CLUSTER BY and PARTITIONED BY.");
    }
    if (!clusters.isEmpty() && clauses.buckets().isPresent()) {
      throw Condition.SPECIFY_CLUSTER_BY_WITH_BUCKETING_IS_NOT_ALLOWED.error(
          "A table cannot have both CLUSTER BY and buckets.");
    }
    return new Layout(
        partitions,
        clauses.buckets().map(buckets -> buckets(buckets, schema, partitions)),
        clusters);
  }

  /** The clauses that give a layout. */
  static LayoutClauses clauses(Layout layout) {
    return new LayoutClauses(
        layout.partitionColumns(),
        layout
            .buckets()
            .map(
                buckets ->
                    new LayoutClauses.Buckets(
                        buckets.count(), buckets.columns(), buckets.sortColumns())),
        layout.clusterColumns());
  }

  static void checkSupported(Table table, DataSource source) {
    if (!(source instanceof FileFormat format)) {
      if (!table.layout().equals(Layout.NONE)) {
        throw Condition.UNSUPPORTED_FEATURE.error(
            "The source %s has no files to partition, bucket or cluster.", source.name());
      }
      return;
    }
    for (Field column : table.dataSchema().unbounded().fields()) {
      if (!format.supports(column.type())) {
        throw Condition.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE.error(
            "The source %s cannot hold the column %s, of type %s.",
            source.name(), Names.quote(column.name()), column.type().sql());
      }
    }
  }

  /** Refuses bad values, and warns of names that neither the source nor the writer knows. */
  static void checkOptions(StatementContext context, DataSource source, Options options) {
    Options rest = options;
    for (Option<?> option : WriteOptions.ALL) {
      options.stated(option);
      rest = rest.without(option.name());
    }
    SourceOptions.check(source, rest, context.warnings());
  }

  private static Layout.Buckets buckets(
      LayoutClauses.Buckets buckets, StructType schema, List<String> partitions) {
    if (buckets.count() < 1 || buckets.count() > MAX_BUCKETS) {
      throw Condition.INVALID_BUCKET_COUNT.error(
          "A table has from 1 to %d buckets, not %d.", MAX_BUCKETS, buckets.count());
    }
    List<String> keys = ordered(buckets.columns(), schema, "bucket");
    List<String> sortColumns = ordered(buckets.sortColumns(), schema, "sort");
    for (String name : partitions) {
      if (keys.contains(name) || sortColumns.contains(name)) {
        throw Condition.INVALID_PARTITION_OPERATION.error(
            "The partition column %s has one value in each folder, so it can be neither a bucket"
                + " nor a sort column.",
            Names.quote(name));
      }
    }
    return new Layout.Buckets(buckets.count(), keys, sortColumns);
  }

  /** Like {@link #spelled}, for columns whose values must compare. */
  private static List<String> ordered(List<String> names, StructType schema, String role) {
    List<String> spelled = spelled(names, schema, role);
    for (String name : spelled) {
      DataType type = schema.field(schema.indexOf(name)).type();
      if (type.contains(
          part -> part.kind() == TypeKind.MAP || part.kind() == TypeKind.CALENDAR_INTERVAL)) {
        throw Condition.INVALID_BUCKET_COLUMN_DATA_TYPE.error(
            "The %s column %s has the type %s, whose values do not compare.",
            role, Names.quote(name), type.sql());
      }
    }
    return spelled;
  }

  /** The names as the table spells them. */
  private static List<String> spelled(List<String> names, StructType schema, String role) {
    Columns.checkDistinct(names);
    for (String name : names) {
      if (schema.indexOf(name) < 0) {
        throw Condition.COLUMN_NOT_DEFINED_IN_TABLE.error(
            "The %s column %s is none of the columns %s.",
            role, Names.quote(name), Names.quoteEach(schema.names()));
      }
    }
    return names.stream().map(name -> schema.field(schema.indexOf(name)).name()).toList();
  }

  private static List<ColumnDefinition> partitionsLast(
      List<ColumnDefinition> columns, List<String> partitions) {
    return columns.stream()
        .sorted(Comparator.comparingInt(column -> partitions.indexOf(column.name())))
        .toList();
  }
}
