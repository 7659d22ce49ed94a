package dev.sluice.metastore;

import java.util.List;
import java.util.UUID;

/**
 * What is left to do for one commit, should its process end now.
 *
 * @param steps deletions, then moves, then deletions of the folders that those empty, then discards
 */
public record JournalEntry(UUID id, List<Step> steps) {
  public JournalEntry {
    steps = List.copyOf(steps);
  }
}
