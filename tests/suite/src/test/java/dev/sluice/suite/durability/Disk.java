package dev.sluice.suite.durability;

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
 * been synced, can fail at a chosen one, and can put the real folder in a state that a power cut
 * may leave.
 */
final class Disk {
  /** What happens at the chosen operation. */
  enum Fault {
    /** The process ends before the operation. */
    CRASH,
    /** The process ends just after it. */
    CRASH_AFTER,
    /** It and all later operations fail, until {@link #mend}. */
    OUTAGE,
    /** It alone fails. */
    GLITCH
  }

  /** No code handles this, as none runs after a crash. */
  static final class Crash extends Error {
    private static final long serialVersionUID = 1;

    Crash() {
      super("crash", null, false, false);
    }
  }

  /** A change of the real folder. */
  @FunctionalInterface
  interface Operation {
    void run() throws IOException;
  }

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

  private final Location root;
  private final Node top = new Node(true);
  private final List<Edit> edits = new ArrayList<>();
  private final Set<Edit> synced = new HashSet<>();
  private Predicate<Location> ignoresSyncOf = location -> false;
  private int operations;
  private int faultAt = -1;
  private Fault fault = Fault.GLITCH;
  private boolean isDown;

  /** The folder must be empty. */
  Disk(Location root) {
    this.root = root;
  }

  Location root() {
    return root;
  }

  /** Arms a fault for the operation of this number, counted from 0 and from now. */
  synchronized void failAt(int operation, Fault kind) {
    faultAt = operations + operation;
    fault = kind;
  }

  synchronized void ignoreSyncs(Predicate<Location> test) {
    ignoresSyncOf = test;
  }

  synchronized int operations() {
    return operations;
  }

  /** Makes the disk work again, with nothing lost, as after a killed process. */
  synchronized void mend() {
    isDown = false;
    faultAt = -1;
  }

  synchronized void checkUp() throws IOException {
    if (isDown) {
      fail();
    }
  }

  synchronized void run(Operation operation) throws IOException {
    checkUp();
    if (operations++ != faultAt) {
      operation.run();
      return;
    }
    isDown = fault != Fault.GLITCH;
    if (fault == Fault.CRASH_AFTER) {
      operation.run();
    }
    fail();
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
  synchronized void cutPower(BooleanSupplier survives) throws IOException {
    mend();
    List<Edit> kept =
        edits.stream().filter(edit -> synced.contains(edit) || survives.getAsBoolean()).toList();
    top.entries.clear();
    edits.forEach(edit -> edit.node().entries.clear());
    edits.clear();
    kept.forEach(edit -> apply(edit.node(), edit.from(), edit.to()));
    synced.addAll(edits);
    Project.delete(root.toPath());
    write(top, root.toPath());
  }

  private void apply(Node node, List<Slot> from, List<Slot> to) {
    from.forEach(slot -> slot.folder().entries.remove(slot.name(), node));
    to.forEach(slot -> slot.folder().entries.put(slot.name(), node));
    edits.add(new Edit(edits.size(), node, from, to));
  }

  private void fail() throws IOException {
    if (fault == Fault.CRASH || fault == Fault.CRASH_AFTER) {
      throw new Crash();
    }
    throw new IOException("No space left on device");
  }

  private Slot slot(Location location) {
    return new Slot(node(location.parent()), location.name());
  }

  private Node node(Location location) {
    return location.equals(root)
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
