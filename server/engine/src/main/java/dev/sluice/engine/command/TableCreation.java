package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.ExternalSource;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.Location;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.commit.Intent;
import dev.sluice.engine.commit.Targets;
import dev.sluice.engine.scan.FileOptions;
import dev.sluice.engine.session.Settings;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.Change;
import dev.sluice.metastore.ColumnDefinition;
import dev.sluice.metastore.Database;
import dev.sluice.metastore.Layout;
import dev.sluice.metastore.Relation;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import dev.sluice.sql.command.ColumnDeclaration;
import dev.sluice.sql.command.IfTaken;
import dev.sluice.sql.command.SourceClauses;
import dev.sluice.sql.command.TableCommand;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.QueryPlan;
import dev.sluice.sql.syntax.Expression;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs {@code CREATE TABLE} and {@code REPLACE TABLE} in all their forms. */
final class TableCreation {
  private final Lookup lookup;
  private final StatementContext context;

  TableCreation(Lookup lookup) {
    this.lookup = lookup;
    this.context = lookup.context();
  }

  /** Gives the number of rows written. */
  long create(TableCommand.Create create) throws IOException {
    TableName name = lookup.tableName(create.name());
    Lookup.checkName(name.name());
    DataSource source =
        context.source(
            create.source().format().orElse(context.settings().all().get(Settings.DEFAULT_SOURCE)));
    Optional<Location> stated = create.source().location().map(lookup::location);
    try (Commit commit =
        lookup.begin(Intent.REPLACE, targets -> addTargets(targets, name, stated))) {
      Database database = lookup.database(name.database());
      Optional<Relation> old = lookup.metastore().relation(name);
      if (old.isPresent() && create.ifTaken() == IfTaken.SKIP) {
        return 0;
      }
      checkMayReplace(name, old, create.ifTaken());
      Options options = options(create.source());
      TableShapes.checkOptions(context, source, options);
      Table.Source plain =
          new Table.Source(
              source.name(),
              options,
              Options.NONE,
              stated.isPresent() || source instanceof ExternalSource
                  ? Table.Kind.EXTERNAL
                  : Table.Kind.MANAGED,
              source instanceof FileFormat
                  ? stated.or(() -> Optional.of(database.location().resolve(name.name())))
                  : Optional.empty());
      TableDefinition definition = new TableDefinition(lookup);
      Optional<QueryPlan> query = create.query().map(context::analyze);
      Table table =
          query.isPresent()
              ? definition.fromQuery(name, create, plain, query.get())
              : definition.fromDeclaration(name, create, plain);
      ColumnDefaults.checkSupported(table);
      TableShapes.checkSupported(table, source);
      makeRoom(commit, table, old.map(Table.class::cast), query.isPresent());
      commit.change(new Change.PutRelation(table));
      long rows = 0;
      if (query.isPresent()) {
        TableWriter writer = TableWriter.ofNewTable(lookup, commit, table, old.isPresent());
        rows = writer.write(InsertColumns.reorder(query.get(), table, context.binder()));
        writer.finish();
      }
      commit.finish();
      return rows;
    }
  }

  /** {@code CREATE TABLE LIKE}, as the statement that it is short for. */
  void createLike(TableCommand.CreateLike like) throws IOException {
    Optional<Lookup.Temporary> temporary = lookup.temporary(like.model());
    Optional<Relation> model =
        temporary.isPresent()
            ? Optional.empty()
            : Optional.of(lookup.read(lookup.tableName(like.model())));
    List<ColumnDefinition> columns =
        model
            .map(Relation::columns)
            .orElseGet(() -> Descriptions.columns(temporary.orElseThrow().view()));
    SourceClauses source = like.source();
    Layout layout = Layout.NONE;
    if (model.orElse(null) instanceof Table table && table.source().location().isPresent()) {
      layout = table.layout();
      if (!lookup.isServed(table.name().database())) {
        source =
            new SourceClauses(
                source.format().or(() -> Optional.of(table.source().format())),
                table.source().stated(),
                Map.of(),
                source.location());
      }
    }
    List<ColumnDeclaration> declarations =
        columns.stream()
            .map(
                column ->
                    new ColumnDeclaration(
                        column.name(),
                        column.type(),
                        column.comment(),
                        column.fieldComments(),
                        column.defaultSql()))
            .toList();
    create(
        new TableCommand.Create(
            like.name(),
            like.ifTaken(),
            declarations,
            source,
            TableShapes.clauses(layout),
            like.properties(),
            Optional.empty()));
  }

