package dev.sluice.api.internal.text;

/** The padded numbers in the text of times and intervals. */
final class Digits {
  private Digits() {}

  /** Appends at least two digits. */
  static StringBuilder appendTwo(StringBuilder text, long value) {
    return (value < 10 ? text.append('0') : text).append(value);
  }

  /** Appends a point and millionths without their trailing zeros, or nothing for zero. */
  static StringBuilder appendFraction(StringBuilder text, long millionths) {
    if (millionths != 0) {
      text.append('.');
    }
    long rest = millionths;
    for (long place = 100_000; rest != 0; place /= 10) {
      text.append(rest / place);
      rest %= place;
    }
    return text;
  }
}
