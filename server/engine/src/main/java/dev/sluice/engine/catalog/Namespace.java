package dev.sluice.engine.catalog;

import dev.sluice.engine.session.ServedDatabases;
import dev.sluice.engine.session.TemporaryViews;
import dev.sluice.engine.session.Variables;
import dev.sluice.metastore.Metastore;
import dev.sluice.metastore.TableName;
import java.util.List;

/**
 * All that one session can name.
 *
 * @param cachedViews the session's own cached temporary views
 * @param cachedTables whatever else is cached, which all sessions share
 */
public record Namespace(
    Metastore metastore,
    Sources sources,
    ServedDatabases served,
    TemporaryViews globalViews,
    TemporaryViews temporaryViews,
    Variables variables,
    CachedTables cachedTables,
    CachedTables cachedViews) {

  public boolean hasDatabase(String name) {
    return metastore.database(name).isPresent() || served.folder(name).isPresent();
  }

  /** Lets go of the rows of whatever has been dropped or renamed. */
  public void uncacheDropped() {
    cachedViews.removeIf(name -> temporaryViews.find(name.get(0)).isEmpty());
    cachedTables.removeIf(
        name ->
            name.get(0).equals(TemporaryViews.GLOBAL_DATABASE)
                ? globalViews.find(name.get(1)).isEmpty()
                : served.folder(name.get(0)).isEmpty()
                    && metastore.relation(new TableName(name.get(0), name.get(1))).isEmpty());
  }

  CachedTables cacheFor(List<String> fullName) {
    return fullName.size() == 1 ? cachedViews : cachedTables;
  }
}
