package dev.sluice.engine.session;

import dev.sluice.api.source.Location;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** The read-only databases that stand for served folders. Their names are in lower case. */
public interface ServedDatabases {
  List<String> names();

  Optional<Location> folder(String database);

  /** The file or folder of each table, by name. Empty if there is no such database. */
  SortedMap<String, Location> tables(String database);
}
