package dev.sluice.suite.durability;

import dev.sluice.api.internal.storage.LocalStorage;
import dev.sluice.api.source.Location;
import dev.sluice.suite.harness.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One folder as a disk holds it. It follows the real folder's changes, knows which of them have
 * been synced, and can put the real folder in a state that a power cut may leave.
 */
final class Disk extends Volume {
  /** A file or folder, whatever its names. */
  private static final class Node {
    final boolean isFolder;
    final Map<String, Node> entries = new TreeMap<>();
    byte[] syncedContent = new byte[0];

    Node(boolean isFolder) {
      this.isFolder = isFolder;
    }
  }

  private record Slot(Node folder, String name) {}

  /** A creation, a deletion or a rename. It survives whole or not at all. */
  private record Edit(int number, Node node, List<Slot> from, List<Slot> to) {}

  private final Node top = new Node(true);
  private final List<Edit> edits = new ArrayList<>();
  private final Set<Edit> synced = new HashSet<>();
  private Predicate<Location> ignoresSyncOf = location -> false;

  /** The folder must be empty. */
  Disk(Location root) {
    super(new LocalStorage(), root);
  }

  synchronized void ignoreSyncs(Predicate<Location> test) {
    ignoresSyncOf = test;
  }

  void created(Location location, boolean isFolder) {
    apply(new Node(isFolder), List.of(), List.of(slot(location)));
  }

  void moved(Location from, Location to) {
    apply(node(from), List.of(slot(from)), List.of(slot(to)));
  }

  void deleted(Location location) {
    apply(node(location), List.of(slot(location)), List.of());
  }

  /** Syncing a file keeps its content and not its name. Syncing a folder keeps its own entries. */
  void synced(Location location) throws IOException {
    if (ignoresSyncOf.test(location)) {
      return;
    }
    Node node = node(location);
    if (!node.isFolder) {
      node.syncedContent = Files.readAllBytes(location.toPath());
    }
    edits.stream()
        .filter(
            edit ->
                Stream.concat(edit.from().stream(), edit.to().stream())
                    .anyMatch(slot -> slot.folder().equals(node)))
        .forEach(synced::add);
  }

  /**
   * Leaves in the real folder what was synced, and those of the other edits that happen to survive.
   */
  @Override
  synchronized void cutPower(BooleanSupplier survives) throws IOException {
    mend();
    List<Edit> kept =
        edits.stream().filter(edit -> synced.contains(edit) || survives.getAsBoolean()).toList();
    top.entries.clear();
    edits.forEach(edit -> edit.node().entries.clear());
    edits.clear();
    kept.forEach(edit -> apply(edit.node(), edit.from(), edit.to()));
    synced.addAll(edits);
    Project.delete(root().toPath());
    write(top, root().toPath());
  }

  private void apply(Node node, List<Slot> from, List<Slot> to) {
    from.forEach(slot -> slot.folder().entries.remove(slot.name(), node));
    to.forEach(slot -> slot.folder().entries.put(slot.name(), node));
    edits.add(new Edit(edits.size(), node, from, to));
  }

  private Slot slot(Location location) {
    return new Slot(node(location.parent()), location.name());
  }

  private Node node(Location location) {
    return location.equals(root())
        ? top
        : Objects.requireNonNull(
            node(location.parent()).entries.get(location.name()), location::toString);
  }

  private static void write(Node node, Path path) throws IOException {
    if (!node.isFolder) {
      Files.write(path, node.syncedContent);
      return;
    }
    Files.createDirectory(path);
    for (Map.Entry<String, Node> entry : node.entries.entrySet()) {
      write(entry.getValue(), path.resolve(entry.getKey()));
    }
  }
}
