package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.Location;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.commit.Intent;
import dev.sluice.engine.commit.Targets;
import dev.sluice.engine.commit.Warehouse;
import dev.sluice.engine.scan.FileOptions;
import dev.sluice.engine.session.SourceShape;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.engine.session.TemporaryView;
import dev.sluice.engine.session.TemporaryViews;
import dev.sluice.metastore.Database;
import dev.sluice.metastore.Details;
import dev.sluice.metastore.Metastore;
import dev.sluice.metastore.Relation;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import dev.sluice.sql.analysis.Analyzer;
import dev.sluice.sql.analysis.Parameters;
import dev.sluice.sql.command.DetailsEdit;
import dev.sluice.sql.command.Reference;
import dev.sluice.sql.parser.SqlParser;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Finds what the names of a command stand for, and begins its commit. */
final class Lookup {
  private static final Pattern VALID_NAME = Pattern.compile("\\w{1,250}");

  /** A temporary view with the registry that holds it. */
  record Temporary(TemporaryViews registry, TemporaryView view) {}

  private final StatementContext context;

  Lookup(StatementContext context) {
    this.context = context;
  }

  StatementContext context() {
    return context;
  }

  Metastore metastore() {
    return context.warehouse().metastore();
  }

  Storage storage() {
    return context.warehouse().storage();
  }

  Commit begin(Intent intent, Consumer<Targets> targets) {
    checkMayChange();
    return Commit.begin(context.snapshot(), context.access(), intent, targets);
  }

  /** Begins any change to one table or view. */
  Commit begin(TableName name) {
    return begin(Intent.REPLACE, targets -> targets.addRelation(name));
  }

  void checkMayChange() {
    if (context.user().readOnly()) {
      throw Condition.READ_ONLY_USER.error(
          "The user %s is read-only, and can change neither data nor the catalog.",
          context.user().name());
    }
  }

  /** The value of an expression that needs no row. */
  Literal constant(Expression expression, Parameters parameters) {
    return context
        .binder()
        .constant(new Analyzer(context.binder(), context.catalog(), parameters).analyze(expression))
        .orElseThrow(
            () -> Condition.NOT_A_CONSTANT_STRING.error("Only a constant can stand here."));
  }

  List<String> parts(Reference reference) {
    if (reference instanceof Reference.Computed computed) {
      if (constant(computed.text(), context.parameters().get(0)).value() instanceof String text) {
        return SqlParser.name(text);
      }
      throw Condition.NOT_A_CONSTANT_STRING
          .error("IDENTIFIER takes a string that is not NULL.")
          .at(reference.position());
    }
    return ((Reference.Written) reference).parts();
  }

  /**
   * The place of a {@code LOCATION} clause, which must be within reach. If a link leads it into the
   * warehouse, it is spelled as the warehouse is: only then is it stored as a part of it, and goes
   * with a move or a copy.
   */
  Location location(String path) {
    Location place = context.access().locate(path);
    context.access().checkRead(place);
    Warehouse warehouse = context.warehouse();
    for (Location above = place; !above.equals(above.parent()); above = above.parent()) {
      if (warehouse.canonical(above).equals(warehouse.location())) {
        return warehouse.location().resolve(place.relativeTo(above));
      }
    }
    return place;
  }

  /** The name of a database, which need not exist. */
  String databaseName(Reference reference) {
    List<String> parts = withoutCatalog(parts(reference));
    if (parts.size() > 1) {
      throw nested(parts).at(reference.position());
    }
    return Names.fold(parts.get(0));
  }

  /** The name of a database of any kind that exists; without a reference, of the current one. */
  String visibleDatabase(Optional<Reference> reference) {
    String name = reference.map(this::databaseName).orElse(context.settings().database());
    if (!isServed(name) && !name.equals(TemporaryViews.GLOBAL_DATABASE)) {
      database(name);
    }
    return name;
  }

  /** A database of the metastore. */
  Database database(String name) {
    checkNotServed(name);
    return metastore()
        .database(name)
        .orElseThrow(
            () -> Condition.SCHEMA_NOT_FOUND.error("There is no database %s.", Names.quote(name)));
  }

  boolean isServed(String database) {
    return context.servedDatabases().folder(database).isPresent();
  }

  /** Whether a name of two parts can only be that of a path, as in {@code parquet.`path`}. */
  boolean isInNoDatabase(Reference reference) {
    List<String> parts = parts(reference);
    String first = Names.fold(parts.get(0));
    return parts.size() == 2
        && !first.equals(TemporaryViews.GLOBAL_DATABASE)
        && !isServed(first)
        && metastore().database(first).isEmpty();
  }

