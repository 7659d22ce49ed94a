package dev.sluice.metastore;

import dev.sluice.api.internal.Names;
import java.util.List;

/** The name of a table or view. Both parts are kept in lower case. */
public record TableName(String database, String name) {
  /** The name of the one catalog. It is Spark's, so that qualified names carry over. */
  public static final String CATALOG = "spark_catalog";

  public TableName {
    database = Names.fold(database);
    name = Names.fold(name);
  }

  /** Catalog, database and name. */
  public List<String> parts() {
    return List.of(CATALOG, database, name);
  }

  @Override
  public String toString() {
    return Names.quote(List.of(database, name));
  }
}
