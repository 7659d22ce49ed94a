package dev.sluice.engine.commit;

import dev.sluice.api.internal.layout.FileNames;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.metastore.Step;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The new files and folders of a commit. They wait in a hidden folder, in the nearest existing
 * folder above their place and under the same path as they will have there. So publishing makes no
 * folder, and a partition or table that is new takes a single rename.
 */
final class Staging {
  private static final String PREFIX = ".sluice-staging-";

  /** A hidden folder in {@code base}, for all that goes to {@code anchor} or below. */
  private record Area(Location anchor, Location base, Location folder) {
    Location staged(Location target) {
      return folder.resolve(target.relativeTo(base));
    }
  }

  private final Storage storage;
  private final UUID id;
  private final List<Area> areas = new ArrayList<>();
  private final List<Location> scratches = new ArrayList<>();
  private final Set<Location> targetFolders = new LinkedHashSet<>();
  private final Set<Location> markers = new HashSet<>();
  private final Set<Location> unsynced = new LinkedHashSet<>();

  Staging(Storage storage, UUID id) {
    this.storage = storage;
    this.id = id;
  }

  /** Whether a folder can be staged without a call of {@link #planArea}. */
  boolean hasAreaFor(Location target) {
    return areas.stream().anyMatch(area -> target.isWithin(area.anchor()));
  }

  /** Chooses a hidden folder, and does not make it yet: the journal must know of it first. */
  void planArea(Location anchor) throws IOException {
    Location base = anchor;
    while (!storage.stat(base).map(FileEntry::isFolder).orElse(base.path().equals("/"))) {
      base = base.parent();
    }
    areas.add(new Area(anchor, base, base.resolve(PREFIX + id + "-" + areas.size())));
  }

  /** The name of a hidden folder beside the one that stages this target. It is never published. */
  Location scratchFor(Location target) {
    Location staged = areaOf(target).folder();
    return staged.parent().resolve(staged.name() + "-scratch");
  }

  /** Notes that a scratch folder is to be discarded, and says whether that is news. */
  boolean planScratch(Location scratch) {
    return !scratches.contains(scratch) && scratches.add(scratch);
  }

  private Area areaOf(Location target) {
    return areas.stream().filter(area -> target.isWithin(area.anchor())).findFirst().orElseThrow();
  }

  /** Makes the staged twin of a folder. */
  Location folder(Location target) throws IOException {
    Area area = areaOf(target);
    Location staged = area.staged(target);
    storage.createFolders(staged);
    unsynced.add(area.base());
    for (Location level = target; unsynced.add(area.staged(level)); level = level.parent()) {
      targetFolders.add(level);
      if (level.equals(area.base())) {
        break;
      }
    }
    return staged;
  }

  void addFile(Location staged) {
    unsynced.add(staged);
  }

  /** The folders that exist after the commit because something was staged in them or below. */
  Set<Location> targetFolders() {
    return targetFolders;
  }

  /** Notes that a folder is to have a success marker, and says whether that is news. */
  boolean keepMarker(Location folder) {
    return markers.add(folder.resolve(FileNames.SUCCESS));
  }

  /** The one name that a commit could both delete and publish, which a repeat would then lose. */
  boolean keepsMarker(Location file) {
    return markers.contains(file);
  }

  boolean contains(Location location) {
    return hiddenFolders().anyMatch(location::isWithin);
  }

  void sync() throws IOException {
    SideBySide.forEach(unsynced, storage::sync);
  }

  List<Step> moves() {
    return areas.stream().<Step>map(area -> new Step.Move(area.folder(), area.base())).toList();
  }

  List<Step> discards() {
    return hiddenFolders().<Step>map(Step.Discard::new).toList();
  }

  private Stream<Location> hiddenFolders() {
    return Stream.concat(areas.stream().map(Area::folder), scratches.stream());
  }
}
