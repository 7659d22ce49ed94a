package dev.sluice.engine;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.access.User;
import dev.sluice.engine.catalog.Namespace;
import dev.sluice.engine.command.Commands;
import dev.sluice.engine.session.SessionSettings;
import dev.sluice.engine.session.Settings;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.Database;
import dev.sluice.sql.command.Command;
import dev.sluice.sql.parser.ParsedStatement;
import dev.sluice.sql.syntax.Query;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One connection's settings, current database and temporary views. */
final class EmbeddedSession implements Session {
  /** No value of a parameter could make these go away. */
  private static final Set<Condition> CERTAIN =
      EnumSet.of(
          Condition.TABLE_OR_VIEW_NOT_FOUND,
          Condition.PATH_NOT_FOUND,
          Condition.UNRESOLVED_COLUMN,
          Condition.UNRESOLVED_ROUTINE,
          Condition.ACCESS_DENIED,
          Condition.OPERATION_CANCELED);

  private final EmbeddedEngine engine;
  private final User user;
  private final Namespace namespace;
  private final SessionSettings settings;
  private final Set<Execution> executions = ConcurrentHashMap.newKeySet();
  private volatile String database = Database.DEFAULT;
  private boolean closed;

  EmbeddedSession(EmbeddedEngine engine, User user, Namespace namespace, SessionSettings settings) {
    this.engine = engine;
    this.user = user;
    this.namespace = namespace;
    this.settings = settings;
  }

  @Override
  public User user() {
    return user;
  }

  @Override
  public String currentDatabase() {
    return database;
  }

  @Override
  public void useDatabase(String name) {
    if (!namespace.hasDatabase(name)) {
      throw Condition.SCHEMA_NOT_FOUND.error("There is no database %s.", Names.quote(name));
    }
    database = Names.fold(name);
  }

  @Override
  public ZoneId zone() {
    return settings.snapshot().get(Settings.TIME_ZONE);
  }

  @Override
  public void set(String key, String value) {
    settings.set(key, value);
  }

  @Override
  public Signature prepare(String sql) {
    try (StatementExecution execution = newExecution(sql)) {
      ParsedStatement parsed = execution.parsed();
      List<Field> columns =
          parsed.statement() instanceof Query query
              ? execution.inspect(context -> columnsOf(query, parsed, context))
              : Commands.columns((Command) parsed.statement())
                  .map(StructType::fields)
                  .orElse(List.of());
      StatementKind kind = execution.kind();
      return new Signature(
          kind == StatementKind.QUERY || kind == StatementKind.REPORT,
          columns,
          Markers.names(parsed.markers()));
    }
  }

  private static List<Field> columnsOf(
      Query query, ParsedStatement parsed, StatementContext context) {
    try {
      return context.analyze(query).schema().fields();
    } catch (SluiceException e) {
      if (parsed.markers().isEmpty() || CERTAIN.contains(e.condition())) {
        throw e;
      }
      // A NULL does not fit everywhere that a value will, as in LIMIT ?.
      return List.of();
    }
  }

  @Override
  public synchronized StatementExecution newExecution(String sql) {
    if (closed) {
      throw Condition.OPERATION_CANCELED.error("The session has been closed.");
    }
    StatementExecution execution = new StatementExecution(this, sql);
    executions.add(execution);
    return execution;
  }

  @Override
  public CatalogBrowser catalog() {
    return new SessionCatalog(this);
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    executions.forEach(Execution::cancel);
    executions.forEach(Execution::close);
    namespace.cachedViews().removeIf(name -> true);
    engine.forget(this);
  }

  void forget(Execution execution) {
    executions.remove(execution);
  }

  EmbeddedEngine engine() {
    return engine;
  }

  Namespace namespace() {
    return namespace;
  }

  SessionSettings settings() {
    return settings;
  }
}
