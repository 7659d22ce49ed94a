package dev.sluice.engine.access;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.Location;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Decides which places SQL may read and write. A local path is judged by where it really leads, so
 * neither a link nor {@code ..} gets out of a root.
 */
public final class AccessPolicy {
  private static final Pattern EMBEDDED_DERBY =
      Pattern.compile("(?i)jdbc:derby:(?:directory:)?([^;]+)");

  private final Storage storage;

  private final Location workingFolder = Location.of(Path.of(""));
  private final boolean unrestricted;
  private final List<Location> writableRoots = new ArrayList<>();
  private final List<Location> servedRoots = new ArrayList<>();
  private final List<Location> secrets = new ArrayList<>();
  private final List<String> addressPrefixes = new ArrayList<>();

  /**
   * @param internals the engine's own files, which no statement may touch
   */
  public AccessPolicy(
      Storage storage,
      Path warehouse,
      List<Path> servedFolders,
      Reach reach,
      List<Path> internals) {
    this.storage = storage;
    unrestricted = reach instanceof Reach.Everything;
    writableRoots.add(real(Location.of(warehouse)));
    servedFolders.forEach(folder -> servedRoots.add(real(Location.of(folder))));
    internals.forEach(path -> secrets.add(real(Location.of(path))));
    if (reach instanceof Reach.Roots roots) {
      roots.secrets().forEach(path -> secrets.add(real(Location.of(path))));
      for (String allowed : roots.allowed()) {
        if (allowed.regionMatches(true, 0, "jdbc:", 0, 5)) {
          addressPrefixes.add(allowed);
        } else {
          writableRoots.add(real(locate(allowed)));
        }
      }
    }
  }

  /** The place that a path in SQL names. It has yet to be checked. */
  public Location locate(String path) {
    if (path.isEmpty() || path.indexOf('\0') >= 0) {
      throw Condition.INVALID_LOCATION.error(
          "A path can neither be empty nor hold a NUL character.");
    }
    return Location.parse(path, workingFolder);
  }

  /** The folders of this machine outside which nothing can be read. */
  public List<Location> localRoots() {
    return unrestricted
        ? List.of(new Location("", "/"))
        : Stream.concat(writableRoots.stream(), servedRoots.stream())
            .filter(Location::isLocal)
            .toList();
  }

  public boolean canRead(Location location) {
    Location real = real(location);
    return !isWithinAny(real, secrets)
        && (unrestricted || isWithinAny(real, writableRoots) || isWithinAny(real, servedRoots));
  }

  public void checkRead(Location location) {
    if (!canRead(location)) {
      throw outOfReach(location);
    }
  }

  public boolean canWrite(Location location) {
    Location real = real(location);
    return !isWithinAny(real, secrets) && (unrestricted || isWithinAny(real, writableRoots));
  }

  public void checkWrite(Location location) {
    checkRead(location);
    if (!canWrite(location)) {
      throw Condition.ACCESS_DENIED.error(
          "%s is in a served folder, which is read-only. Start the server with --allow for it to"
              + " write there.",
          location);
    }
  }

  /** Whether {@link #checkOverwrite} would pass. */
  public boolean canOverwrite(Location location) {
    Location real = real(location);
    return canWrite(real)
        && !workingFolder.isWithin(real)
        && Stream.of(writableRoots, servedRoots, secrets)
            .flatMap(List::stream)
            .noneMatch(root -> root.isWithin(real));
  }

  /** Checks that everything at and below a place may be deleted or replaced. */
  public void checkOverwrite(Location location) {
    checkWrite(location);
    if (!canOverwrite(location)) {
      throw Condition.ACCESS_DENIED.error(
          "%s cannot be overwritten: it is, or holds, the warehouse, the working folder, a served"
              + " folder or an allowed root. Write to a folder below it.",
          location);
    }
  }

  /**
   * Checks the URL of an external source. It is not repeated in the error: it may hold a password.
   */
  public void checkAddress(String url) {
    if (leadsAstray(url)
        || (!unrestricted && addressPrefixes.stream().noneMatch(prefix -> isUnder(url, prefix)))) {
      throw Condition.ACCESS_DENIED.error(
          "The URL of this source is not allowed. Start the server with --allow and a prefix of the"
              + " URL.");
    }
  }

  /** An embedded Derby's URL holds a path, which links could lead to the metastore. */
  private boolean leadsAstray(String url) {
    Matcher embedded = EMBEDDED_DERBY.matcher(url);
    return embedded.lookingAt() && isWithinAny(real(locate(embedded.group(1).trim())), secrets);
  }

  /** The prefix must end at a boundary, or {@code //db} would let in {@code //db.example.org}. */
  private static boolean isUnder(String url, String prefix) {
    if (!url.startsWith(prefix) || url.contains("..")) {
      return false;
    }
    return url.length() == prefix.length()
        || "/:;?".indexOf(prefix.charAt(prefix.length() - 1)) >= 0
        || "/;?".indexOf(url.charAt(prefix.length())) >= 0;
  }

  private static SluiceException outOfReach(Location location) {
    return Condition.ACCESS_DENIED.error(
        "%s is out of reach. SQL may use the warehouse, the served folders and what the server was"
            + " given with --allow, apart from the server's own files.",
        location);
  }

  private static boolean isWithinAny(Location location, List<Location> roots) {
    return roots.stream().anyMatch(location::isWithin);
  }

  private Location real(Location location) {
    try {
      return location.isLocal() ? storage.canonical(location) : location;
    } catch (IOException | InvalidPathException e) {
      throw outOfReach(location).causedBy(e);
    }
  }
}
