package dev.sluice.engine.catalog;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Position;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileFormat;
import dev.sluice.engine.duckdb.Database;
import dev.sluice.engine.duckdb.KeptRows;
import dev.sluice.engine.duckdb.QueryRunner;
import dev.sluice.engine.scan.ExternalTable;
import dev.sluice.engine.scan.FileTable;
import dev.sluice.engine.scan.ScanContext;
import dev.sluice.engine.scan.ScanSource;
import dev.sluice.engine.session.Settings;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.engine.session.TemporaryView;
import dev.sluice.engine.session.TemporaryViews;
import dev.sluice.engine.session.Variables;
import dev.sluice.metastore.Relation;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import dev.sluice.metastore.View;
import dev.sluice.sql.analysis.Analyzer;
import dev.sluice.sql.analysis.Catalog;
import dev.sluice.sql.analysis.Parameters;
import dev.sluice.sql.parser.SqlParser;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import dev.sluice.sql.plan.QueryPlan;
import dev.sluice.sql.syntax.Query;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds what the names of one statement stand for: temporary views, then tables, then paths. */
public final class Resolver {
  private static final int MAX_VIEW_DEPTH = 100;

  private final Namespace namespace;
  private final Tables tables;
  private final ScanContext context;
  private final QueryRunner runner;
  private final Scope statementScope;

  /**
   * How names are meant in one piece of SQL.
   *
   * @param seesTemporary a view sees only the temporary views and variables that it saw when it was
   *     made
   * @param enclosing the views that this SQL is part of
   * @param found is told of each table, view and variable, at any depth
   */
  private record Scope(
      String database,
      Predicate<List<String>> seesTemporary,
      List<List<String>> enclosing,
      BiConsumer<List<String>, String> found) {}

  /**
   * A table or view under its full name: one part for a temporary view, else two; none for a path.
   *
   * @param sql the text of a view, with what gives it its meaning
   */
  private record Found(List<String> name, String sql, Supplier<Catalog.Entry> entry) {}

  public Resolver(Namespace namespace, Tables tables, ScanContext context, QueryRunner runner) {
    this.namespace = namespace;
    this.tables = tables;
    this.context = context;
    this.runner = runner;
    this.statementScope =
        new Scope(
            context.binder().settings().database(), name -> true, List.of(), (name, version) -> {});
  }

  /** The catalog of the statement's own text. */
  public Catalog catalog() {
    return catalogOf(statementScope);
  }

  private Catalog catalogOf(Scope scope) {
    return new Catalog() {
      @Override
      public Entry resolve(List<String> name, Options options) {
        return Resolver.this.resolve(name, options, scope);
      }

      @Override
      public Optional<Literal> variable(List<String> name) {
        Optional<List<String>> fullName =
            Variables.plainName(name).map(Variables::fullName).filter(scope.seesTemporary());
        Optional<Variables.Variable> variable = fullName.flatMap(namespace.variables()::find);
        variable.ifPresent(
            found -> scope.found().accept(fullName.orElseThrow(), found.version().toString()));
        return variable.map(Variables.Variable::value);
      }
    };
  }

  /** A view's query takes no parameters, since its text is all that is kept. */
  public StatementContext.ViewQuery analyzeView(Query query) {
    Set<List<String>> reads = new LinkedHashSet<>();
    Scope scope =
        new Scope(
            statementScope.database(), name -> true, List.of(), (name, version) -> reads.add(name));
    QueryPlan plan = analyze(query, catalogOf(scope));
    reads.remove(List.of());
    return new StatementContext.ViewQuery(plan, List.copyOf(reads));
  }

  /** Marks a table or view as cached. Its rows are read at its next use. */
  public void cache(List<String> name, Database database) {
    Found found = find(name, Options.NONE, statementScope);
    if (found.name().isEmpty()) {
      throw Condition.UNSUPPORTED_FEATURE.error(
          "A path cannot be cached. Give it a name: CACHE TABLE name AS SELECT * FROM %s.",
          Names.quote(name));
    }
    if (readsExternalSource(analyze(selectAll(name), catalog()))) {
      context
          .warnings()
          .add(
              Names.quote(name)
                  + " is not cached: it reads another database, whose changes would go unnoticed."
                  + " Copy it with CREATE TABLE ... AS.");
    } else {
      namespace.cacheFor(found.name()).add(found.name(), () -> new KeptRows(database));
    }
  }

  public void uncache(List<String> name) {
    List<String> fullName = find(name, Options.NONE, statementScope).name();
    namespace.cacheFor(fullName).removeIf(fullName::equals);
  }

  public Optional<FileTable> files(List<String> name) {
    return find(name, Options.NONE, statementScope).entry().get() instanceof Catalog.Table table
            && table.source() instanceof FileTable files
        ? Optional.of(files)
        : Optional.empty();
  }

  public static Query selectAll(List<String> name) {
    return new Query.Table(name, Options.NONE, new Position(1, 1));
  }

  private Catalog.Entry resolve(List<String> name, Options options, Scope scope) {
    Found found = find(name, options, scope);
    scope.found().accept(found.name(), found.sql());
    Optional<KeptRows> kept =
        options.equals(Options.NONE)
            ? namespace.cacheFor(found.name()).find(found.name())
            : Optional.empty();
    return kept.isPresent() ? cached(name, scope, kept.get()) : found.entry().get();
  }

