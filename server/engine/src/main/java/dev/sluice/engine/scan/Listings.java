package dev.sluice.engine.scan;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.layout.FileNames;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.engine.access.AccessPolicy;
import dev.sluice.engine.session.Cancellation;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * Lists folders, within the allowed roots. A local folder's listing is kept for as long as its
 * modification time stays the same. That time does not change when a file is rewritten in place, so
 * a file is looked at again, by {@link #stat}, before it is read.
 */
public final class Listings {
  private static final long MAX_ENTRIES = 150_000;
  private static final Duration FINE_CLOCK_TICK = Duration.ofMillis(20);
  private static final Duration COARSE_CLOCK_TICK = Duration.ofSeconds(2);

  /** The data files directly in one folder. */
  public record Leaf(Location folder, List<FileEntry> files) {}

  private record Listing(FileEntry folder, List<FileEntry> children) {}

  private final Storage storage;
  private final AccessPolicy access;
  private final Cache<Location, Listing> cache =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(MAX_ENTRIES)
          .<Location, Listing>weigher((folder, listing) -> 1 + listing.children().size())
          .build();

  Listings(Storage storage, AccessPolicy access) {
    this.storage = storage;
    this.access = access;
  }

  /** Whether any further change would give the entry another time, so that it can key a cache. */
  static boolean isSettled(FileEntry entry) {
    Duration tick =
        entry.modified().get(ChronoField.NANO_OF_SECOND) == 0 ? COARSE_CLOCK_TICK : FINE_CLOCK_TICK;
    return Duration.between(entry.modified(), Instant.now()).abs().compareTo(tick) > 0;
  }

  /** What is at a place now, if that is within reach. */
  private Optional<FileEntry> reach(Location location) throws IOException {
    access.checkRead(location);
    return stat(location);
  }

  Optional<FileEntry> stat(Location location) throws IOException {
    try {
      return storage.stat(location);
    } catch (FileSystemException e) {
      // A path that leads through a file is missing too, though the system has another word for it.
      boolean throughFile =
          !location.parent().equals(location)
              && !stat(location.parent()).map(FileEntry::isFolder).orElse(false);
      if (throughFile) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** The entries of a folder, hidden ones too. None if it has gone. */
  public List<FileEntry> children(Location location) throws IOException {
    Optional<FileEntry> folder = stat(location).filter(FileEntry::isFolder);
    if (folder.isEmpty()) {
      return List.of();
    }
    Listing known = cache.getIfPresent(location);
    if (known != null && known.folder().equals(folder.get())) {
      return known.children();
    }
    access.checkRead(location);
    boolean keep = location.isLocal() && isSettled(folder.get());
    try {
      List<FileEntry> children = storage.list(location);
      if (keep) {
        cache.put(location, new Listing(folder.get(), children));
      }
      return children;
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  /** The data files directly in a folder. */
  public List<FileEntry> files(Location folder) throws IOException {
    return children(folder).stream()
        .filter(child -> !child.isFolder() && !FileNames.isHidden(child.location().name()))
        .toList();
  }

  /** Every folder at or below {@code root} that has data files. */
  public List<Leaf> leaves(Location root, Cancellation cancellation) throws IOException {
    List<Leaf> leaves = new ArrayList<>();
    addLeaves(root, leaves, cancellation);
    return leaves;
  }

  private void addLeaves(Location folder, List<Leaf> leaves, Cancellation cancellation)
      throws IOException {
    cancellation.check();
    List<FileEntry> files = new ArrayList<>();
    List<FileEntry> folders = new ArrayList<>();
    for (FileEntry child : children(folder)) {
      if (!FileNames.isHidden(child.location().name())) {
        (child.isFolder() ? folders : files).add(child);
      }
    }
    if (!files.isEmpty()) {
      leaves.add(new Leaf(folder, files));
    }
    for (FileEntry child : folders) {
      addLeaves(child.location(), leaves, cancellation);
    }
  }

  /** What is at a path or, if nothing is, what the path matches as a glob. */
  List<FileEntry> match(Location path, Cancellation cancellation) throws IOException {
    if (!Glob.isPattern(path.path())) {
      return reach(path).stream().toList();
    }
    Optional<FileEntry> literal = access.canRead(path) ? stat(path) : Optional.empty();
    if (literal.isPresent()) {
      return List.of(literal.get());
    }
    SortedMap<Location, FileEntry> matches = new TreeMap<>();
    try {
      for (String alternative : Glob.expandBraces(path.path())) {
        List<String> names =
            List.of(new Location(path.root(), alternative).path().substring(1).split("/", -1));
        for (Location match : expand(new Location(path.root(), "/"), names, cancellation)) {
          reach(match).ifPresent(entry -> matches.put(match, entry));
        }
      }
    } catch (IllegalArgumentException e) {
      String why =
          e instanceof PatternSyntaxException ? "a set of characters is malformed" : e.getMessage();
      throw Condition.INVALID_LOCATION
          .error(
              "The path %s is no valid glob: %s. Put a backslash before a character to take it as"
                  + " it is.",
              path, why)
          .causedBy(e);
    }
    return List.copyOf(matches.values());
  }

  private List<Location> expand(Location folder, List<String> names, Cancellation cancellation)
      throws IOException {
    cancellation.check();
    if (names.isEmpty()) {
      return List.of(folder);
    }
    String name = names.get(0);
    List<String> rest = names.subList(1, names.size());
    if (!Glob.isPattern(name)) {
      return expand(folder.resolve(name), rest, cancellation);
    }
    access.checkRead(folder);
    Pattern pattern = Glob.compile(name);
    List<Location> matches = new ArrayList<>();
    for (FileEntry child : children(folder)) {
      String childName = child.location().name();
      boolean visible = !FileNames.isHidden(childName) || FileNames.isHidden(name);
      if (visible && (rest.isEmpty() || child.isFolder()) && pattern.matcher(childName).matches()) {
        matches.addAll(expand(child.location(), rest, cancellation));
      }
    }
    return matches;
  }

  void forget() {
    cache.invalidateAll();
  }
}
