package dev.sluice.server.driver;

import java.util.NavigableSet;
import java.util.TreeSet;

/** A set, in bounded space, of numbers that count up from 1 and arrive nearly in order. */
final class UsedNumbers {
  /** A number that this many have overtaken counts as used. At worst that refuses a request. */
  private static final int WINDOW = 10_000;

  private final NavigableSet<Long> beyondGap = new TreeSet<>();
  private long allUpTo;

  /** Whether the number is new. */
  boolean add(long number) {
    if (number <= allUpTo || !beyondGap.add(number)) {
      return false;
    }
    while (!beyondGap.isEmpty()
        && (beyondGap.first() == allUpTo + 1 || beyondGap.size() > WINDOW)) {
      allUpTo = beyondGap.first();
      beyondGap.remove(allUpTo);
    }
    return true;
  }
}