  private Catalog.Entry cached(List<String> name, Scope scope, KeptRows kept) {
    List<String> texts = new ArrayList<>();
    BiConsumer<List<String>, String> recorder =
        scope.found().andThen((part, version) -> texts.add(part + version));
    Found found =
        find(
            name,
            Options.NONE,
            new Scope(scope.database(), scope.seesTemporary(), scope.enclosing(), recorder));
    texts.add(found.sql());
    Catalog.Entry entry = found.entry().get();
    QueryPlan query = analyze(selectAll(name), (same, options) -> entry);
    if (readsExternalSource(query)) {
      return entry;
    }
    Optional<ScanSource> uncached =
        entry instanceof Catalog.Table table
            ? Optional.of((ScanSource) table.source())
            : Optional.empty();
    return new Catalog.Table(
        entry.name(),
        kept.source(
            new KeptRows.Definition(String.join(".", found.name()), query, texts, uncached),
            runner));
  }

  private static boolean readsExternalSource(QueryPlan query) {
    return Plans.nodes(query.plan()).stream()
        .anyMatch(node -> node instanceof Plan.Scan scan && scan.source() instanceof ExternalTable);
  }

  private QueryPlan analyze(Query query, Catalog catalog) {
    return new Analyzer(context.binder(), catalog, Parameters.NONE).analyze(query);
  }

  private Found find(List<String> name, Options options, Scope scope) {
    String last = name.get(name.size() - 1);
    Optional<Found> found =
        switch (name.size()) {
          case 1 ->
              namespace
                  .temporaryViews()
                  .find(last)
                  .filter(view -> scope.seesTemporary().test(List.of(Names.fold(last))))
                  .map(view -> temporary(view, List.of(Names.fold(last)), options, scope))
                  .or(() -> inDatabase(new TableName(scope.database(), last), options, scope));
          case 2 ->
              inDatabase(new TableName(name.get(0), last), options, scope)
                  .or(() -> path(name.get(0), last, options));
          default -> {
            if (name.size() > 3 || !name.get(0).equalsIgnoreCase(TableName.CATALOG)) {
              throw Condition.REQUIRES_SINGLE_PART_NAMESPACE.error(
                  "%s has too many parts. A full name is %s.database.table.",
                  Names.quote(name), TableName.CATALOG);
            }
            yield inDatabase(new TableName(name.get(1), last), options, scope);
          }
        };
    return found.orElseThrow(() -> new MissingNames(namespace).table(name, scope.database()));
  }

  private Optional<Found> inDatabase(TableName name, Options options, Scope scope) {
    List<String> fullName = List.of(name.database(), name.name());
    if (name.database().equals(TemporaryViews.GLOBAL_DATABASE)) {
      return namespace
          .globalViews()
          .find(name.name())
          .map(view -> temporary(view, fullName, options, scope));
    }
    if (namespace.served().folder(name.database()).isPresent()) {
      return Optional.ofNullable(namespace.served().tables(name.database()).get(name.name()))
          .map(
              location ->
                  new Found(
                      fullName,
                      "",
                      () -> new Catalog.Table(name.parts(), tables.served(location, options))));
    }
    return context
        .snapshot()
        .relation(name)
        .map(relation -> stored(relation, fullName, options, scope));
  }

  private Found stored(Relation relation, List<String> fullName, Options options, Scope scope) {
    List<String> parts = relation.name().parts();
    if (!(relation instanceof View view)) {
      return new Found(
          fullName, "", () -> new Catalog.Table(parts, tables.table((Table) relation, options)));
    }
    View.Definition query = view.definition();
    return new Found(
        fullName,
        meaning(query.sql(), query.database(), query.settings()),
        () ->
            new Catalog.View(
                parts,
                parse(query.sql(), query.settings()),
                query.queryColumns(),
                view.schema(),
                Settings.semantics(query.settings()),
                inside(fullName, query.database(), temporary -> false, scope)));
  }

  private Found temporary(TemporaryView view, List<String> fullName, Options options, Scope scope) {
    if (view instanceof TemporaryView.OfQuery query) {
      return new Found(
          fullName,
          meaning(query.sql(), query.database(), query.settings()),
          () ->
              new Catalog.View(
                  fullName,
                  parse(query.sql(), query.settings()),
                  query.queryColumns(),
                  query.schema(),
                  Settings.semantics(query.settings()),
                  inside(fullName, query.database(), query.reads()::contains, scope)));
    }
    return new Found(
        fullName,
        "",
        () -> new Catalog.Table(fullName, tables.view((TemporaryView.OfSource) view, options)));
  }

  private static String meaning(String sql, String database, Options settings) {
    return database + settings.asMap() + sql;
  }

  private Optional<Found> path(String sourceName, String path, Options options) {
    return namespace
        .sources()
        .find(sourceName)
        .map(
            source -> {
              if (!(source instanceof FileFormat format)) {
                throw Condition.UNSUPPORTED_DATASOURCE_FOR_DIRECT_QUERY.error(
                    "The source %s has no files to query. Name its table with CREATE TEMPORARY VIEW"
                        + " ... USING.",
                    source.name());
              }
              return new Found(
                  List.of(),
                  "",
                  () -> new Catalog.Table(List.of(), tables.path(format, path, options)));
            });
  }

  private static Query parse(String sql, Options settings) {
    return SqlParser.query(sql, Settings.dialect(settings));
  }

  /** The catalog of a view's own query. */
  private Catalog inside(
      List<String> view, String database, Predicate<List<String>> seesTemporary, Scope outer) {
    if (outer.enclosing().contains(view)) {
      throw Condition.RECURSIVE_VIEW.error("The view %s reads itself.", Names.quote(view));
    }
    if (outer.enclosing().size() >= MAX_VIEW_DEPTH) {
      throw Condition.VIEW_EXCEED_MAX_NESTED_DEPTH.error(
          "The view %s lies under more than %d other views.", Names.quote(view), MAX_VIEW_DEPTH);
    }
    Scope scope =
        new Scope(
            database,
            seesTemporary,
            Stream.concat(outer.enclosing().stream(), Stream.of(view)).toList(),
            outer.found());
    return catalogOf(scope);
  }
}
