package dev.sluice.formats.textual;

import dev.sluice.api.error.Tally;
import dev.sluice.api.error.Warnings;

/** Counts like events in one split, and describes the first, for one warning about the file. */
final class Incidents {
  private final String subject;
  private final long splitStart;
  private final Warnings warnings;
  private long count;
  private String first = "";

  Incidents(String subject, long splitStart, Warnings warnings) {
    this.subject = subject;
    this.splitStart = splitStart;
    this.warnings = warnings;
  }

  /** Counts an event, and tells whether it is the first, which the caller then describes. */
  boolean countIsFirst() {
    return count++ == 0;
  }

  void describeFirst(String description) {
    first = description;
  }

  /** Hands on what has been counted since the last report. */
  void report() {
    if (count > 0) {
      warnings.count(new Tally(subject, count, splitStart, first));
      count = 0;
    }
  }
}
