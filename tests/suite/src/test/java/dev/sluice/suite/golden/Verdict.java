package dev.sluice.suite.golden;

/** How Sluice did on one statement of a golden file. */
public enum Verdict {
  /** Spark returns rows, and Sluice the same rows with the same types. */
  SAME,
  /** As {@link #SAME}, and counted with it, but a column has another label. */
  OTHER_LABEL,
  /** As {@link #SAME}, and counted with it, but in another order, as rows that tie may be. */
  OTHER_ORDER,
  /** Spark returns rows and Sluice raises an error, or has refused a setting that is in force. */
  REFUSED,
  /** Spark returns rows, and Sluice other rows or types. */
  DIFFERENT,
  /** Both raise an error, and with the same condition if Spark names one. */
  SAME_ERROR,
  /** Both raise an error, with different conditions. */
  OTHER_ERROR,
  /** Spark raises an error and Sluice returns rows. */
  ACCEPTED,
  /** Sluice refuses a command that Spark runs. Not scored, but it explains misses after it. */
  COMMAND_REFUSED;

  boolean isMiss() {
    return this != SAME && this != SAME_ERROR;
  }
}
