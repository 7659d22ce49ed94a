package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.session.Settings;
import dev.sluice.engine.session.SourceShape;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.engine.session.TemporaryView;
import dev.sluice.engine.session.TemporaryViews;
import dev.sluice.metastore.Change;
import dev.sluice.metastore.ColumnDefinition;
import dev.sluice.metastore.Details;
import dev.sluice.metastore.Relation;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import dev.sluice.metastore.View;
import dev.sluice.sql.command.DetailsEdit;
import dev.sluice.sql.command.IfTaken;
import dev.sluice.sql.command.QueryText;
import dev.sluice.sql.command.Reference;
import dev.sluice.sql.command.ViewCommand;
import dev.sluice.sql.function.FunctionCatalog;
import dev.sluice.sql.plan.SqlFunction;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Creates views of all three lifetimes, and changes their queries. */
final class ViewChanges {
  private final Lookup lookup;
  private final StatementContext context;

  ViewChanges(Lookup lookup) {
    this.lookup = lookup;
    this.context = lookup.context();
  }

  void run(ViewCommand command) throws IOException {
    if (command instanceof ViewCommand.CreateOnSource create) {
      createOnSource(create);
    } else if (command instanceof ViewCommand.SetQuery set) {
      setQuery(set);
    } else if (command instanceof ViewCommand.Create create
        && create.lifetime() == ViewCommand.Lifetime.PERSISTENT) {
      createPersistent(create);
    } else {
      createTemporary((ViewCommand.Create) command);
    }
  }

  void createTemporary(ViewCommand.Create create) {
    String name = temporaryName(create.name(), create.lifetime());
    StatementContext.ViewQuery query = context.analyzeView(create.query().query());
    checkNotRecursive(
        create.lifetime() == ViewCommand.Lifetime.GLOBAL
            ? List.of(TemporaryViews.GLOBAL_DATABASE, Names.fold(name))
            : List.of(Names.fold(name)),
        create.ifTaken() == IfTaken.REPLACE ? query.reads() : List.of());
    List<ColumnDefinition> columns = columns(create.columns(), query.plan().declared());
    register(
        create.lifetime(),
        create.ifTaken(),
        new TemporaryView.OfQuery(
            name,
            ColumnDefinition.schemaOf(columns),
            comments(columns),
            Optional.ofNullable(create.properties().get(DetailsEdit.COMMENT)),
            create.query().sql(),
            query.plan().schema().names(),
            context.settings().database(),
            query.reads(),
            viewSettings()));
  }

  /** Gives a temporary view another name in the same registry. */
  void rename(Lookup.Temporary temporary, List<String> newName) {
    if (newName.size() > 1) {
      throw Condition.RENAME_TEMP_VIEW_WITH_DATABASE.error(
          "The new name of a temporary view has no database.");
    }
    register(lifetime(temporary), IfTaken.FAIL, temporary.view().withName(newName.get(0)));
    temporary.registry().remove(temporary.view().name());
  }

  void drop(Lookup.Temporary temporary) {
    if (lifetime(temporary) == ViewCommand.Lifetime.GLOBAL) {
      lookup.checkMayChange();
    }
    temporary.registry().remove(temporary.view().name());
  }

  private void createOnSource(ViewCommand.CreateOnSource create) {
    String name = temporaryName(create.name(), create.lifetime());
    DataSource source = context.source(create.format());
    TableShapes.checkOptions(context, source, create.options());
    List<ColumnDefinition> columns = Columns.define(context, create.columns());
    Optional<StructType> declared =
        columns.isEmpty() ? Optional.empty() : Optional.of(ColumnDefinition.schemaOf(columns));
    SourceShape shape = context.inspect(source, create.options(), declared);
    register(
        create.lifetime(),
        create.ifTaken(),
        new TemporaryView.OfSource(name, comments(columns), source, shape));
  }

  private void createPersistent(ViewCommand.Create create) throws IOException {
    TableName name = lookup.tableName(create.name());
    Lookup.checkName(name.name());
    try (Commit commit = lookup.begin(name)) {
      lookup.database(name.database());
      Optional<Relation> old = lookup.metastore().relation(name);
      if (old.isPresent() && create.ifTaken() == IfTaken.SKIP) {
        return;
      }
      if (old.isPresent() && create.ifTaken() == IfTaken.FAIL) {
        throw Lookup.taken(name);
      }
      if (old.orElse(null) instanceof Table) {
        throw Lookup.notAView(name, "CREATE OR REPLACE VIEW");
      }
      commit.change(
          new Change.PutRelation(
              define(
                  name, create.columns(), create.query(), lookup.newDetails(create.properties()))));
      commit.finish();
    }
  }

  private void setQuery(ViewCommand.SetQuery set) throws IOException {
    Optional<Lookup.Temporary> temporary = lookup.temporary(set.name());
    if (temporary.isPresent()) {
      Reference name =
          new Reference.Written(List.of(temporary.get().view().name()), set.name().position());
      createTemporary(
          new ViewCommand.Create(
              name, lifetime(temporary.get()), IfTaken.REPLACE, List.of(), Map.of(), set.query()));
      return;
    }
    TableName name = lookup.tableName(set.name());
    try (Commit commit = lookup.begin(name)) {
      if (!(lookup.relation(name) instanceof View old)) {
        throw Lookup.notAView(name, "ALTER VIEW ... AS");
      }
      commit.change(new Change.PutRelation(define(name, List.of(), set.query(), old.details())));
      commit.finish();
    }
  }

