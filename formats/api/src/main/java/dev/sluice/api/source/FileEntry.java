package dev.sluice.api.source;

import java.time.Instant;

/** What a listing knows of a file or folder. Equal entries of a file mean equal content. */
public record FileEntry(Location location, Kind kind, long length, Instant modified) {
  /** Links are followed, so they have no kind of their own. */
  public enum Kind {
    FILE,
    FOLDER
  }

  public boolean isFolder() {
    return kind == Kind.FOLDER;
  }
}
