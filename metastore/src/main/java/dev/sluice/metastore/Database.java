package dev.sluice.metastore;

import dev.sluice.api.internal.Names;
import dev.sluice.api.source.Location;

/** A database. Its managed tables are made in the folder {@code location}. */
public record Database(String name, Location location, Details details) {
  /** The database that always exists. */
  public static final String DEFAULT = "default";

  public Database {
    name = Names.fold(name);
  }
}
