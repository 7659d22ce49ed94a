package dev.sluice.engine.access;

import dev.sluice.api.error.Condition;

/**
 * Bounds on statements.
 *
 * @param sqlLength the most characters in a statement
 * @param sqlNesting the deepest nesting of brackets and CASE expressions
 * @param runningStatements the most that work at one time; the rest wait
 * @param queuedStatements the most that wait; one more is refused
 */
public record Limits(int sqlLength, int sqlNesting, int runningStatements, int queuedStatements) {
  public static final Limits DEFAULT =
      new Limits(16 << 20, 200, Math.max(8, 2 * Runtime.getRuntime().availableProcessors()), 1000);

  public Limits {
    if (sqlLength < 1 || sqlNesting < 1 || runningStatements < 1 || queuedStatements < 0) {
      throw new IllegalArgumentException("A limit on statements must be positive.");
    }
  }

  /** Refuses SQL that is too long or too deeply nested. */
  public void check(String sql) {
    if (sql.length() > sqlLength) {
      throw Condition.STATEMENT_TOO_LONG.error(
          "The statement has %d characters, and the limit is %d. Send the data as a batch or as a"
              + " file.",
          sql.length(), sqlLength);
    }
    int nesting = Nesting.of(sql);
    if (nesting > sqlNesting) {
      throw Condition.FAILED_TO_PARSE_TOO_COMPLEX.error(
          "The statement is nested %d deep, and the limit is %d. Split it into views or tables.",
          nesting, sqlNesting);
    }
  }
}
