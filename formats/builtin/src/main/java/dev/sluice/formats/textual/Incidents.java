package dev.sluice.formats.textual;

import dev.sluice.api.error.Tally;
import dev.sluice.api.error.Warnings;
import java.util.function.Supplier;

/** Counts like events in one split, and describes the first, for one warning about the file. */
public final class Incidents {
  private final String subject;
  private final long splitStart;
  private final Warnings warnings;
  private long count;
  private String first = "";

  public Incidents(String subject, long splitStart, Warnings warnings) {
    this.subject = subject;
    this.splitStart = splitStart;
    this.warnings = warnings;
  }

  /** Names a line that is counted from the start of the split. */
  public String line(long number) {
    return splitStart == 0 ? "line " + number : "line " + number + " after byte " + splitStart;
  }

  public void add(Supplier<String> description) {
    if (count++ == 0) {
      first = description.get();
    }
  }

  /** Hands on what has been counted since the last report. */
  public void report() {
    if (count > 0) {
      warnings.count(new Tally(subject, count, splitStart, first));
      count = 0;
    }
  }
}
