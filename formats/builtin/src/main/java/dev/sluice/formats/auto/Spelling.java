package dev.sluice.formats.auto;

/** A way in which a column may spell its values. */
enum Spelling {
  /** Dates and timestamps in the patterns that the options state. */
  STATED("a date"),
  DAY_FIRST("a date"),
  MONTH_FIRST("a date"),
  DECIMAL_POINT("a number"),
  DECIMAL_COMMA("a number"),
  TRUTH("true or false"),
  /** Recognized only to warn of it: the century and the order of 01/02/03 are anybody's guess. */
  SHORT_DATE("a date"),
  /** Recognized only to warn of it: to read 12 kg or 5% as a number would drop what it means. */
  WITH_UNIT("a number");

  /** What the strings of a format may stand for. */
  enum Scope {
    ALL,
    /** The format has numbers and booleans of its own. */
    TIMES
  }

  private final String noun;

  Spelling(String noun) {
    this.noun = noun;
  }

  /** What each value is, as in "'x' is not ...". */
  String noun() {
    return noun;
  }

  boolean isNumber() {
    return this == DECIMAL_POINT || this == DECIMAL_COMMA;
  }

  boolean isTime() {
    return this == STATED || this == DAY_FIRST || this == MONTH_FIRST || this == SHORT_DATE;
  }
}
