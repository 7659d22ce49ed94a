package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.engine.session.SessionSettings;
import dev.sluice.engine.session.Settings;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.TableName;
import dev.sluice.sql.command.IfTaken;
import dev.sluice.sql.command.Reference;
import dev.sluice.sql.command.SessionCommand;
import dev.sluice.sql.command.ViewCommand;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/** Runs {@code SET}, {@code RESET}, {@code USE}, and the commands of the cache. */
final class SessionChanges {
  private final Lookup lookup;
  private final StatementContext context;

  SessionChanges(Lookup lookup) {
    this.lookup = lookup;
    this.context = lookup.context();
  }

  void run(SessionCommand command) {
    SessionSettings settings = context.sessionSettings();
    if (command instanceof SessionCommand.Assign assign) {
      if (context.variables().find(List.of(assign.key().split("\\.", -1))).isPresent()) {
        throw Condition.UNSUPPORTED_FEATURE.error(
            "%s is a variable, and SET is for settings. Write SET VAR.", Names.quote(assign.key()));
      }
      settings.set(assign.key(), assign.value());
    } else if (command instanceof SessionCommand.SetTimeZone zone) {
      settings.set(Settings.TIME_ZONE.name(), zone.zone().orElse(ZoneId.systemDefault().getId()));
    } else if (command instanceof SessionCommand.Reset reset) {
      reset.key().ifPresentOrElse(settings::reset, settings::resetAll);
    } else if (command instanceof SessionCommand.Use use) {
      if (!isCatalog(use.database())) {
        context.useDatabase(lookup.databaseName(use.database()));
      }
    } else if (command instanceof SessionCommand.UseCatalog use) {
      checkCatalog(use.catalog());
    } else if (command instanceof SessionCommand.Cache cache) {
      cache(cache);
    } else if (command instanceof SessionCommand.Uncache uncache) {
      uncache(uncache);
    } else if (command instanceof SessionCommand.Refresh refresh) {
      refresh
          .table()
          .filter(table -> lookup.temporary(table).isEmpty())
          .ifPresent(table -> lookup.read(lookup.tableName(table)));
      context.refresh();
    } else {
      context.clearCache();
    }
  }

  void checkCatalog(Reference catalog) {
    if (!isCatalog(catalog)) {
      throw Condition.CATALOG_NOT_FOUND.error(
          "There is no catalog %s. The only one is %s.",
          Names.quote(lookup.parts(catalog)), TableName.CATALOG);
    }
  }

  private boolean isCatalog(Reference reference) {
    return String.join(".", lookup.parts(reference)).equalsIgnoreCase(TableName.CATALOG);
  }

  private void cache(SessionCommand.Cache cache) {
    List<String> name = lookup.parts(cache.name());
    cache
        .query()
        .ifPresent(
            query ->
                new ViewChanges(lookup)
                    .createTemporary(
                        new ViewCommand.Create(
                            cache.name(),
                            ViewCommand.Lifetime.SESSION,
                            IfTaken.FAIL,
                            List.of(),
                            Map.of(),
                            query)));
    try {
      context.cache(name, cache.lazy());
    } catch (SluiceException e) {
      cache.query().ifPresent(query -> context.temporaryViews().remove(name.get(name.size() - 1)));
      throw e;
    }
  }

  private void uncache(SessionCommand.Uncache uncache) {
    try {
      context.uncache(lookup.parts(uncache.name()));
    } catch (SluiceException e) {
      if (!uncache.ifExists() || e.condition() != Condition.TABLE_OR_VIEW_NOT_FOUND) {
        throw e;
      }
    }
  }
}
