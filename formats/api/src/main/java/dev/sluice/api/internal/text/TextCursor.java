package dev.sluice.api.internal.text;

/** A position in a text, for parsers that are written by hand. */
final class TextCursor {
  private final String text;
  private int position;

  TextCursor(String text) {
    this.text = text;
  }

  boolean atEnd() {
    return position == text.length();
  }

  /** Moves past the character if it comes next. */
  boolean take(char expected) {
    boolean found = !atEnd() && text.charAt(position) == expected;
    if (found) {
      position++;
    }
    return found;
  }

  /** Moves past a sign, if there is one, and tells whether it was a minus. */
  boolean takeMinus() {
    return !take('+') && take('-');
  }

  /** The number of digits that come next. */
  int digitsAhead() {
    int end = position;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end - position;
  }

  /** Takes a number, or gives -1 if it has too few digits or too many. */
  int number(int minDigits, int maxDigits) {
    int digits = digitsAhead();
    if (digits < minDigits || digits > maxDigits) {
      return -1;
    }
    int value = 0;
    for (int left = digits; left > 0; left--) {
      value = value * 10 + digit();
    }
    return value;
  }

  /** Takes a digit that is known to come next. */
  int digit() {
    return text.charAt(position++) - '0';
  }

  /** Takes the digits after a decimal point as millionths, and drops those that are finer. */
  int millionths() {
    int digits = digitsAhead();
    int value = 0;
    for (int index = 0; index < 6; index++) {
      value = value * 10 + (index < digits ? text.charAt(position + index) - '0' : 0);
    }
    position += digits;
    return value;
  }

  String rest() {
    return text.substring(position);
  }
}
