package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.layout.FileNames;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.api.source.WritableFormat;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.scan.FileOptions;
import dev.sluice.engine.session.SourceShape;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.ColumnDefinition;
import dev.sluice.metastore.Details;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import dev.sluice.sql.command.LayoutClauses;
import dev.sluice.sql.command.TableCommand;
import dev.sluice.sql.plan.QueryPlan;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Works out the definition of a new table from what is declared and what its data tells. */
final class TableDefinition {
  /** Findings of an inspection that do not matter where the user has declared the columns. */
  private static final Set<Condition> BESIDE_THE_POINT =
      Set.of(
          Condition.CONFLICTING_DIRECTORY_STRUCTURES,
          Condition.CONFLICTING_PARTITION_COLUMN_NAMES,
          Condition.INVALID_PARTITION_VALUE);

  private final Lookup lookup;
  private final StatementContext context;

  TableDefinition(Lookup lookup) {
    this.lookup = lookup;
    this.context = lookup.context();
  }

  Table fromQuery(
      TableName name, TableCommand.Create create, Table.Source source, QueryPlan query) {
    List<ColumnDefinition> columns =
        query.declared().fields().stream().map(ColumnDefinition::of).toList();
    return TableShapes.of(
        name,
        columns,
        withFreshDialect(source),
        create.layout(),
        lookup.newDetails(create.properties()));
  }

  Table fromDeclaration(TableName name, TableCommand.Create create, Table.Source source)
      throws IOException {
    Details details = lookup.newDetails(create.properties());
    List<ColumnDefinition> columns = Columns.define(context, create.columns());
    if (columns.isEmpty()) {
      return fromData(name, create.layout(), source, details);
    }
    Table declared = TableShapes.of(name, columns, source, create.layout(), details);
    Table.Source recorded = withFreshDialect(source);
    if (source.kind() == Table.Kind.EXTERNAL && mayHaveData(source)) {
      try {
        recorded = withFound(source, inspect(source, Optional.of(declared.schema())));
        warnOfPartitions(declared);
      } catch (SluiceException e) {
        if (BESIDE_THE_POINT.contains(e.condition())) {
          recorded = source;
          warnOfPartitions(declared);
        } else if (e.condition() != Condition.PATH_NOT_FOUND) {
          throw e;
        }
      }
    }
    return TableShapes.of(name, columns, recorded, create.layout(), details);
  }

  private Table fromData(
      TableName name, LayoutClauses layout, Table.Source source, Details details) {
    if (!layout.partitionColumns().isEmpty()) {
      throw Condition.SPECIFY_PARTITION_IS_NOT_ALLOWED.error(
          "PARTITIONED BY needs a list of columns. Without one, the folders tell the partitions.");
    }
    if (layout.buckets().isPresent()) {
      throw Condition.SPECIFY_BUCKETING_IS_NOT_ALLOWED.error(
          "CLUSTERED BY needs a list of columns.");
    }
    if (source.kind() == Table.Kind.MANAGED) {
      throw Condition.UNABLE_TO_INFER_SCHEMA.error(
          "The table %s needs columns, a query, or a LOCATION with files.", name);
    }
    SourceShape shape = inspectForColumns(source);
    Table table =
        TableShapes.of(
            name,
            shape.schema().fields().stream().map(ColumnDefinition::of).toList(),
            withFound(source, shape),
            new LayoutClauses(shape.partitionColumns(), Optional.empty(), layout.clusterColumns()),
            details);
    warnOfPartitions(table);
    return table;
  }

  /** False only for an empty folder. A path that leads nowhere may be a glob. */
  private boolean mayHaveData(Table.Source source) throws IOException {
    Optional<Location> location = source.location();
    return location.isEmpty()
        || lookup.storage().stat(location.get()).filter(FileEntry::isFolder).isEmpty()
        || lookup.storage().list(location.get()).stream()
            .anyMatch(entry -> !FileNames.isHidden(entry.location().name()));
  }

  private SourceShape inspectForColumns(Table.Source source) {
    try {
      return inspect(source, Optional.empty());
    } catch (SluiceException e) {
      if (e.condition() != Condition.PATH_NOT_FOUND) {
        throw e;
      }
      throw Condition.UNABLE_TO_INFER_SCHEMA
          .error("%s A table that is to start there needs a list of columns.", e.detail())
          .causedBy(e);
    }
  }

  private SourceShape inspect(Table.Source source, Optional<StructType> declared) {
    Options options =
        source
            .location()
            .map(path -> source.stated().with(FileOptions.PATH.name(), path.toString()))
            .orElse(source.stated());
    return context.inspect(context.source(source.format()), options, declared);
  }

  private static Table.Source withFound(Table.Source source, SourceShape shape) {
    return new Table.Source(
        source.format(),
        source.stated(),
        shape.options().without(FileOptions.PATH.name()),
        source.kind(),
        source.location());
  }

  private Table.Source withFreshDialect(Table.Source source) {
    return context.source(source.format()) instanceof WritableFormat format
        ? new Table.Source(
            source.format(),
            source.stated(),
            format.tableOptions(source.stated()),
            source.kind(),
            source.location())
        : source;
  }

  private void warnOfPartitions(Table table) {
    if (table.layout().isPartitioned()) {
      context
          .warnings()
          .add(
              "The table "
                  + table.name()
                  + " knows no partitions yet, so it shows no rows. Run MSCK REPAIR TABLE to"
                  + " register its folders.");
    }
  }
}