  private void addTargets(Targets targets, TableName name, Optional<Location> stated) {
    targets.addRelation(name);
    stated
        .or(
            () ->
                lookup
                    .metastore()
                    .database(name.database())
                    .map(database -> database.location().resolve(name.name())))
        .ifPresent(targets::addPath);
  }

  private static void checkMayReplace(TableName name, Optional<Relation> old, IfTaken ifTaken) {
    if (old.isEmpty() && ifTaken == IfTaken.REPLACE_ONLY) {
      throw Lookup.notFound(name);
    }
    if (old.isPresent() && ifTaken == IfTaken.FAIL) {
      throw Lookup.taken(name);
    }
    old.ifPresent(relation -> Lookup.asTable(relation, "REPLACE TABLE"));
  }

  private Options options(SourceClauses clauses) {
    Options options = clauses.options();
    for (Map.Entry<String, Expression> option : clauses.computedOptions().entrySet()) {
      Literal constant = lookup.constant(option.getValue(), context.parameters().get(0));
      Object value = constant.value();
      if (value == null || option.getKey().equalsIgnoreCase(FileOptions.PATH.name())) {
        throw Condition.INVALID_SQL_SYNTAX.error(
            "The option `%s` needs a literal that is not NULL.", option.getKey());
      }
      options =
          options.with(
              option.getKey(), ValueText.cast(value, constant.type(), context.settings().zone()));
    }
    return options;
  }

  /** Drops the table that is replaced, and checks that the new one takes nobody's files. */
  private void makeRoom(Commit commit, Table table, Optional<Table> old, boolean isFilled)
      throws IOException {
    Optional<Location> folder = table.source().location();
    boolean startsEmpty = folder.isPresent() && (table.isManaged() || isFilled);
    boolean staysInPlace =
        folder.isPresent()
            && old.flatMap(replaced -> replaced.source().location())
                .map(context.warehouse()::canonical)
                .equals(folder.map(context.warehouse()::canonical));
    // The files of an external table are replaced only where the statement itself names their
    // place.
    boolean isOwn = staysInPlace && (old.orElseThrow().isManaged() || !table.isManaged());
    if (startsEmpty && !isOwn && Ownership.hasContent(lookup.storage(), table.location())) {
      throw (table.isManaged() ? Condition.LOCATION_ALREADY_EXISTS : Condition.PATH_ALREADY_EXISTS)
          .error(
              "The table %s is to start empty, and %s is taken. Remove it, choose another place, or"
                  + " create the table over it without a query.",
              table.name(), table.location());
    }
    if (old.isPresent() && staysInPlace) {
      commit.change(new Change.DropRelation(table.name()));
      if (startsEmpty) {
        new Ownership(context, commit).overwrite(table.name(), table.location(), List.of());
      }
    } else if (old.isPresent()) {
      checkNotInside(folder, old.get());
      new Ownership(context, commit).drop(old.get());
    }
    if (startsEmpty) {
      commit.stage(table.location());
    }
  }

  private void checkNotInside(Optional<Location> folder, Table old) {
    if (old.isManaged()
        && folder.isPresent()
        && context
            .warehouse()
            .canonical(folder.get())
            .isWithin(context.warehouse().canonical(old.location()))) {
      throw Condition.UNSUPPORTED_OVERWRITE.error(
          "%s lies in the folder of the managed table %s, which replacing it deletes.",
          folder.get(), old.name());
    }
  }
}
