package dev.sluice.engine.commit;

import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.layout.PartitionPaths;
import dev.sluice.api.source.Location;
import dev.sluice.metastore.TableName;
import java.util.Collection;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * What a lock covers: folders with all that is below them, and names of the catalog. A name is kept
 * as a path too, so that a database covers its tables as a folder does its files.
 */
final class Places {
  private static final String CATALOG = "catalog:";

  private final NavigableSet<Location> members = new TreeSet<>();

  Places(Collection<Location> members) {
    this.members.addAll(members);
  }

  static Location ofDatabase(String name) {
    return new Location(CATALOG, "/").resolve(segment(Names.fold(name)));
  }

  static Location of(TableName name) {
    return ofDatabase(name.database()).resolve(segment(name.name()));
  }

  void add(Location place) {
    members.add(place);
  }

  /** Whether the place is a member or lies below one. */
  boolean covers(Location place) {
    for (Location above = place; !members.contains(above); above = above.parent()) {
      if (above.path().equals("/")) {
        return false;
      }
    }
    return true;
  }

  /** Whether the place is a member or holds one. */
  boolean hasWithin(Location place) {
    // Paths that start with a folder's and a slash follow one another, and none has a NUL.
    Location first = members.ceiling(place.resolve("\0"));
    return members.contains(place) || (first != null && first.isWithin(place));
  }

  boolean overlaps(Location place) {
    return covers(place) || hasWithin(place);
  }

  boolean overlaps(Places other) {
    return members.size() < other.members.size()
        ? members.stream().anyMatch(other::overlaps)
        : other.members.stream().anyMatch(this::overlaps);
  }

  boolean coversAll(Places other) {
    return other.members.stream().allMatch(this::covers);
  }

  private static String segment(String name) {
    return "=" + PartitionPaths.escape(name);
  }
}