  private View define(
      TableName name, List<ViewCommand.ColumnName> names, QueryText text, Details details) {
    StatementContext.ViewQuery query = context.analyzeView(text.query());
    for (List<String> read : query.reads()) {
      if (read.size() != 2 || read.get(0).equals(TemporaryViews.GLOBAL_DATABASE)) {
        throw Condition.INVALID_TEMP_OBJ_REFERENCE.error(
            "The view %s would outlast the %s %s, which it reads. Make it temporary too.",
            name, read.size() > 2 ? "variable" : "temporary view", Names.quote(read));
      }
    }
    checkNotRecursive(List.of(name.database(), name.name()), query.reads());
    StructType schema = query.plan().declared();
    List<ColumnDefinition> columns = columns(names, schema);
    if (hasUnnamedColumn(text.query())) {
      throw Condition.CREATE_PERMANENT_VIEW_WITHOUT_ALIAS.error(
          "Each computed column of the view %s needs a name. Add AS and a name.", name);
    }
    return new View(
        name,
        columns,
        new View.Definition(
            text.sql(), context.settings().database(), schema.names(), viewSettings()),
        details);
  }

  /** A stored view finds its columns by name, and a made-up name may differ in a later release. */
  private boolean hasUnnamedColumn(Query query) {
    if (query instanceof Query.With with) {
      return hasUnnamedColumn(with.body());
    }
    if (query instanceof Query.Sort sort) {
      return hasUnnamedColumn(sort.input());
    }
    if (query instanceof Query.Limit limit) {
      return hasUnnamedColumn(limit.input());
    }
    if (query instanceof Query.SetOperation operation) {
      return hasUnnamedColumn(operation.left());
    }
    return query instanceof Query.Select select
        && select.items().stream().anyMatch(this::isUnnamedCall);
  }

  private boolean isUnnamedCall(Expression item) {
    if (!(item instanceof Expression.Call call)) {
      return false;
    }
    FunctionCatalog functions = context.binder().functions();
    // A cast that is written as a call, such as int(n), keeps the name of its column.
    boolean keepsName =
        call.arguments().size() == 1
            && call.arguments().get(0) instanceof Expression.Name
            && functions.label(call.name(), List.of("")).isEmpty();
    return !keepsName && functions.kind(call.name()).orElse(null) != SqlFunction.Kind.GENERATOR;
  }

  private static List<ColumnDefinition> columns(
      List<ViewCommand.ColumnName> names, StructType query) {
    if (!names.isEmpty() && names.size() != query.size()) {
      throw Condition.CREATE_VIEW_COLUMN_ARITY_MISMATCH.error(
          "The view names %d columns, and its query has %d.", names.size(), query.size());
    }
    List<ColumnDefinition> columns = new ArrayList<>();
    for (Field field : query.fields()) {
      ViewCommand.ColumnName name =
          names.isEmpty()
              ? new ViewCommand.ColumnName(field.name(), Optional.empty())
              : names.get(columns.size());
      columns.add(
          ColumnDefinition.of(new Field(name.name(), field.type())).withComment(name.comment()));
    }
    Columns.checkDistinct(columns.stream().map(ColumnDefinition::name).toList());
    return columns;
  }

  private static Map<String, String> comments(List<ColumnDefinition> columns) {
    Map<String, String> comments = new HashMap<>();
    columns.forEach(
        column -> column.comment().ifPresent(comment -> comments.put(column.name(), comment)));
    return comments;
  }

  private static void checkNotRecursive(List<String> name, List<List<String>> reads) {
    if (reads.contains(name)) {
      throw Condition.RECURSIVE_VIEW.error("The view %s would read itself.", Names.quote(name));
    }
  }

  /** The settings that bear on what SQL means. Others may hold secrets, and are left out. */
  private Options viewSettings() {
    Map<String, String> kept = context.settings().all().without(Settings.WAREHOUSE.name()).asMap();
    kept.keySet()
        .removeIf(key -> !Names.fold(key).startsWith("spark.sql.") || Secrets.isSecret(key));
    return Options.of(kept);
  }

  private String temporaryName(Reference reference, ViewCommand.Lifetime lifetime) {
    List<String> parts = lookup.parts(reference);
    if (parts.size() > 1) {
      throw Condition.INVALID_TEMP_OBJ_QUALIFIER
          .error(
              "A temporary view is created under a name of one part%s.",
              lifetime == ViewCommand.Lifetime.GLOBAL ? ", and then found in global_temp" : "")
          .at(reference.position());
    }
    return parts.get(0);
  }

  private ViewCommand.Lifetime lifetime(Lookup.Temporary temporary) {
    return temporary.registry().equals(context.globalViews())
        ? ViewCommand.Lifetime.GLOBAL
        : ViewCommand.Lifetime.SESSION;
  }

  private void register(ViewCommand.Lifetime lifetime, IfTaken ifTaken, TemporaryView view) {
    TemporaryViews registry = context.temporaryViews();
    if (lifetime == ViewCommand.Lifetime.GLOBAL) {
      lookup.checkMayChange();
      registry = context.globalViews();
    }
    if (ifTaken == IfTaken.REPLACE) {
      registry.replace(view);
    } else if (!registry.add(view)) {
      throw Condition.TEMP_TABLE_OR_VIEW_ALREADY_EXISTS.error(
          "There is a temporary view %s already. Choose another name, or add OR REPLACE.",
          Names.quote(view.name()));
    }
  }
}
