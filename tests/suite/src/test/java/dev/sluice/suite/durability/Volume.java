package dev.sluice.suite.durability;

import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;

/** One folder of a storage, whose changes are counted and can fail at a chosen one. */
class Volume {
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

  private final Storage real;
  private final Location root;
  private int operations;
  private int faultAt = -1;
  private Fault fault = Fault.GLITCH;
  private boolean isDown;

  /**
   * @param real is for looking at the folder, and has no faults
   */
  Volume(Storage real, Location root) {
    this.real = real;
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

  synchronized boolean isArmed() {
    return faultAt >= 0;
  }

  synchronized int operations() {
    return operations;
  }

  /** Makes it work again, with nothing lost, as after a killed process. */
  synchronized void mend() {
    isDown = false;
    faultAt = -1;
  }

  /** A store on other machines keeps all that it has confirmed. */
  void cutPower(BooleanSupplier survives) throws IOException {
    mend();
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

  /** All that is below the root, hidden things too, with the content of each file. */
  List<String> content() throws IOException {
    List<String> content = new ArrayList<>();
    for (FileEntry entry : real.tree(root)) {
      String name = Site.withoutIds(entry.location().relativeTo(root));
      content.add(entry.isFolder() ? name : name + ": " + text(entry.location()));
    }
    Collections.sort(content);
    return content;
  }

  private String text(Location file) throws IOException {
    try (InputStream bytes = Channels.newInputStream(real.open(file))) {
      return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private void fail() throws IOException {
    if (fault == Fault.CRASH || fault == Fault.CRASH_AFTER) {
      throw new Crash();
    }
    throw new IOException("No space left on device");
  }
}
