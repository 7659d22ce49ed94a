package dev.sluice.engine;

import dev.sluice.api.error.Tally;
import dev.sluice.api.error.Warnings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The warnings of one statement: each of them once, and only so many. */
final class WarningList implements Warnings {
  private static final int MAX_WARNINGS = 100;
  private static final int MAX_PARTS = 100_000;

  private final Set<Tally> partsSeen = new HashSet<>();
  private final Map<String, Tally> tallies = new TreeMap<>();
  private final Set<String> seen = new HashSet<>();
  private final List<String> pending = new ArrayList<>();

  @Override
  public synchronized void add(String message) {
    if (seen.size() <= MAX_WARNINGS && seen.add(message)) {
      pending.add(
          seen.size() > MAX_WARNINGS
              ? "There are more warnings than these " + MAX_WARNINGS + "."
              : message);
    }
  }

  @Override
  public synchronized void count(Tally part) {
    // A file that is scanned twice reports the same parts twice.
    if (partsSeen.size() < MAX_PARTS && partsSeen.add(part)) {
      tallies.merge(part.subject(), part, Tally::plus);
    }
  }

  /** Turns the counts into warnings, now that all their parts are in. */
  synchronized void finishCounts() {
    tallies.values().forEach(tally -> add(tally.message()));
    tallies.clear();
  }

  synchronized List<String> take() {
    List<String> taken = List.copyOf(pending);
    pending.clear();
    return taken;
  }
}
