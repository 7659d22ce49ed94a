package dev.sluice.formats.auto;

import dev.sluice.formats.textual.PlainValues;

/**
 * Sorts plain numbers, dates and timestamps into shapes, such as "three digits, a point, two
 * digits". All values of one shape fit the same spellings and types, so one of them can speak for
 * the rest.
 */
final class Shapes {
  /** The shape of a value that has to speak for itself. */
  static final int NONE = 0;

  private static final int DATE = 1;
  private static final int TIMESTAMP = 2;
  private static final int FIRST_NUMBER = 3;

  /** With these few digits, a number fits an INT if it is whole, and a DOUBLE in any case. */
  private static final int MAX_WHOLE_DIGITS = 9;

  private static final int MAX_FRACTION_DIGITS = 6;

  static final int COUNT = FIRST_NUMBER + (MAX_WHOLE_DIGITS + 1) * (MAX_FRACTION_DIGITS + 1);

  private Shapes() {}

  static int of(byte[] bytes, int from, int to) {
    int first = from < to && bytes[from] == '-' ? from + 1 : from;
    int point = afterDigits(bytes, first, to);
    int end = point + 1 < to && bytes[point] == '.' ? afterDigits(bytes, point + 1, to) : point;
    if (end < to) {
      return ofTime(bytes, from, to);
    }
    int whole = point - first;
    int fraction = Math.max(0, end - point - 1);
    if (whole == 0
        || whole > MAX_WHOLE_DIGITS
        || fraction > MAX_FRACTION_DIGITS
        || (whole > 1 && bytes[first] == '0')) {
      return NONE;
    }
    // 1.234 could have a mark between thousands, and 0.234 could not.
    return FIRST_NUMBER + (bytes[first] == '0' ? 0 : whole) * (MAX_FRACTION_DIGITS + 1) + fraction;
  }

  private static int ofTime(byte[] bytes, int from, int to) {
    if (PlainValues.date(bytes, from, to) != PlainValues.UNUSUAL) {
      return DATE;
    }
    int end = bytes[to - 1] == 'Z' ? to - 1 : to;
    return PlainValues.wallClock(bytes, from, end) != PlainValues.UNUSUAL ? TIMESTAMP : NONE;
  }

  private static int afterDigits(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at;
  }
}
