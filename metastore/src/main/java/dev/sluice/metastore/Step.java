package dev.sluice.metastore;

import dev.sluice.api.source.Location;

/** One thing that a commit has to do to files. Doing it a second time changes nothing. */
public sealed interface Step {
  /** The place that the step changes. */
  Location target();

  /** Deletes a file, or a folder if it is empty. */
  record Delete(Location target) implements Step {}

  /**
   * Moves a file or folder. Where the target is a folder already, it gains the source's content.
   */
  record Move(Location source, Location target) implements Step {}

  /** Deletes a staging folder with all that is left in it. */
  record Discard(Location target) implements Step {}
}
