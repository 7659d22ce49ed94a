package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.ExternalSource;
import dev.sluice.api.source.Location;
import dev.sluice.engine.catalog.SourceOptions;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.commit.Intent;
import dev.sluice.engine.scan.FileOptions;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.Change;
import dev.sluice.metastore.Partition;
import dev.sluice.metastore.Relation;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import dev.sluice.sql.command.LayoutClauses;
import dev.sluice.sql.command.Reference;
import dev.sluice.sql.command.TableCommand;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Drops, renames and alters tables and views. */
final class TableChanges {
  private static final String ALTER = "ALTER TABLE";

  private final Lookup lookup;
  private final StatementContext context;

  TableChanges(Lookup lookup) {
    this.lookup = lookup;
    this.context = lookup.context();
  }

  void run(TableCommand command) throws IOException {
    if (command instanceof TableCommand.CreateLike like) {
      new TableCreation(lookup).createLike(like);
    } else if (command instanceof TableCommand.Drop drop) {
      drop(drop);
    } else if (command instanceof TableCommand.Rename rename) {
      rename(rename);
    } else if (command instanceof TableCommand.Annotate annotate) {
      annotate(annotate);
    } else if (command instanceof TableCommand.AddColumns add) {
      alter(add.name(), table -> ColumnChanges.add(table, Columns.define(context, add.columns())));
    } else if (command instanceof TableCommand.AlterColumns alter) {
      alter(alter.name(), table -> ColumnChanges.edit(context, table, alter.edits()));
    } else if (command instanceof TableCommand.SetOptions set) {
      alter(set.name(), table -> setOptions(table, set.options()));
    } else if (command instanceof TableCommand.ClusterBy cluster) {
      alter(cluster.name(), table -> clusterBy(table, cluster.columns()));
    } else if (command instanceof TableCommand.SetLocation set) {
      setLocation(set);
    } else if (command instanceof TableCommand.Analyze analyze) {
      new TableStatistics(lookup).analyze(analyze);
    } else {
      new TableStatistics(lookup).analyzeAll((TableCommand.AnalyzeAll) command);
    }
  }

  private void drop(TableCommand.Drop drop) throws IOException {
    Optional<Lookup.Temporary> temporary = lookup.temporary(drop.name());
    if (temporary.isPresent()) {
      new ViewChanges(lookup).drop(temporary.get());
      return;
    }
    TableName name = lookup.tableName(drop.name());
    boolean isAbsent =
        lookup.metastore().relation(name).isEmpty()
            && !context.servedDatabases().tables(name.database()).containsKey(name.name());
    if (drop.ifExists() && isAbsent) {
      return;
    }
    try (Commit commit = lookup.begin(name)) {
      if (drop.ifExists()
          && !lookup.isServed(name.database())
          && lookup.metastore().relation(name).isEmpty()) {
        return;
      }
      Relation relation = lookup.relation(name);
      if (drop.keyword() == TableCommand.Keyword.VIEW && relation instanceof Table) {
        throw Condition.WRONG_COMMAND_FOR_OBJECT_TYPE.error("%s is a table. Use DROP TABLE.", name);
      }
      new Ownership(context, commit).drop(relation);
      commit.finish();
    }
  }

  private void rename(TableCommand.Rename rename) throws IOException {
    Optional<Lookup.Temporary> temporary = lookup.temporary(rename.name());
    if (temporary.isPresent()) {
      new ViewChanges(lookup).rename(temporary.get(), rename.newName());
      return;
    }
    TableName from = lookup.tableName(rename.name());
    TableName to =
        rename.newName().size() == 1
            ? new TableName(from.database(), rename.newName().get(0))
            : lookup.tableName(new Reference.Written(rename.newName(), rename.name().position()));
    if (!to.database().equals(from.database())) {
      throw Condition.RENAME_TABLE_SOURCE_DESTINATION_DATABASE_MISMATCH.error(
          "A rename cannot take %s to another database. Copy it with CREATE TABLE ... AS.", from);
    }
    Lookup.checkName(to.name());
    try (Commit commit =
        lookup.begin(
            Intent.REPLACE,
            targets -> {
              targets.addRelation(from);
              targets.addRelation(to);
              lookup
                  .metastore()
                  .relation(from)
                  .flatMap(relation -> newFolder(relation, to))
                  .ifPresent(targets::addPath);
            })) {
      Relation relation = checkKind(lookup.relation(from), rename.keyword());
      if (lookup.metastore().relation(to).isPresent()) {
        throw Lookup.taken(to);
      }
      Optional<Location> folder = newFolder(relation, to);
      if (folder.isPresent()) {
        move(commit, (Table) relation, to, folder.get());
      } else {
        commit.change(new Change.RenameRelation(from, relation.withName(to)));
      }
      commit.finish();
    }
  }