  /** The full name of a table or view, which need not exist. */
  TableName tableName(Reference reference) {
    List<String> written = parts(reference);
    List<String> parts = written.size() > 2 ? withoutCatalog(written) : written;
    if (parts.size() > 2) {
      throw nested(parts.subList(0, parts.size() - 1)).at(reference.position());
    }
    return new TableName(
        parts.size() == 2 ? parts.get(0) : context.settings().database(),
        parts.get(parts.size() - 1));
  }

  /** The temporary view that a name stands for before anything else. */
  Optional<Temporary> temporary(Reference reference) {
    List<String> parts = parts(reference);
    boolean isGlobal =
        parts.size() == 2 && parts.get(0).equalsIgnoreCase(TemporaryViews.GLOBAL_DATABASE);
    TemporaryViews registry = isGlobal ? context.globalViews() : context.temporaryViews();
    return isGlobal || parts.size() == 1
        ? registry.find(parts.get(parts.size() - 1)).map(view -> new Temporary(registry, view))
        : Optional.empty();
  }

  /** The full name of what a statement that is not for temporary views names. */
  TableName persistentName(Reference reference, String statement) {
    if (temporary(reference).isPresent()) {
      throw notATable(Names.quote(parts(reference)), statement).at(reference.position());
    }
    return tableName(reference);
  }

  /** A table or view that is about to be changed. The caller holds its lock. */
  Relation relation(TableName name) {
    checkNotServed(name.database());
    return metastore().relation(name).orElseThrow(() -> notFound(name));
  }

  /** A table that is about to be changed. The caller holds its lock. */
  Table table(TableName name, String statement) {
    return asTable(relation(name), statement);
  }

  /** A table or view that is only looked at, as it stays for the rest of the statement. */
  Relation read(TableName name) {
    Location served = context.servedDatabases().tables(name.database()).get(name.name());
    if (served == null) {
      return context.snapshot().relation(name).orElseThrow(() -> notFound(name));
    }
    Options path = Options.NONE.with(FileOptions.PATH.name(), served.toString());
    DataSource auto = context.source("auto");
    SourceShape found = context.inspect(auto, path, Optional.empty());
    return TableShapes.of(
        name,
        // The format that was found would not read the files alike without auto's detection.
        new SourceShape(
            auto, found.schema(), found.dataSchema(), found.partitionColumns(), found.options()),
        Optional.of(served),
        newDetails(Map.of()));
  }

  static Table asTable(Relation relation, String statement) {
    if (relation instanceof Table table) {
      return table;
    }
    throw notATable(relation.name().toString(), statement);
  }

  /** The details of something that this statement creates. The comment is among the properties. */
  Details newDetails(Map<String, String> properties) {
    Details blank =
        new Details(Optional.empty(), Map.of(), context.user().name(), context.settings().now());
    return DetailsEdits.apply(blank, new DetailsEdit.SetProperties(properties));
  }

  /** The name becomes that of a folder. */
  static void checkName(String name) {
    if (!VALID_NAME.matcher(name).matches()) {
      throw Condition.INVALID_SCHEMA_OR_RELATION_NAME.error(
          "%s cannot name a database, table or view. Use up to 250 letters from A to Z, digits and"
              + " underscores.",
          Names.quote(name));
    }
  }

  static SluiceException taken(TableName name) {
    return Condition.TABLE_OR_VIEW_ALREADY_EXISTS.error(
        "There is a table or view %s already. Choose another name, or drop it first.", name);
  }

  static SluiceException notAView(TableName name, String statement) {
    return Condition.EXPECT_VIEW_NOT_TABLE.error(
        "%s is for views, and %s is a table.", statement, name);
  }

  static SluiceException notATable(String name, String statement) {
    return Condition.EXPECT_TABLE_NOT_VIEW.error(
        "%s is for tables, and %s is a view.", statement, name);
  }

  static SluiceException notFound(TableName name) {
    return Condition.TABLE_OR_VIEW_NOT_FOUND.error("There is no table or view %s.", name);
  }

  private void checkNotServed(String database) {
    if (isServed(database)) {
      throw Condition.ACCESS_DENIED.error(
          "The database %s shows a served folder, and is read-only. Make tables in another"
              + " database.",
          Names.quote(database));
    }
  }

  private static List<String> withoutCatalog(List<String> parts) {
    return parts.size() > 1 && parts.get(0).equalsIgnoreCase(TableName.CATALOG)
        ? parts.subList(1, parts.size())
        : parts;
  }

  private static SluiceException nested(List<String> database) {
    return Condition.REQUIRES_SINGLE_PART_NAMESPACE.error(
        "The name of a database has one part, and %s has more.", Names.quote(database));
  }
}