  /** A managed table's folder follows its name. It stays beside the old one, and so on its disk. */
  private static Optional<Location> newFolder(Relation relation, TableName newName) {
    return relation instanceof Table table && table.isManaged()
        ? Optional.of(table.location().parent().resolve(newName.name()))
        : Optional.empty();
  }

  private void move(Commit commit, Table table, TableName newName, Location folder)
      throws IOException {
    new Ownership(context, commit).move(table.name(), table.location(), folder);
    commit.change(
        new Change.RenameRelation(
            table.name(), table.withName(newName).withLocation(Table.Kind.MANAGED, folder)));
    List<Partition> inside =
        lookup.metastore().placedPartitions(table).stream()
            .filter(partition -> table.locationOf(partition).isWithin(table.location()))
            .toList();
    commit.change(new Change.DropPartitions(newName, inside));
    commit.change(
        new Change.AddPartitions(
            newName,
            inside.stream()
                .map(
                    partition ->
                        partition.at(
                            folder.resolve(
                                table.locationOf(partition).relativeTo(table.location()))))
                .toList()));
  }

  private void annotate(TableCommand.Annotate annotate) throws IOException {
    if (annotate.keyword() == TableCommand.Keyword.VIEW
        && lookup.temporary(annotate.name()).isPresent()) {
      throw Condition.EXPECT_PERMANENT_VIEW_NOT_TEMP.error("A temporary view has no properties.");
    }
    TableName name = lookup.persistentName(annotate.name(), ALTER);
    try (Commit commit = lookup.begin(name)) {
      Relation relation = checkKind(lookup.relation(name), annotate.keyword());
      commit.change(
          new Change.PutRelation(
              relation.withDetails(DetailsEdits.apply(relation.details(), annotate.edit()))));
      commit.finish();
    }
  }

  private static Relation checkKind(Relation relation, TableCommand.Keyword keyword) {
    if (keyword == TableCommand.Keyword.TABLE) {
      return Lookup.asTable(relation, ALTER);
    }
    if (relation instanceof Table) {
      throw Lookup.notAView(relation.name(), "ALTER VIEW");
    }
    return relation;
  }

  private void alter(Reference reference, UnaryOperator<Table> change) throws IOException {
    TableName name = lookup.persistentName(reference, ALTER);
    try (Commit commit = lookup.begin(name)) {
      Table changed = change.apply(lookup.table(name, ALTER));
      ColumnDefaults.checkSupported(changed);
      TableShapes.checkSupported(changed, context.source(changed.source().format()));
      commit.change(new Change.PutRelation(changed));
      commit.finish();
    }
  }

  private Table setOptions(Table table, Options options) {
    DataSource source = context.source(table.source().format());
    if (source instanceof ExternalSource || options.text(FileOptions.PATH.name()).isPresent()) {
      throw Condition.UNSUPPORTED_FEATURE.error(
          "SET SERDEPROPERTIES changes how files are read, and never where the data is.");
    }
    TableShapes.checkOptions(context, source, options);
    return table
        .withDialect(SourceOptions.withoutRestated(source, table.source().dialect(), options))
        .withOptions(options);
  }

  private static Table clusterBy(Table table, List<String> columns) {
    LayoutClauses old = TableShapes.clauses(table.layout());
    return table.withLayout(
        TableShapes.layout(
            new LayoutClauses(old.partitionColumns(), old.buckets(), columns), table.schema()));
  }

  /** Moves no file. As in Spark, the partitions that there are stay where they are. */
  private void setLocation(TableCommand.SetLocation set) throws IOException {
    TableName name = lookup.persistentName(set.name(), ALTER);
    Location location = lookup.location(set.location());
    try (Commit commit =
        lookup.begin(
            Intent.REPLACE,
            targets -> {
              targets.addRelation(name);
              targets.addPath(location);
            })) {
      Table table = lookup.table(name, ALTER);
      if (table.source().location().isEmpty()) {
        throw Condition.UNSUPPORTED_FEATURE.error(
            "The table %s has no files, and so no location.", name);
      }
      if (location.equals(table.location())) {
        return;
      }
      if (table.isManaged()) {
        context
            .warnings()
            .add(
                "The table "
                    + name
                    + " is external now: DROP TABLE will leave its files, and those in "
                    + table.location()
                    + " stay too.");
      }
      List<Partition> partitions = lookup.metastore().partitions(table, List.of());
      commit.change(
          new Change.PutRelation(
              table.withLocation(Table.Kind.EXTERNAL, location).withStatistics(Optional.empty())));
      commit.change(new Change.DropPartitions(name, partitions));
      commit.change(
          new Change.AddPartitions(
              name,
              partitions.stream()
                  .map(partition -> partition.at(table.locationOf(partition)))
                  .toList()));
      commit.finish();
    }
  }
}
